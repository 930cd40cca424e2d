#pragma once

#include "engine/inspect/present/illustration.h"
#include "engine/inspect/present/tables.h"

#include <QWidget>

#include <memory>

class QCheckBox;
class QComboBox;
class QLabel;
class QSlider;
class QTabWidget;

namespace depletion {

class ChartPlot;
class SceneView;
class TextTable;

/// What goes with the scene of an analysis: the scrubber of its move, its tables and the layers. Table and scene select
/// each other.
class AnalysisView : public QWidget {
    Q_OBJECT

public:
    /// The scene must outlive it.
    explicit AnalysisView(SceneView& scene);

    /// A cluster or a chain is shown complete, unless it is to be played `fromStart`. `caption` is HTML.
    void setAnalysis(std::shared_ptr<const Analysis> analysis, const QString& caption, bool fromStart = false);
    /// To the next frame of a cluster or a chain. Returns false if there is none.
    bool advance();
    /// Before the first analysis, it is that of the mirror move to come.
    void showFrame(int frame);
    /// 0 unless it shows a cluster or a chain.
    int lastFrame() const;

    /// For further pages.
    QTabWidget& tabs() const { return *tabs_; }

private:
    QWidget* makeScrubber();
    QWidget* makeLayers();
    /// Sets the layers and the cut for a kind of move that differs from the last.
    void suit(const Analysis& next);
    void fitScrubber(int frame);
    /// `moved`: the place of the action may have changed.
    void restage(bool moved);
    void listTables(const Scrub& scrub);
    void showTable();
    void selectInScene(int row);
    void selectInTable();

    SceneView& scene_;
    std::shared_ptr<const Analysis> analysis_;
    QString caption_;
    std::vector<SphereTable> tables_;
    Layers layers_;
    /// From where the move was last shown.
    std::optional<Position> direction_;
    /// The step of a mirror move, which stays as the trials go by.
    int mirrorFrame_ = 0;

    QWidget* scrubber_ = nullptr;
    QSlider* frame_;
    QCheckBox* byGeneration_;
    QLabel* narration_;
    QTabWidget* tabs_;
    QComboBox* tableChoice_;
    TextTable* table_;
    ChartPlot* growth_;
    QCheckBox* onlyHighlighted_ = nullptr;
    QCheckBox* cutFollows_;
    QCheckBox* cameraFollows_;
};

} // namespace depletion
