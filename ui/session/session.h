#pragma once

#include "ui/session/run_store.h"

#include <QObject>

#include <atomic>
#include <memory>

namespace depletion {

/// One run, or the runs of a series or a comparison, as the window sees it. Every call returns at once: the run is
/// executed, looked at and saved on threads of its own, and only finished snapshots come back.
class Session : public QObject {
    Q_OBJECT

public:
    /// `request` is what was asked for.
    Session(const OpenedRun& run, Request request, int number);
    /// Stops the run, and saves it.
    ~Session() override;

    /// Starts, or goes on after a pause.
    void start();
    void pause();
    /// Goes on with `changes`, as Run::extend takes them, and from then on stands for `request`. Throws InputError.
    void extend(const Request& changes, Request request);

    /// Chooses the separation for the snapshots, in σb or `farApart`.
    void watch(double r);
    /// Chooses which of several runs the snapshots are of. At first, and for an `index` past the last, it is the one at
    /// work.
    void showMember(std::size_t index);
    /// Asks for a snapshot. Requests made while one is being built are merged into one.
    void refresh();

    RunStore& store() { return store_; }
    const RunStore& store() const { return store_; }

    /// Counts the runs of one window, from 1.
    int number() const { return number_; }
    const Request& request() const { return request_; }
    const std::vector<Settings>& plan() const { return plan_; }
    /// The run that the snapshot is of.
    std::size_t member() const { return look_.member; }
    const Settings& settings() const { return plan_[member()]; }
    bool isSeries() const;
    /// It came with the app, and nothing has been added since.
    bool precomputed() const { return origin_ == Origin::example; }
    const QString& folder() const { return store_.folder(); }
    Origin origin() const { return origin_; }
    double watched() const { return watched_; }
    /// Null for the first few milliseconds.
    const Snapshot* snapshot() const { return look_.snapshot.get(); }
    /// Of every run. Empty until there is a snapshot.
    const std::vector<Report>& reports() const { return look_.reports; }
    /// The snapshot's report, but unfinished for as long as any run is. There must be a snapshot.
    Report summary() const;

    /// Of the run that the snapshot is of. Its units are copies that never change.
    RunState state() const;
    /// See Run::setAudited.
    void setAudited(bool audited) { study_->setAudited(audited); }

    bool running() const { return running_; }
    bool finished() const;
    /// Whether a thread still executes the run, saves it or builds its first snapshot.
    bool busy() const { return executions_ > 0 || store_.busy() || !looked_; }

signals:
    /// It has started, stopped or been saved, or shows another of its runs.
    void changed();
    void snapshotReady();
    void saved(const QString& folder);
    void failed(const QString& message);

private:
    /// Snapshots come from two threads, and the serial number tells which is the newer.
    struct Look {
        std::uint64_t serial = 0;
        std::size_t member = 0;
        std::shared_ptr<const Snapshot> snapshot{};
        std::vector<Report> reports{};
    };

    void execute(const Request& changes);
    void endExecution(const std::stop_token& stop);
    Look look();
    void accept(const Look& look);
    void endRefresh();

    std::shared_ptr<Study> study_;
    Request request_;
    std::vector<Settings> plan_;
    int number_;
    Origin origin_;
    RunStore store_;

    std::stop_source stop_;
    bool running_ = false;
    int executions_ = 0;

    std::atomic<double> watched_;
    std::atomic<std::uint64_t> looks_ = 0;
    std::atomic<std::size_t> chosenMember_; ///< the number of runs, if none was chosen
    Look look_;
    bool looked_ = false;
    bool refreshing_ = false;
    bool refreshAgain_ = false;

    Background executor_{*this};
    Background observer_{*this};
};

} // namespace depletion
