#pragma once

#include <QObject>
#include <QPointer>

#include <functional>
#include <optional>

class QAction;
class QDialog;
class QMenu;
class QSlider;
class QStackedWidget;
class QToolBar;

namespace depletion {

class AnalysisView;
class InspectorPanel;
class SceneView;
class Workspace;
struct InspectedMove;

/// The Inspect menu and its part of the tool bar. It pauses the run that is shown and opens the inspector on it, and
/// closes the inspector when that run goes on or another is shown.
class InspectControls : public QObject {
    Q_OBJECT

public:
    /// While it is open, the inspector's scene lies on top in `centre`, and its panel in `side`.
    InspectControls(Workspace& workspace, QMenu& menu, QToolBar& toolBar, QStackedWidget& centre, QStackedWidget& side);
    ~InspectControls() override;

    /// In a window of its own. An empty path opens none.
    void openConfiguration(const QString& path);
    /// The commands for debugging the user's own code.
    const QList<QAction*>& ownCode() const { return ownCode_; }
    void auditRuns(bool audited);
    /// Opens the inspector on the first event of the run that is shown, or the first that finds so many overlaps.
    void showFirstEvent(std::optional<int> overlaps, int mirrorStep);
    void close();
    /// Slowly, if the inspector is open.
    void play(bool playing);
    /// Null while the inspector is closed.
    AnalysisView* analysis() const;
    const InspectedMove* inspected() const;

signals:
    void toggled(bool open);
    void done(const QString& message);
    void failed(const QString& message);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    using Command = std::function<void(InspectorPanel&)>;
    /// What the inspector has been opened on.
    struct Subject {
        int run = 0;
        std::size_t member = 0;
        double r = 0;

        bool operator==(const Subject&) const = default;
    };

    void addSteps(QMenu& menu, QToolBar& toolBar);
    void addOwnCode(QMenu& menu);
    /// If the inspector is not open yet, this waits until it is.
    void perform(Command command);
    void followWorkspace();
    void open();
    void update();
    double speed() const;
    Subject subject() const;

    Workspace& workspace_;
    QStackedWidget& centre_;
    QStackedWidget& side_;
    SceneView* scene_ = nullptr;
    InspectorPanel* panel_ = nullptr;
    Subject opened_;
    Command waiting_;
    QPointer<QDialog> diagnosis_;

    QList<QAction*> needRun_;
    QList<QAction*> ownCode_;
    QAction* audit_ = nullptr;
    QAction* back_ = nullptr;
    QAction* change_ = nullptr;
    QAction* collective_ = nullptr;
    QAction* play_ = nullptr;
    QAction* saveMove_ = nullptr;
    QAction* leave_ = nullptr;
    QAction* auditRuns_ = nullptr;
    QSlider* speed_;
};

} // namespace depletion
