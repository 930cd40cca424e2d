#pragma once

// What one setting demands of the others. Each check throws InputError, with the key of the one to correct.

#include "engine/model/settings.h"

namespace depletion {

void checkPackingFraction(const Settings& settings);

/// In ascending order, and each once.
std::vector<double> ascending(std::vector<double> separations);
std::vector<double> separationsAtGaps(const System& system, const std::vector<double>& gaps);
void checkSeparations(const Settings& settings);

void checkGridStep(const Settings& settings);

/// Whether the box can be simulated at all.
void checkSizeOfBox(const Settings& settings);
/// Whether it has the room that the method needs.
bool fits(const Settings& settings);
void checkBox(const Settings& settings);

void checkErrorIsInReach(const Settings& settings);

} // namespace depletion
