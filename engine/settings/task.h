#pragma once

#include "engine/model/settings.h"
#include "engine/settings/request.h"

#include <string>
#include <string_view>

namespace depletion {

inline constexpr int mostTasks = 10'000;

/// From "2/8" or "set-up". Throws InputError.
Task parseTask(std::string_view text);
/// As it is typed.
std::string nameOf(const Task& task);
/// "share 2/8" or "the set-up".
std::string describe(const Task& task);

/// How many of so many production units this process makes, at most.
int ownUnits(const Settings& settings, int units);

/// With this as its only limit.
Request withSweeps(Request request, std::int64_t sweeps);

/// About as many sweeps as bring its errors down to `error` (kT).
std::int64_t sweepsToReach(const Settings& run, double error);
/// The same for every run of `request`, and its `error` or else 0.1 kT.
/// Throws InputError.
std::int64_t suggestedSweeps(const Request& request);

/// Processes that exchange nothing can agree on no other limit. Throws InputError, which names `who` needs that.
void checkLimitIsSweeps(const Request& request, std::string_view who);

/// If it has a task, throws InputError unless its shares could be merged.
void checkTask(const Request& request);

/// Throws InputError if `source` holds only a task of a run.
void checkIsWhole(const Settings& settings, const std::string& source);
/// Throws InputError if it has a task, which `who` cannot do.
void checkHasNoTask(const Request& request, std::string_view who);

} // namespace depletion
