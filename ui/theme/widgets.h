#pragma once

// How labels and tables look, wherever they are.

#include <functional>

class QLabel;
class QString;
class QTableView;
class QWidget;

namespace depletion {

/// Calls `fit` now, and whenever the widget's font has changed, as it does for the projector.
void followFont(QWidget& widget, const std::function<void()>& fit);

/// For HTML of any length, which it wraps. `name` is its object name.
QLabel* wrappingLabel(const QString& name);

/// The same, for text that the user may want to copy.
QLabel* selectableLabel(const QString& name);

/// Makes a table a striped list of which one row is chosen at a time. A row is `padding` pixels higher than its text.
void showAsRows(QTableView& table, int padding);

} // namespace depletion
