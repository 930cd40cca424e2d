#pragma once

#include "ui/pages/page.h"

#include <QImage>

namespace depletion {

/// What a student hands in.
struct ReportContents {
    Handout handout{};
    QString author{};
    QString occasion{}; ///< such as a lesson's step
    QString question{}; ///< Markdown
    QString answer{};
    /// Either may be null.
    QImage scene{};
    QImage plot{};
};

/// One page of A4. A table that would not fit is thinned out, and says so.
QByteArray reportPdf(const ReportContents& contents);

} // namespace depletion
