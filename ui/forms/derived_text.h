#pragma once

// What follows from the settings in the form, as HTML for the remarks below its fields.

#include "engine/settings/plan.h"

#include <QString>

namespace depletion {

QString mixtureText(const Plan& plan);
QString methodText(const Plan& plan);
QString separationsText(const Plan& plan);
QString budgetText(const Plan& plan);

} // namespace depletion
