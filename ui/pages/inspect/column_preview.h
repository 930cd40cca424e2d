#pragma once

#include "engine/formats/frames.h"

#include <QTableWidget>

namespace depletion {

/// The first rows of a file, under a list for each column that says what it holds. It shows only for a format that
/// leaves that open.
class ColumnPreview : public QTableWidget {
    Q_OBJECT

public:
    ColumnPreview();

    void setExcerpt(const Excerpt& excerpt);

signals:
    /// As they would be typed.
    void chosen(const QString& columns);

private:
    void addChoice(int column);

    Excerpt shown_;
};

} // namespace depletion
