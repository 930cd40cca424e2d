#pragma once

#include "engine/run/run_state.h"
#include "ui/session/inspection.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QLabel;
class QPushButton;
class QSpinBox;
class QTimer;

namespace depletion {

class AnalysisView;
class MoveLog;
class SceneView;

/// Inspects one work unit of a run at rest: the current move written out, audits, breakpoints and the log.
class InspectorPanel : public QWidget {
    Q_OBJECT

public:
    /// There must be `units`. The scene must outlive it. It shows nothing until its inspection is told where to go.
    InspectorPanel(Settings settings, Units units, SceneView& scene);
    ~InspectorPanel() override;

    Inspection& inspection() const { return *inspection_; }
    AnalysisView& analysis() const { return *view_; }
    /// Goes on by itself, so many moves or frames of a move each second. 0 stops it.
    void play(double perSecond);
    bool playing() const;
    /// Asks for a folder, and writes the move as a test case.
    void saveMove();

signals:
    /// It shows another move, or has started or stopped.
    void changed();
    void closeWanted();
    void done(const QString& message);
    void failed(const QString& message);

private:
    QWidget* makeBreakpoints();
    void inspect(int unit);
    void listBreakpoints(const Layout& layout);
    void runToBreakpoint();
    void showMove();
    void tick();

    Settings settings_;
    Units units_;
    std::unique_ptr<Inspection> inspection_;
    std::shared_ptr<const Analysis> shown_;
    QTimer* player_;

    QComboBox* unit_;
    QLabel* rule_;
    QLabel* audit_;
    QCheckBox* auditing_;
    QCheckBox* everyTrial_;
    AnalysisView* view_;
    MoveLog* log_;
    QComboBox* condition_;
    QSpinBox* value_;
    QPushButton* runTo_;
};

} // namespace depletion
