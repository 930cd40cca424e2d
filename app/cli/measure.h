#pragma once

// The commands that simulate. Each returns the exit status, and throws InputError or std::runtime_error.

#include "engine/settings/request.h"

#include <optional>

namespace depletion {

inline constexpr int exitFailed = 1;
inline constexpr int exitBadInput = 2;
inline constexpr int exitNotConverged = 3;
inline constexpr int exitBySignal = 128; ///< plus the signal's number, as shells report it

struct Arguments {
    std::string path;
    Request request;
    bool json = false;
    bool audit = false;
    std::optional<double> savePeriod; ///< s
};

int startRun(const Arguments& arguments);
int resumeRun(const Arguments& arguments);
int simulateBulk(const Arguments& arguments);

} // namespace depletion
