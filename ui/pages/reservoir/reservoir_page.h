#pragma once

#include "engine/run/run_state.h"
#include "engine/settings/request.h"
#include "ui/pages/page.h"

#include <map>

class QLabel;
class QPushButton;
class QSplitter;
class QTimer;

namespace depletion {

class ChartPlot;
class DepletantSwitch;
class Dial;
class FigurePlot;
class SceneView;
class Session;

/// `depletion bulk` in the window: the small spheres alone, beside their equation of state.
class ReservoirPage : public Page {
    Q_OBJECT

public:
    ReservoirPage();
    ~ReservoirPage() override;

    /// From an empty box, which fills slowly unless it has just been seen to, and an empty plot. `request` must be one
    /// that `resolveBulk` takes.
    void reset(const Request& request);

    /// Offers the small spheres of the form, if they are soft.
    void offer(const Solvent& solvent);

    QWidget* centre() const override { return centre_; }
    QWidget* side() const override;
    QSplitter& plots() const override;
    QString hint() const override;
    void setActive(bool active) override;
    void setPresenting(bool presenting) override;
    bool animate() override;
    bool moving() const override;
    Findings findings() const override;
    std::optional<Handout> handout() const override;

private:
    /// `slowly`, the box takes some seconds to fill.
    void start(const Request& request, bool slowly);
    void nextFrame();
    /// With these settings changed, once the slider has come to rest.
    void restartWith(const Request& changes);
    void showSnapshot(const Snapshot& snapshot);
    void showEquationOfState(const Report& report);

    Request request_;
    std::unique_ptr<Session> session_;
    /// A copy of the run, which is shown step by step before the run itself starts.
    struct Filling {
        RunState state;
        int frame = 0;
    };
    std::optional<Filling> filling_;
    /// The pressures that have been measured, by the potential in words and by η.
    std::map<std::string, std::map<double, Estimate>> pressures_;
    QTimer* frameTimer_;
    QTimer* restartTimer_;

    QWidget* centre_;
    SceneView* scene_;
    QLabel* readout_;
    Dial* eta_ = nullptr;
    DepletantSwitch* depletant_;
    QPushButton* fromForm_;
    Request offered_;
    QSplitter* plots_;
    ChartPlot* population_;
    FigurePlot* equation_;
};

} // namespace depletion
