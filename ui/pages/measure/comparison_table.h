#pragma once

#include <QTreeWidget>

#include <vector>

namespace depletion {

class Session;
class Workspace;

/// Every run in the window that has the shown run's mixture: what each cost, and whether they agree. Choosing a row
/// shows that run.
class ComparisonTable : public QTreeWidget {
    Q_OBJECT

public:
    explicit ComparisonTable(Workspace& workspace);

protected:
    void showEvent(QShowEvent* event) override;

private:
    enum Column { method, potential, cpu, error, cost, agreement };

    struct Row {
        Session* session;
        std::size_t member;
    };

    void refresh();

    Workspace& workspace_;
    std::vector<Row> rows_;
};

} // namespace depletion
