#include "ui/pages/measure/plot_stack.h"

#include "engine/run/trends.h"
#include "ui/pages/measure/status_line.h"
#include "ui/plots/chart_plot.h"
#include "ui/plots/figure_plot.h"
#include "ui/plots/potential_plot.h"
#include "ui/plots/trend_plot.h"
#include "ui/session/run_shelf.h"
#include "ui/session/theory_shelf.h"
#include "ui/session/workspace.h"
#include "ui/theme/rich_text.h"
#include "ui/theme/widgets.h"

#include <QBoxLayout>
#include <QDateTime>
#include <QLabel>
#include <QTabWidget>

namespace depletion {
namespace {

QTabWidget* makePages(const QString& name) {
    auto* pages = new QTabWidget;
    pages->setObjectName(name);
    pages->setDocumentMode(true);
    pages->setTabBarAutoHide(true);
    // Or the Tab key would get stuck at the bar while that is hidden.
    pages->setFocusProxy(nullptr);
    pages->setFocusPolicy(Qt::NoFocus);
    return pages;
}

int numberOf(const RunShelf::Entry& entry) {
    return entry.session ? entry.session->number() : 0;
}

/// As the notebook has it: by its number, or by its date if it is not open.
std::string tagOf(const RunShelf::Entry& entry) {
    return (entry.session ? PlotStack::tr("run %1").arg(numberOf(entry))
                          : QDateTime::fromSecsSinceEpoch(entry.stored.date).toString("d MMM hh:mm:ss"))
        .toStdString();
}

} // namespace

PlotStack::PlotStack(Workspace& workspace, RunShelf& runs, TheoryShelf& theories)
    : QSplitter(Qt::Vertical), workspace_(workspace), runs_(runs), theories_(theories), readout_(new QLabel),
      results_(makePages("resultPages")), potential_(new PotentialPlot), trend_(new TrendPlot),
      residuals_(new FigurePlot("residuals")), distributions_(makePages("distributionPages")),
      timeSeries_(new ChartPlot) {
    setObjectName("plotSplitter");
    setChildrenCollapsible(false);
    readout_->setObjectName("readout");
    readout_->setTextFormat(Qt::RichText);
    readout_->setAlignment(Qt::AlignCenter);
    readout_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    readout_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    readout_->setBackgroundRole(QPalette::Base);
    readout_->setAutoFillBackground(true);
    readout_->setContentsMargins(0, 2, 0, 2);
    readout_->hide();
    results_->addTab(potential_, tr("Against r"));
    // The pages own these, also while they have no tab.
    results_->removeTab(results_->addTab(trend_, {}));
    results_->removeTab(results_->addTab(residuals_, {}));
    timeSeries_->setObjectName("timeSeries");

    auto* top = new QWidget;
    auto* column = new QVBoxLayout(top);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(readout_);
    column->addWidget(results_);
    addWidget(top);
    addWidget(distributions_);
    addWidget(timeSeries_);
    // Only their ratios count.
    setSizes({5000, 2800, 2200});
    addDistributionPage();

    connect(potential_, &PotentialPlot::separationClicked, &workspace, &Workspace::select);
    connect(potential_, &PotentialPlot::separationWanted, this, &PlotStack::separationWanted);
    connect(potential_, &PotentialPlot::otherRunClicked, this, &PlotStack::showRun);
    connect(trend_, &TrendPlot::runClicked, this,
            [this](std::size_t index) { showRun(trendRuns_[index].first, trendRuns_[index].second); });
    connect(&workspace, &Workspace::snapshotReady, this, &PlotStack::showSnapshot);
    connect(&runs, &RunShelf::changed, this, [this] {
        showOtherRuns();
        showTrend();
        if (const Snapshot* snapshot = workspace_.snapshot()) {
            showReadout(*snapshot);
        }
    });
    followFont(*this, [this] { showSnapshot(); });
    connect(&theories, &TheoryShelf::changed, this, &PlotStack::showTheories);
}

void PlotStack::setEarlierRunsShown(bool shown) {
    earlierRunsShown_ = shown;
    showOtherRuns();
}

void PlotStack::setAgainstCpuTime(bool against) {
    timeSeries_->setAgainstCpuTime(against);
}

void PlotStack::showRun(int number, std::size_t member) {
    for (Session* session : workspace_.sessions()) {
        if (session->number() == number) {
            session->showMember(member);
            workspace_.show(*session);
        }
    }
}

void PlotStack::showSnapshot() {
    // Until the next one is ready, the last picture is better than none.
    const Snapshot* snapshot = workspace_.snapshot();
    if (!snapshot) {
        return;
    }
    potential_->setReport(snapshot->report, snapshot->shown,
                          workspace_.shown() != nullptr && workspace_.shown()->precomputed());
    if (workspace_.shown() && workspace_.shown()->reports().size() > 1) {
        showOtherRuns();
    }
    showTheories();
    showReadout(*snapshot);
    showDistributions(*snapshot);
    timeSeries_->setChart(snapshot->timeSeries, snapshot->report.settings.separations, snapshot->shown);
    nameState(*this, describeState(snapshot->report.settings.system),
              describeOrigin(snapshot->report.settings) + ", " + describeSeparation(snapshot->shown) + " shown");
}

void PlotStack::showOtherRuns() {
    std::vector<PotentialPlot::OtherRun> others;
    std::size_t style = 0; // counts the current run too, so that no other changes colour when the choice does
    if (const Session* shown = workspace_.shown(); shown != nullptr && shown->reports().size() > 1) {
        for (; style < shown->reports().size(); ++style) {
            if (style != shown->member()) {
                others.push_back({shown->reports()[style], shown->number(), style, style});
            }
        }
    }
    for (const RunShelf::Entry& entry : runs_.entries()) {
        if (earlierRunsShown_ && runs_.isPlotted(entry) && (!entry.session || entry.session != workspace_.shown())) {
            const int number = numberOf(entry);
            const KeptRun run = entry.run();
            for (std::size_t member = 0; const Report& report : run.reports) {
                others.push_back({report, number, member++, style++, tagOf(entry)});
            }
        }
    }
    potential_->setOtherRuns(std::move(others));
}

void PlotStack::showTheories() {
    const Snapshot* snapshot = workspace_.snapshot();
    if (!snapshot) {
        return;
    }
    showTrend();
    const TheoryOverlay overlay{theories_.at(snapshot->report.settings.system), theories_.shown()};
    potential_->setTheories(overlay);
    const std::vector<PointEstimate>& points = snapshot->report.estimates.points;
    if (workspace_.shown() == nullptr || overlay.shown.empty() || points.size() <= mostExplored) {
        results_->removeTab(results_->indexOf(residuals_));
        return;
    }
    if (results_->indexOf(residuals_) < 0) {
        results_->addTab(residuals_, tr("Residuals"));
    }
    residuals_->setRecipe(
        [points, overlay](const Colours& colours) { return residualFigure(points, overlay, colours); });
}

void PlotStack::showTrend() {
    const Session* session = workspace_.shown();
    const bool chosen =
        std::ranges::any_of(runs_.entries(), [this](const RunShelf::Entry& entry) { return runs_.isChosen(entry); });
    std::vector<Report> reports;
    std::vector<std::string> tags;
    trendRuns_.clear();
    for (const RunShelf::Entry& entry : runs_.entries()) {
        if (chosen ? runs_.isChosen(entry) : session != nullptr && entry.session == session) {
            const KeptRun run = entry.run();
            for (std::size_t member = 0; const Report& report : run.reports) {
                reports.push_back(report);
                trendRuns_.emplace_back(numberOf(entry), member++);
                tags.push_back(tagOf(entry));
            }
        }
    }
    if (reports.size() < 2) {
        results_->removeTab(results_->indexOf(trend_));
        return;
    }
    const auto own =
        session ? std::ranges::find(trendRuns_, std::pair(session->number(), session->member())) : trendRuns_.end();
    const std::optional<std::size_t> shown =
        own == trendRuns_.end() ? std::nullopt : std::optional(own - trendRuns_.begin());
    const Snapshot* snapshot = workspace_.snapshot();
    Trend trend = trendOf(reports, shown.value_or(0),
                          snapshot && snapshot->shown != farApart ? snapshot->shown : workspace_.selected());
    if (trend.symbol == "run" && trend.chart.xNames.size() == tags.size()) {
        trend.chart.xNames = tags;
    }
    const bool isNew = results_->indexOf(trend_) < 0;
    if (isNew) {
        results_->insertTab(1, trend_, {});
    }
    if (std::exchange(trendIsChosen_, chosen) != chosen || isNew) {
        results_->setCurrentIndex(reports.front().settings.separations.size() <= mostExplored ? 1 : 0);
    }
    results_->setTabText(1, trend.symbol == "r" ? tr("Selected runs") : tr("Against %1").arg(plainText(trend.symbol)));
    trend_->setTrend(std::move(trend), shown, theories_.shown(), std::bind_front(&TheoryShelf::at, &theories_));
}

void PlotStack::showReadout(const Snapshot& snapshot) {
    const Estimates& estimates = snapshot.report.estimates;
    const Session* session = workspace_.shown();
    readout_->setVisible(session != nullptr && results_->indexOf(trend_) < 0 &&
                         estimates.points.size() <= mostExplored);
    const PointEstimate* chosen = workspace_.selected() == farApart ? nullptr : estimates.at(workspace_.selected());
    const PointEstimate& point = chosen ? *chosen : estimates.points.front();
    const Estimate& potential = point.potential;
    const QString value = (potential.converged() ? "= " : "") + estimateText(potential);
    readout_->setText(QString("<span style='font-size:%1pt; font-weight:600'>%2</span><br>%3 · %4")
                          .arg(2 * font().pointSizeF())
                          .arg(potential.value ? tr("W %1 kT").arg(value) : tr("W = …"),
                               separationText(snapshot.report.settings.system, point.r),
                               potential.converged() ? tr("click the plot to add another") : tr("not converged")));
}

void PlotStack::addDistributionPage() {
    auto* plot = new ChartPlot;
    const int page = distributions_->addTab(plot, {});
    plot->setObjectName(page == 0 ? "distribution" : QString("distribution%1").arg(page + 1));
}

void PlotStack::showDistributions(const Snapshot& snapshot) {
    while (distributions_->count() > std::ssize(snapshot.distributions)) {
        delete distributions_->widget(distributions_->count() - 1);
    }
    for (int page = 0; page < std::ssize(snapshot.distributions); ++page) {
        if (page == distributions_->count()) {
            addDistributionPage();
        }
        const Chart& chart = snapshot.distributions[page];
        // Many tabs need short names, and setting one scrolls them back.
        QString title = QString::fromStdString(chart.title);
        if (snapshot.distributions.size() > 2 && title.startsWith("Unfolded ")) {
            title = plainText(chart.yLabel);
        }
        if (distributions_->tabText(page) != title) {
            distributions_->setTabText(page, title);
        }
        qobject_cast<ChartPlot*>(distributions_->widget(page))
            ->setChart(chart, snapshot.report.settings.separations, snapshot.shown);
    }
}

} // namespace depletion
