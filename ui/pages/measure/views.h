#pragma once

#include <QObject>

class QLabel;
class QWidget;

namespace depletion {

class PointsTable;
class SceneView;
class Workspace;
struct Snapshot;

/// The scene, the table and the diagnostics of the shown run: it hands each its part of a snapshot, and turns clicks in
/// one into a choice of separation for all. The window takes the widgets into its layout, and then owns them.
class Views : public QObject {
public:
    explicit Views(Workspace& workspace);

    QWidget* scene() const;
    QWidget* points() const;
    QWidget* diagnostics() const { return diagnostics_; }

    /// Without the figures that only a simulator needs.
    void setPlain(bool plain);

    /// The scene is drawn on another thread, and may lag behind the newest snapshot.
    bool upToDate() const;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void showSnapshot();
    void showDiagnostics();
    void showScene(const Snapshot& snapshot);

    Workspace& workspace_;
    SceneView* scene_;
    PointsTable* points_;
    QLabel* figures_;
    QWidget* diagnostics_;
};

} // namespace depletion
