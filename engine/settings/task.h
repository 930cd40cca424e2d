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

/// With this as its only limit.
Request withSweeps(Request request, std::int64_t sweeps);

/// About as many sweeps as bring the errors of every run of `request` to its `error`, or else to 0.1 kT.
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
