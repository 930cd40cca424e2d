#pragma once

// What the user asks about a configuration file, as options of `depletion inspect` or as the fields of a form.

#include "engine/formats/column_names.h"
#include "engine/inspect/geometry/analysis.h"
#include "engine/settings/request.h"

#include <span>

namespace depletion {

struct QuestionOption {
    std::string_view key;
    std::string_view label;
    std::string_view placeholder; ///< in the help of the command
    std::string_view hint;        ///< in the empty field of a form, or as the first choice of a list
    std::string_view help;
};

std::span<const QuestionOption> questionOptions();

/// As typed, by key.
using QuestionText = std::map<std::string, std::string, std::less<>>;

/// Lengths are in the file's own unit, and spheres go by its own ids.
struct Question {
    std::optional<std::size_t> frame{}; ///< by default the last
    bool firstFaultyFrame = false;
    ColumnNames columns{};
    std::optional<bool> ideal{};
    std::optional<std::int64_t> firstId{};
    /// By type. The empty type stands for all.
    std::map<std::string, double, std::less<>> diameters{};
    std::optional<Position> box{};
    bool noBox = false;
    std::optional<double> tolerance{};

    std::optional<Position> probeAt{};
    std::optional<double> probeDiameter{};
    std::optional<std::int64_t> probeId{};
    std::optional<Probe> probe{};
    std::string expect{}; ///< a file

    std::optional<Position> pivot{};
    std::optional<double> mirror{};
    std::optional<std::int64_t> start{};
    std::string after{}; ///< a file

    bool operator==(const Question&) const = default;
};

/// Throws InputError for a bad value, and for an option that would have no effect.
Question parseQuestion(const QuestionText& text, Notation notation = Notation::options);

} // namespace depletion
