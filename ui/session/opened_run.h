#pragma once

#include "engine/io/keeper.h"

#include <QStringList>

namespace depletion {

/// A `lesson` can make its run again, from its seed.
enum class Origin { user, example, lesson };

/// A run on its way into a window.
struct OpenedRun {
    std::shared_ptr<Study> study{};
    /// Where it was read, if anywhere. The keeper has that folder too, unless this is a copy.
    QString folder{};
    /// Null for a simulation that is not to be kept.
    std::shared_ptr<Keeper> keeper = std::make_shared<Keeper>();
    Origin origin = Origin::user;
    /// What the user should be told.
    QStringList notes{};
};

/// From a folder that is in use or read-only, it opens a copy. Throws InputError.
OpenedRun openStoredRun(const QString& folder);

} // namespace depletion
