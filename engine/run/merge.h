#pragma once

#include "engine/run/run_state.h"

#include <span>
#include <string>
#include <vector>

namespace depletion {

/// The runs of a stored study, and what to call it in a message.
struct NamedRuns {
    std::string name;
    std::vector<RunState> runs;
};

/// Gives the runs of a task the set-up that `donor` has made already. Throws InputError if that is another run's.
void adoptSetUp(std::vector<RunState>& runs, const NamedRuns& donor);

/// Joins the shares of each seed into the run that one process would have made, and then pools the different seeds.
/// A series is merged state by state. What the user should know goes to `notes`. Throws InputError.
std::vector<RunState> merge(std::span<const NamedRuns> parts, std::vector<std::string>& notes);

} // namespace depletion
