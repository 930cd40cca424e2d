#pragma once

#include <QString>

#include <vector>

namespace depletion {

struct ManualPage {
    QString path;
    QString title;
    /// Markdown.
    QString text;
};

/// The README and docs/ lie here as they do in the source tree. It is found from the program's own file, so an
/// installation may be moved.
QString manualFolder();

/// The README, and then the pages in the order of its table. Those that cannot be read are left out.
std::vector<ManualPage> readManual(const QString& folder);

/// What a link puts after # to reach this heading, by GitHub's rule.
QString anchorOf(const QString& heading);

} // namespace depletion
