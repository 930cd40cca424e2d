#include "ui/pages/inspect/move_log.h"

#include "ui/files/saving.h"
#include "ui/pages/inspect/text_table.h"

#include <QComboBox>
#include <QGridLayout>
#include <QPushButton>

#include <fmt/ranges.h>

namespace depletion {
namespace {

enum Verdicts { any, onlyAccepted, onlyRejected, onlyChanges };

} // namespace

std::vector<std::string> MoveLog::Entry::cells() const {
    const auto row = logRow(step->moves[move], step->trials[move]);
    return {row.begin(), row.end()};
}

MoveLog::MoveLog() : kind_(new QComboBox), verdict_(new QComboBox), table_(new TextTable("log")) {
    kind_->setObjectName("logKind");
    kind_->setAccessibleName(tr("Kind of move"));
    kind_->addItem(tr("All moves"));
    for (const char* kind : {"insertion", "deletion", "displacement", "stage", "cluster", "chain"}) {
        kind_->addItem(kind);
    }
    verdict_->setObjectName("logVerdict");
    verdict_->setAccessibleName(tr("Verdict"));
    verdict_->addItems({tr("Any verdict"), tr("accepted"), tr("rejected"), tr("changes Nₒ or stage")});
    verdict_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    table_->setAccessibleName(tr("Recent moves"));
    table_->setToolTip(tr("Double-click a move, or press Enter, to go back to it"));
    auto* save = new QPushButton(tr("Export…"));
    save->setObjectName("exportLog");

    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 4, 0, 0);
    grid->addWidget(kind_, 0, 0);
    grid->addWidget(verdict_, 0, 1);
    grid->addWidget(save, 0, 2);
    grid->addWidget(table_, 1, 0, 1, 3);
    grid->setColumnStretch(1, 1);

    connect(kind_, &QComboBox::currentIndexChanged, this, &MoveLog::refill);
    connect(verdict_, &QComboBox::currentIndexChanged, this, &MoveLog::refill);
    connect(save, &QPushButton::clicked, this, &MoveLog::exportCsv);
    connect(table_, &QTableView::activated, this, [this](const QModelIndex& index) {
        const Entry& entry = entries_.at(index.row());
        emit placeChosen({entry.step->number, entry.move});
    });
}

void MoveLog::setMove(const InspectedMove& inspected) {
    history_ = inspected.history;
    place_ = inspected.place;
    refill();
}

bool MoveLog::passes(const Move& move) const {
    switch (verdict_->currentIndex()) {
    case onlyAccepted:
        return accepted(move);
    case onlyRejected:
        return !accepted(move);
    case onlyChanges:
        return Breakpoint{Breakpoint::Kind::change}.stopsAt(move);
    default:
        return true;
    }
}

void MoveLog::refill() {
    const std::string kind = kind_->currentIndex() == 0 ? "" : kind_->currentText().toStdString();
    entries_.clear();
    for (const auto& step : history_) {
        for (std::size_t i = 0; i < (step->number == place_.step ? place_.move + 1 : step->moves.size()); ++i) {
            if ((kind.empty() || kindOf(step->moves[i]) == kind) && passes(step->moves[i])) {
                entries_.push_back({step.get(), i});
            }
        }
    }
    std::ranges::reverse(entries_);
    table_->setRows({logColumns.begin(), logColumns.end()}, static_cast<int>(entries_.size()),
                    [this](int row) { return entries_[row].cells(); });
}

void MoveLog::exportCsv() {
    // First, since moves may go by while the dialog is open.
    std::string text = fmt::format("{}\n", fmt::join(logColumns, ","));
    std::ranges::for_each(entries_.rbegin(), entries_.rend(),
                          [&text](const Entry& entry) { text += fmt::format("{}\n", fmt::join(entry.cells(), ",")); });
    const QString path = askWhereToSave(*this, tr("Export the Moves"), {}, "moves", "csv");
    if (const auto failure = path.isEmpty() ? std::nullopt : saveBytes(path, QByteArray::fromStdString(text))) {
        emit failed(*failure);
    }
}

} // namespace depletion
