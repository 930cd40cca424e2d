#pragma once

#include <QObject>

class QDockWidget;
class QMainWindow;
class QMenu;
class QToolBar;

namespace depletion {

/// Which docks and bars the window shows, and where. The user's own arrangement is that for measuring: whatever a
/// lesson, another page or the projector changes is undone afterwards.
class WindowLayout : public QObject {
    Q_OBJECT

public:
    struct Contents {
        QWidget* form;
        QWidget* plots;
        QWidget* tables;
        QWidget* lesson;
    };

    struct Situation {
        bool measuring = true;
        bool lesson = false;
        bool presenting = false;
        bool presentingTables = false;

        bool operator==(const Situation&) const = default;
    };

    explicit WindowLayout(QMainWindow& window);

    QToolBar& pageBar() const { return *pageBar_; }
    QToolBar& runBar() const { return *runBar_; }
    void fill(const Contents& contents);
    void addCommands(QMenu& menu);

    /// To a window of this width.
    void adapt(const Situation& situation, int width);
    void reset();
    /// Brings the dock that holds this widget into view.
    void reveal(const QWidget& content) const;
    void setInspecting(bool inspecting);

    QByteArray save() const;
    bool restore(const QByteArray& saved);

private:
    /// The pages have a row of their own, above the controls of a run.
    void placeBars();
    void arrange(int width);

    QMainWindow& window_;
    QToolBar* pageBar_;
    QToolBar* runBar_;
    QDockWidget* form_ = nullptr;
    QDockWidget* plots_ = nullptr;
    QDockWidget* tables_ = nullptr;
    QDockWidget* lesson_ = nullptr;
    Situation situation_;
    bool inspecting_ = false;
    /// While the situation is not the usual one.
    QByteArray usual_;
};

} // namespace depletion
