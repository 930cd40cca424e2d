#pragma once

#include "engine/store/kept_runs.h"
#include "ui/session/workspace.h"

#include <QPointer>

#include <set>

namespace depletion {

/// The runs of a window, after those that were kept from earlier days, and which of them the user wants to see
/// together. Of an earlier one only the results are read until it is opened.
class RunShelf : public QObject {
    Q_OBJECT

public:
    struct Entry {
        int id = 0; ///< rises with its place
        KeptRun stored{};
        QPointer<Session> session{};
        /// If the user has pinned or hidden it.
        std::optional<bool> plotted{};

        /// As it stands now.
        KeptRun run() const;
    };

    /// Unless it is `lasting`, it knows of no other day.
    RunShelf(Workspace& workspace, bool lasting);

    const std::vector<Entry>& entries() const { return entries_; }
    /// Null if it is gone.
    const Entry* find(int id) const;
    /// An unnamed run goes to the trash, and a named one stays where it is.
    void remove(int id);
    void setNote(int id, const QString& note);

    /// Several runs, to be plotted against each other. One alone is none.
    void choose(const std::set<int>& ids);
    bool isChosen(const Entry& entry) const { return chosen_.contains(entry.id); }
    /// Whether it belongs in the plot of W: it is shown, pinned or chosen, or one of the last few of the shown state.
    bool isPlotted(const Entry& entry) const;
    void setPlotted(int id, bool plotted);
    /// Hides all but the run that is shown.
    void clearPlot();

signals:
    void changed();
    void failed(const QString& message);

private:
    void follow();
    void release(const QString& folder, bool mayDiscard, bool repeatable);
    /// Tells of what it throws.
    void attempt(const std::function<void()>& change);
    std::vector<Entry>::iterator entryOf(int id) { return std::ranges::find(entries_, id, &Entry::id); }

    Workspace& workspace_;
    bool lasting_;
    std::vector<Entry> entries_;
    std::set<int> chosen_;
    int count_ = 0;
    Background reader_{*this};
};

} // namespace depletion
