#pragma once

#include <QTableView>

#include <functional>
#include <set>
#include <string>

namespace depletion {

/// Rows of text, of which only those in sight are ever made.
class TextTable : public QTableView {
    Q_OBJECT

public:
    /// In the engine's markup.
    using Cells = std::vector<std::string>;

    explicit TextTable(const QString& name);

    /// The `marked` rows stand out, and the first of them is scrolled to.
    void setRows(Cells columns, int rows, std::function<Cells(int row)> cellsOf, const std::set<int>& marked = {});
    /// With no signal. −1 selects none.
    void selectAndShow(int row);

signals:
    void rowChosen(int row);

private:
    /// The selected rows under their titles, with tabs between the cells.
    void copy() const;
    void fitColumns(bool fresh);
    void fitRows();

    class Model;
    Model* model_;
    bool quiet_ = false;
};

} // namespace depletion
