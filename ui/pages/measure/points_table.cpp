#include "ui/pages/measure/points_table.h"

#include "engine/run/outcome.h"
#include "ui/pages/measure/status_line.h"
#include "ui/theme/colours.h"
#include "ui/theme/rich_text.h"
#include "ui/theme/widgets.h"

#include <QApplication>
#include <QHeaderView>
#include <QPainter>
#include <QScopedValueRollback>

#include <algorithm>
#include <array>
#include <cmath>

namespace depletion {
namespace {

struct Column {
    const char* title;
    const char* help;
    const char* widest;
};

enum ColumnIndex { separation, gap, potential, logProbability, convergence, roundTrips };

constexpr std::array<Column, 6> columns{{
    {"r_bb / σ_b", QT_TRANSLATE_NOOP("depletion::PointsTable", "Distance of B's centre from A's, or from the wall"),
     "MM far apart"},
    {QT_TRANSLATE_NOOP("depletion::PointsTable", "gap / σ_s"),
     QT_TRANSLATE_NOOP("depletion::PointsTable", "Distance between their surfaces"), "gap / σs"},
    {"W / kT",
     QT_TRANSLATE_NOOP("depletion::PointsTable",
                       "Depletion potential and its standard error; ≈ marks a value that has not converged"),
     "−00.00 ± 0.00"},
    {"ln p",
     QT_TRANSLATE_NOOP("depletion::PointsTable",
                       "Logarithm of the probability that no small sphere overlaps the probe"),
     "−000.00 ± 0.00"},
    {QT_TRANSLATE_NOOP("depletion::PointsTable", "State"),
     QT_TRANSLATE_NOOP("depletion::PointsTable", "A point has converged once its error bar can be trusted"),
     "finding weights"},
    {QT_TRANSLATE_NOOP("depletion::PointsTable", "Round trips"),
     QT_TRANSLATE_NOOP("depletion::PointsTable", "Journeys from the usual overlap count to none and back"),
     "Round trips"},
}};

/// The decimals, from 2 to `most`, that a column of (r − `zero`) × `scale` needs.
int placesFor(const std::vector<double>& separations, double zero, double scale, int most) {
    int places = 2;
    const auto isExact = [&](double r) {
        return std::abs(std::remainder((r - zero) * scale * std::pow(10, places), 1.0)) < 1e-6;
    };
    while (places < most && !std::ranges::all_of(separations, isExact)) {
        ++places;
    }
    return places;
}

/// A header whose titles have subscripts, which the model marks in its user role.
class Header : public QHeaderView {
public:
    Header() : QHeaderView(Qt::Horizontal) {}

protected:
    void paintSection(QPainter* painter, const QRect& rect, int section) const override {
        painter->save();
        painter->fillRect(rect, palette().window());
        painter->setPen(mixed(palette().window().color(), palette().windowText().color(), 0.2));
        painter->drawLine(rect.bottomLeft(), rect.bottomRight());
        painter->setPen(palette().windowText().color());
        painter->setFont(font());
        const QString html =
            richText(model()->headerData(section, Qt::Horizontal, Qt::UserRole).toString().toStdString());
        const QSizeF size = richTextSize(html, font());
        // Lines with and without a subscript differ in height, and must share a baseline.
        const double top = rect.top() + (rect.height() - fontMetrics().height()) / 2.0 - 1;
        drawRichText(*painter, {rect.left() + rect.width() - size.width() - 4, top}, html);
        painter->restore();
    }
};

} // namespace

class PointsTable::Model : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    void setReport(const Report& report) {
        std::vector<PointEstimate> points = report.estimates.points;
        if (report.estimates.far) {
            points.push_back(*report.estimates.far);
        }
        const bool sameRows = report.settings.system.geometry == settings_.system.geometry &&
                              std::ranges::equal(points, points_, {}, &PointEstimate::r, &PointEstimate::r);
        if (!sameRows) {
            beginResetModel();
        }
        points_ = std::move(points);
        settings_ = report.settings;
        separationPlaces_ = placesFor(settings_.separations, 0, 1, 5);
        gapPlaces_ = placesFor(settings_.separations, settings_.system.contact(), 1 / settings_.system.q, 3);
        if (sameRows) {
            emit dataChanged(index(0, 0), index(rowCount({}) - 1, columnCount({}) - 1));
        } else {
            endResetModel();
        }
    }

    double separationAt(int row) const { return points_.at(row).r; }
    int rowOf(double r) const {
        return static_cast<int>(std::ranges::find(points_, r, &PointEstimate::r) - points_.begin());
    }

    int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(points_.size());
    }
    int columnCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(columns.size());
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (orientation == Qt::Horizontal && (role == Qt::DisplayRole || role == Qt::UserRole)) {
            QString title = section == separation ? QString::fromStdString(separationLabel(settings_.system))
                                                  : PointsTable::tr(columns.at(section).title);
            return role == Qt::UserRole ? title : title.remove('_');
        }
        return orientation == Qt::Horizontal && role == Qt::ToolTipRole ? PointsTable::tr(columns.at(section).help)
                                                                        : QVariant();
    }

    QVariant data(const QModelIndex& cell, int role) const override {
        const PointEstimate& point = points_.at(cell.row());
        if (role == Qt::DisplayRole) {
            return text(point, cell.column());
        }
        if (role == Qt::TextAlignmentRole) {
            return (Qt::AlignRight | Qt::AlignVCenter).toInt();
        }
        if (role == Qt::DecorationRole && cell.column() == separation) {
            return Colours(QApplication::palette()).separation(point.r, settings_.separations);
        }
        return {};
    }

private:
    QString text(const PointEstimate& point, int column) const {
        const bool far = point.r == farApart;
        switch (column) {
        case separation:
            return far ? PointsTable::tr("far apart") : numberText(point.r, 'f', separationPlaces_);
        case gap:
            return far ? "∞" : numberText(settings_.system.roundedGap(point.r), 'f', gapPlaces_);
        case potential:
            return far ? "0" : estimateText(point.potential);
        case logProbability:
            return estimateText(point.logInsertionProbability);
        case convergence:
            return (far ? point.logInsertionProbability : point.potential).converged()
                       ? PointsTable::tr("converged")
                       : QString::fromStdString(describe(point.phase));
        default:
            return QString::number(point.roundTrips.value_or(0));
        }
    }

    std::vector<PointEstimate> points_;
    Settings settings_;
    int separationPlaces_ = 0;
    int gapPlaces_ = 0;
};

PointsTable::PointsTable() : model_(new Model(this)) {
    setAccessibleName(tr("Points"));
    setHorizontalHeader(new Header);
    setModel(model_);
    showAsRows(*this, 6);
    followFont(*this, [this] { fitColumns(); });
    setFrameShape(NoFrame);
    setIconSize({10, 10});
    // A click on the row that following has marked changes no selection, but it does mean "stay here".
    connect(this, &QTableView::pressed, this,
            [this](const QModelIndex& cell) { emit separationChosen(model_->separationAt(cell.row())); });
}

void PointsTable::setReport(const Report& report, double selected) {
    const QScopedValueRollback guard(updating_, true);
    model_->setReport(report);
    const Estimates& estimates = report.estimates;
    const bool probes = !plain_ && estimates.far;
    const bool walks = !plain_ && estimates.far.value_or(estimates.points.front()).roundTrips.has_value();
    if (isColumnHidden(roundTrips) == walks || isColumnHidden(logProbability) == probes) {
        setColumnHidden(roundTrips, !walks);
        setColumnHidden(logProbability, !probes);
        fitColumns();
    }
    const QModelIndex cell = model_->index(model_->rowOf(selected), 0);
    if (cell.isValid() && !selectionModel()->isRowSelected(cell.row())) {
        // The rows must not slide away from someone who is reading them.
        setAutoScroll(!underMouse());
        selectionModel()->setCurrentIndex(cell, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
        setAutoScroll(true);
    }
}

void PointsTable::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    scrollTo(currentIndex());
    fitColumns();
}

/// From typical contents, not the present ones, so that the columns hold still during a run.
void PointsTable::fitColumns() {
    const auto needed = [this](int column) { return fontMetrics().horizontalAdvance(columns.at(column).widest) + 12; };
    std::vector<int> visible;
    int spare = viewport()->width();
    for (int column = 0; column < std::ssize(columns); ++column) {
        if (!isColumnHidden(column)) {
            visible.push_back(column);
            spare -= needed(column);
        }
    }
    for (const int column : visible) {
        setColumnWidth(column, needed(column) + std::max(0, spare) / static_cast<int>(visible.size()));
    }
}

void PointsTable::selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) {
    QTableView::selectionChanged(selected, deselected);
    if (!updating_ && !selected.isEmpty()) {
        emit separationChosen(model_->separationAt(selected.front().top()));
    }
}

} // namespace depletion
