#pragma once

#include <QWidget>

namespace depletion {

/// What all plots share: zoom, hover values and export.
class Plot : public QWidget {
    Q_OBJECT

public:
    explicit Plot(QWidget* parent = nullptr);
    ~Plot() override;

    /// The number of data points, over all curves.
    int pointCount() const;

    /// Lets the axes follow the data again.
    void resetZoom();
};

} // namespace depletion
