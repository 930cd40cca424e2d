#pragma once

#include <QTableView>

namespace depletion {

struct Report;

/// The numbers behind W(r): a row for each separation, and one for far apart.
class PointsTable : public QTableView {
    Q_OBJECT

public:
    PointsTable();

    /// Marks the row of `selected` (σb or `farApart`).
    void setReport(const Report& report, double selected);
    /// Leaves out ln p and the round trips, from the next report on.
    void setPlain(bool plain) { plain_ = plain; }

signals:
    /// By the user, with the mouse or the keyboard.
    void separationChosen(double r);

protected:
    void resizeEvent(QResizeEvent* event) override;
    void selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) override;

private:
    void fitColumns();

    class Model;
    Model* model_;
    bool plain_ = false;
    bool updating_ = false;
};

} // namespace depletion
