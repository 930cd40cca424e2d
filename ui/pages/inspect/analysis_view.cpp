#include "ui/pages/inspect/analysis_view.h"

#include "ui/pages/inspect/text_table.h"
#include "ui/plots/chart_plot.h"
#include "ui/scene/scene_canvas.h"
#include "ui/scene/scene_view.h"
#include "ui/theme/rich_text.h"
#include "ui/theme/widgets.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QSlider>
#include <QTabWidget>

namespace depletion {
namespace {

/// In small diameters: enough to see a move with its neighbours.
constexpr float followedSpan = 10;

/// A cluster or a chain spreads through the box, and no one cut would show it.
bool spreads(const Analysis& analysis) {
    return analysis.cluster || analysis.chain;
}

QCheckBox* checkBox(const char* name, const QString& text, const QString& tip) {
    auto* box = new QCheckBox(text);
    box->setObjectName(name);
    box->setToolTip(tip);
    return box;
}

} // namespace

AnalysisView::AnalysisView(SceneView& scene)
    : scene_(scene), frame_(new QSlider(Qt::Horizontal)),
      byGeneration_(checkBox("byGeneration", tr("By generation"), tr("Otherwise the cluster grows sphere by sphere"))),
      narration_(wrappingLabel("narration")), tabs_(new QTabWidget), tableChoice_(new QComboBox),
      table_(new TextTable("spheres")), growth_(new ChartPlot),
      cutFollows_(checkBox("cutFollows", tr("The view follows"),
                           tr("Turn the cut and the camera to the move, and keep A and B in sight"))),
      cameraFollows_(checkBox("cameraFollows", tr("Close up"),
                              tr("Keep the move in the middle, even if that leaves out A and B"))) {
    auto* spheres = new QWidget;
    auto* page = new QVBoxLayout(spheres);
    page->setContentsMargins(0, 4, 0, 0);
    page->addWidget(tableChoice_);
    page->addWidget(table_);
    tableChoice_->setObjectName("tableChoice");
    tableChoice_->setAccessibleName(tr("Which spheres to list"));
    tableChoice_->setPlaceholderText(tr("Nothing to list"));
    table_->setAccessibleName(tr("Spheres"));
    growth_->setObjectName("growth");

    tabs_->setObjectName("inspectorTabs");
    tabs_->setDocumentMode(true);
    tabs_->addTab(spheres, tr("Spheres"));
    tabs_->setTabVisible(tabs_->addTab(growth_, tr("Growth")), false);
    tabs_->addTab(makeLayers(), tr("Layers"));

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->addWidget(makeScrubber());
    column->addWidget(tabs_, 1);

    connect(tableChoice_, &QComboBox::activated, this, &AnalysisView::showTable);
    connect(table_, &TextTable::rowChosen, this, &AnalysisView::selectInScene);
    connect(&scene.canvas(), &SceneCanvas::picked, this, &AnalysisView::selectInTable);
}

QWidget* AnalysisView::makeScrubber() {
    frame_->setObjectName("scrubber");
    frame_->setAccessibleName(tr("How far the move has been built"));
    narration_->setAlignment(Qt::AlignTop);
    followFont(*this, [this] { narration_->setFixedHeight(2 * fontMetrics().lineSpacing() + 2); });
    scrubber_ = new QWidget(this);
    auto* grid = new QGridLayout(scrubber_);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->addWidget(frame_, 0, 0);
    grid->addWidget(byGeneration_, 0, 1);
    grid->addWidget(narration_, 1, 0, 1, 2);
    scrubber_->hide();
    connect(frame_, &QSlider::valueChanged, this, [this] { restage(true); });
    connect(byGeneration_, &QCheckBox::toggled, this, [this] {
        fitScrubber(0);
        restage(true);
    });
    return scrubber_;
}

QWidget* AnalysisView::makeLayers() {
    auto* page = new QWidget;
    auto* grid = new QGridLayout(page);
    int count = 0;
    const auto place = [&](QCheckBox* box) {
        grid->addWidget(box, count / 2, count % 2);
        ++count;
    };
    const auto add = [&](bool Layers::* layer, const char* name, const QString& text, const QString& tip) {
        QCheckBox* box = checkBox(name, text, tip);
        box->setChecked(layers_.*layer);
        connect(box, &QCheckBox::toggled, this, [this, layer](bool on) {
            layers_.*layer = on;
            restage(false);
        });
        place(box);
        return box;
    };
    add(&Layers::walls, "walls", tr("The probe's walls"), tr("A sphere overlaps if its centre lies between them"));
    add(&Layers::exclusion, "exclusion", tr("Exclusion spheres"), tr("No small centre can enter them"));
    add(&Layers::subvolume, "subvolumeLayer", tr("Subvolume"), tr("Where a run makes most of its trials"));
    add(&Layers::cells, "cells", tr("Cells searched"), tr("The cells of the grid that were searched for this trial"));
    add(&Layers::images, "images", tr("Periodic images"),
        tr("Pale copies of the spheres, beyond the walls of the box"));
    add(&Layers::faded, "faded", tr("Fade the rest"), tr("Draw the spheres that take no part in pale colours"));
    onlyHighlighted_ = add(&Layers::onlyHighlighted, "onlyHighlighted", tr("Only the highlighted"),
                           tr("Leave out all but the spheres that overlap or take part"));
    cutFollows_->setChecked(true);
    for (QCheckBox* box : {cutFollows_, cameraFollows_}) {
        connect(box, &QCheckBox::toggled, this, [this] {
            direction_.reset();
            scene_.canvas().lookFrom(scene_.canvas().camera().backward());
            restage(true);
        });
        place(box);
    }
    grid->setRowStretch(count / 2, 1);
    return page;
}

void AnalysisView::suit(const Analysis& next) {
    if (spreads(next) != (analysis_ && spreads(*analysis_))) {
        const QSignalBlocker blocker(onlyHighlighted_);
        onlyHighlighted_->setChecked(layers_.onlyHighlighted = spreads(next));
        scene_.setCutOn(!spreads(next));
    }
    byGeneration_->setVisible(next.cluster.has_value());
    tabs_->setTabVisible(tabs_->indexOf(growth_), next.cluster.has_value());
}

void AnalysisView::setAnalysis(std::shared_ptr<const Analysis> analysis, const QString& caption, bool fromStart) {
    suit(*analysis);
    direction_.reset();
    analysis_ = std::move(analysis);
    caption_ = caption;
    if (spreads(*analysis_)) {
        fitScrubber(fromStart ? 0 : std::numeric_limits<int>::max());
    } else {
        fitScrubber(mirrorFrame_);
    }
    restage(true);
}

bool AnalysisView::advance() {
    const bool more = analysis_ && spreads(*analysis_) && frame_->value() < frame_->maximum();
    frame_->setValue(frame_->value() + (more ? 1 : 0));
    return more;
}

int AnalysisView::lastFrame() const {
    return analysis_ && spreads(*analysis_) ? frame_->maximum() : 0;
}

void AnalysisView::showFrame(int frame) {
    mirrorFrame_ = analysis_ ? mirrorFrame_ : frame;
    frame_->setValue(frame);
}

void AnalysisView::fitScrubber(int frame) {
    const QSignalBlocker blocker(frame_);
    frame_->setMaximum(depletion::lastFrame(*analysis_, byGeneration_->isChecked()));
    frame_->setPageStep(1 + frame_->maximum() / 20);
    frame_->setValue(frame);
    scrubber_->setVisible(frame_->maximum() > 0);
}

void AnalysisView::restage(bool moved) {
    if (!analysis_) {
        return;
    }
    const Scrub scrub{frame_->value(), byGeneration_->isChecked()};
    const Illustration illustration = illustrate(*analysis_, layers_, scrub);
    scene_.setScene(illustration.scene, caption_);
    mirrorFrame_ = analysis_->reflection ? scrub.frame : 0;
    if (moved) {
        listTables(scrub);
    }
    narration_->setText(richText(illustration.narration));
    if (analysis_->cluster) {
        growth_->setChart(growthOf(*analysis_, scrub), {}, farApart);
    }
    if (moved && illustration.focus && cutFollows_->isChecked()) {
        // The frames of one move mostly share a direction, and then leave the camera to the user.
        const Position direction = directionToSee(*analysis_, *illustration.focus);
        if (std::exchange(direction_, direction) != direction) {
            scene_.faceOn(toVector(drawn(*illustration.focus)), toVector(drawn(direction)));
            if (analysis_->cluster && !analysis_->configuration.hasWall()) {
                scene_.canvas().rollToFit();
            }
        }
    }
    if (moved && illustration.focus && cameraFollows_->isChecked()) {
        scene_.canvas().centreOn(toVector(drawn(*illustration.focus)), followedSpan * illustration.scene.smallDiameter);
    }
}

void AnalysisView::listTables(const Scrub& scrub) {
    const auto titles = [this] {
        std::vector<std::string> all;
        std::ranges::transform(tables_, std::back_inserter(all), &SphereTable::title);
        return all;
    };
    const std::vector<std::string> before = titles();
    const int chosen = tableChoice_->currentIndex();
    tables_ = tablesOf(*analysis_, scrub);
    tableChoice_->clear();
    for (const SphereTable& table : tables_) {
        const QString count = table.total > table.rows.size()
                                  ? tr("the first %1 of %2").arg(table.rows.size()).arg(table.total)
                                  : QString::number(table.total);
        tableChoice_->addItem(QString("%1: %2").arg(plainText(table.title), count));
    }
    tableChoice_->setCurrentIndex(titles() == before ? chosen : 0);
    tableChoice_->setEnabled(!tables_.empty());
    showTable();
}

void AnalysisView::showTable() {
    const auto shown =
        std::make_shared<SphereTable>(tables_.empty() ? SphereTable{} : tables_[tableChoice_->currentIndex()]);
    std::set<int> marked;
    for (int row = 0; row < std::ssize(shown->rows); ++row) {
        if (shown->rows[row].current) {
            marked.insert(row);
        }
    }
    table_->setRows(
        shown->columns, static_cast<int>(shown->rows.size()), [shown](int row) { return shown->rows[row].cells; },
        marked);
}

void AnalysisView::selectInScene(int row) {
    const std::size_t sphere =
        tables_[tableChoice_->currentIndex()].rows[row].sphere.value_or(analysis_->configuration.spheres.size());
    const Scene& scene = *scene_.canvas().scene();
    const auto found = std::ranges::find(scene.details, sphere, &Scene::Detail::index);
    std::optional<Ball> ball;
    if (sphere < analysis_->configuration.names.size()) {
        ball = bigBall(scene, sphere);
    } else if (found != scene.details.end()) {
        ball = smallBall(scene, found - scene.details.begin());
    }
    scene_.canvas().selectBall(ball);
    if (ball && direction_ && !spreads(*analysis_)) {
        const QVector3D& at = ball->centre;
        direction_ = directionToSee(*analysis_, {at.x(), at.y(), at.z()});
        scene_.faceOn(at, toVector(drawn(*direction_)));
    } else if (ball) {
        scene_.cutThrough(ball->centre);
    }
}

void AnalysisView::selectInTable() {
    const SceneCanvas& canvas = scene_.canvas();
    table_->selectAndShow(-1);
    if (!canvas.selection() || canvas.selection()->ball.isProbe()) {
        return;
    }
    const Ball& ball = canvas.selection()->ball;
    const std::size_t sphere = ball.isSmall() ? canvas.frame()->shot.scene->details[ball.index].index : ball.index;
    // The table on show comes first.
    for (int offset = 0; offset < tableChoice_->count(); ++offset) {
        const int index = (tableChoice_->currentIndex() + offset) % tableChoice_->count();
        const std::vector<SphereTable::Row>& rows = tables_[index].rows;
        const auto row =
            std::ranges::find_if(rows, [&](const auto& one) { return one.sphere == sphere || one.partner == sphere; });
        if (row != rows.end()) {
            tableChoice_->setCurrentIndex(index);
            showTable();
            tabs_->setCurrentIndex(0);
            table_->selectAndShow(static_cast<int>(row - rows.begin()));
            return;
        }
    }
}

} // namespace depletion
