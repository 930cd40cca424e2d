#pragma once

#include "engine/settings/request.h"
#include "ui/pages/page.h"
#include "ui/session/playground_session.h"

#include <span>

class QCheckBox;
class QComboBox;
class QLabel;
class QLayout;
class QPushButton;

namespace depletion {

class DepletantSwitch;
class Dial;
class PlaygroundPlots;
class SceneCanvas;
class TheoryShelf;
class Workspace;

/// A large scene in which B is dragged, and a few controls that act at once.
class PlaygroundPage : public Page {
    Q_OBJECT

public:
    /// A run of `workspace` in the same fluid takes the place of theory in the plot of W.
    PlaygroundPage(Workspace& workspace, TheoryShelf& theories);

    void reset(const PlaygroundControls& controls, std::int64_t seed);
    /// The same, but with the present seed the fluid flies on, and if nothing changes its averages stay.
    void goTo(const PlaygroundControls& controls, std::int64_t seed);
    const PlaygroundSession& session() const { return session_; }

    QWidget* centre() const override { return centre_; }
    QWidget* side() const override;
    QSplitter& plots() const override;
    QString hint() const override;
    void setActive(bool active) override;
    bool animate() override;
    bool moving() const override { return true; }
    bool advanceForMovie(double seconds) override { return session_.frames().advanceForMovie(seconds); }
    Findings findings() const override;
    std::optional<Handout> handout() const override;

signals:
    /// The user wants this run, and means to stay here.
    void runWanted(const Request& request);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QLayout* makeDials();
    QLayout* makeButtons();
    void connectMotion();
    QComboBox* makePartners();
    QPushButton* makePresets();
    /// Applies a change to the present controls.
    void change(const std::function<void(PlaygroundControls&)>& edit);
    /// The same for the sizes, and keeps the gap.
    void changeBodies(const std::function<void(System&)>& edit);
    void holdAt(double gap);
    /// In σs, of B as it is shown.
    double gap() const;
    void measure();
    /// Moves plate B on, as soon as its place has been measured.
    void scanOn();
    void applySpeed();
    void showControls();
    void showView();
    MeasuredCurve measuredCurve(const System& system) const;

    Workspace& workspace_;
    TheoryShelf& theories_;
    PlaygroundSession session_;
    std::span<const double> gapsToScan_; ///< σs; the first is being measured

    QWidget* centre_;
    SceneCanvas* canvas_;
    QLabel* readout_;
    PlaygroundPlots* plots_;
    Dial* gap_ = nullptr;
    Dial* q_ = nullptr;
    Dial* eta_ = nullptr;
    Dial* speed_ = nullptr;
    Dial* sticky_ = nullptr;
    Dial* charge_ = nullptr;
    QComboBox* partner_;
    DepletantSwitch* depletant_;
    QPushButton* pause_;
    QPushButton* release_;
    QCheckBox* averaged_;
    QCheckBox* fast_;
    QCheckBox* clusters_;
    QCheckBox* solid_;
    QPushButton* measure_;
};

} // namespace depletion
