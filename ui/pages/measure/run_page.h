#pragma once

#include "ui/pages/measure/views.h"
#include "ui/pages/page.h"

class QStackedWidget;

namespace depletion {

class PlotStack;
class RunShelf;
class TheoryShelf;

/// The scene and the plots of the run that is shown.
class RunPage : public Page {
public:
    RunPage(Workspace& workspace, RunShelf& runs, TheoryShelf& theories);

    Views& views() { return views_; }
    PlotStack& plotStack() const { return *plots_; }
    /// The inspector lays its scene and its panel on top of these.
    QStackedWidget& centreStack() const { return *centre_; }
    QStackedWidget& sideStack() const { return *side_; }

    QWidget* centre() const override;
    QWidget* side() const override;
    QSplitter& plots() const override;
    /// A run goes on out of sight.
    void setActive(bool /*active*/) override {}
    void setPresenting(bool presenting) override;
    /// A run that has finished is repeated, from its seed.
    bool animate() override;
    bool moving() const override;
    Findings findings() const override;
    std::optional<Handout> handout() const override;

private:
    Workspace& workspace_;
    TheoryShelf& theories_;
    Views views_;
    PlotStack* plots_;
    QStackedWidget* centre_;
    QStackedWidget* side_;
};

} // namespace depletion
