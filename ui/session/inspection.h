#pragma once

#include "engine/inspect/present/move_text.h"
#include "engine/inspect/replay/audit.h"
#include "ui/session/background.h"

#include <QObject>

#include <atomic>

namespace depletion {

/// One move, with all there is to show of it.
struct InspectedMove {
    Inspector::Place place;
    std::int64_t trial = 0;
    std::vector<std::shared_ptr<const RecordedStep>> history;
    /// The box as the move finds it.
    std::shared_ptr<const BoxState> boxState;
    std::shared_ptr<const Analysis> analysis;
    Explanation explanation;
    std::optional<Audit> audit{};

    const Move& move() const { return history.back()->moves[place.move]; }
};

/// An inspector as the window sees it. Every call returns at once, and calls take effect in their order.
class Inspection : public QObject {
    Q_OBJECT

public:
    Inspection(Settings settings, std::shared_ptr<const WorkUnit> unit);
    ~Inspection() override;

    /// To the first event, unless it has been sent somewhere already.
    void begin();
    /// To the next event or the last, or else by one move.
    void forward();
    void back();
    bool canGoBack() const;
    /// Otherwise it passes over the trials that do not concern the probe or the cluster.
    void setEveryTrial(bool every);
    void goTo(Inspector::Place place);
    /// It shows its progress a few times a second. Any other call halts it.
    void seek(const Breakpoint& breakpoint);
    void seekNextSweep();
    void halt();
    void audit();
    /// Audits every move that is shown.
    void setAuditing(bool auditing);

    /// Null until the first command has arrived somewhere.
    const InspectedMove* inspected() const { return inspected_.get(); }
    bool busy() const { return pending_ > 0; }
    bool seeking() const { return seeking_; }

signals:
    void changed();
    void failed(const QString& message);

private:
    /// Returns the breakpoint at which it has yet to arrive, if any.
    using Command = std::function<std::optional<Breakpoint>(Inspector&)>;

    void post(Command command, bool audit = false);
    void postMove(const std::function<void(Inspector&)>& move);
    std::optional<Breakpoint> approach(const Breakpoint& breakpoint);
    std::shared_ptr<const InspectedMove> look(bool audited) const;

    Settings settings_;
    std::shared_ptr<const WorkUnit> unit_;
    std::optional<Breakpoint> events_;
    std::optional<Inspector::Place> firstEvent_;
    std::optional<Inspector> inspector_; ///< the worker's alone
    std::shared_ptr<const InspectedMove> inspected_;
    std::atomic<int> pending_ = 0;
    std::atomic<bool> closing_ = false;
    bool begun_ = false;
    bool everyTrial_ = false;
    bool seeking_ = false;
    bool auditing_ = false;
    Background worker_{*this};
};

} // namespace depletion
