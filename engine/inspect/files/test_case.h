#pragma once

// A move as a test case for the user's own program: the question, our answer, and the command that checks theirs.

#include "engine/inspect/geometry/analysis.h"
#include "engine/store/draft.h"

namespace depletion {

struct TestCase {
    /// One line.
    std::string title;
    /// In σb.
    Analysis analysis;
    /// Whether its trial, if it has one, is accepted.
    bool accepted = true;
};

/// before.xyz and question.txt; our after.xyz and ids.txt; and check.sh.
FileSet filesOf(const TestCase& move);

} // namespace depletion
