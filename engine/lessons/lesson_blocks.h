#pragma once

// The blocks of a lesson that are TOML. Each function throws InputError.

#include "engine/lessons/lesson.h"

namespace depletion {

/// By the word after a block's fence.
std::optional<Activity> activityNamed(std::string_view word);

LessonSetUp parseSetUp(Activity activity, std::string_view text, const std::string& source);
LessonView parseView(std::string_view text, const std::string& source);

} // namespace depletion
