#pragma once

#include "engine/settings/request.h"
#include "ui/pages/measure/run_page.h"

#include <memory>

class QAction;
class QMenu;

namespace depletion {

class PlaygroundPage;
class ReservoirPage;
class SceneCanvas;

/// What fills the window: a run, the playground or the reservoir. The last two are made when they are first wanted.
class Pages : public QObject {
    Q_OBJECT

public:
    Pages(Workspace& workspace, RunShelf& runs, TheoryShelf& theories);
    ~Pages() override;

    /// The window takes these into its layout, and then owns them.
    QWidget* centre() const;
    QWidget* side() const;
    /// Adds a command for each page, and returns them.
    QList<QAction*> addCommands(QMenu& menu);

    void show(Activity activity);
    Activity activity() const { return activity_; }
    Page& current() { return page(activity_); }
    /// Of the current page, or of the inspector.
    SceneCanvas& scene() const;

    RunPage& run() { return run_; }
    PlaygroundPage& playground();
    ReservoirPage& reservoir();
    /// The small spheres of the form, which the reservoir offers to simulate.
    void setSolvent(const Solvent& solvent);

    void setPresenting(bool presenting);

signals:
    void switched();
    /// The current page shows something new.
    void changed();
    /// From the playground.
    void runWanted(const Request& request);
    void failed(const QString& message);

private:
    Page& page(Activity activity);
    void adopt(Page& page);

    Workspace& workspace_;
    TheoryShelf& theories_;
    QStackedWidget* centre_;
    QStackedWidget* side_;
    RunPage run_;
    std::unique_ptr<PlaygroundPage> playground_;
    std::unique_ptr<ReservoirPage> reservoir_;
    Solvent solvent_;
    Activity activity_ = Activity::run;
    bool presenting_ = false;
};

} // namespace depletion
