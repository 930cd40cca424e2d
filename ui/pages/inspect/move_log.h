#pragma once

#include "ui/session/inspection.h"

#include <QWidget>

class QComboBox;

namespace depletion {

class TextTable;

/// The recent moves, newest first, to filter, to go back to and to export.
class MoveLog : public QWidget {
    Q_OBJECT

public:
    MoveLog();

    void setMove(const InspectedMove& inspected);

signals:
    void placeChosen(Inspector::Place place);
    void failed(const QString& message);

private:
    struct Entry {
        const RecordedStep* step;
        std::size_t move;

        std::vector<std::string> cells() const;
    };

    bool passes(const Move& move) const;
    void refill();
    void exportCsv();

    std::vector<std::shared_ptr<const RecordedStep>> history_;
    Inspector::Place place_;
    std::vector<Entry> entries_;
    QComboBox* kind_;
    QComboBox* verdict_;
    TextTable* table_;
};

} // namespace depletion
