#include "ui/pages/suspension/suspension_plots.h"

#include "engine/theory/free_volume.h"
#include "ui/plots/figure_plot.h"
#include "ui/plots/theory_curves.h"
#include "ui/theme/colours.h"

#include <QTabWidget>

#include <fmt/format.h>

#include <bit>

namespace depletion {
namespace {

using theory::Coexistence;

/// Both branches. A plot draws from left to right, so each is cut where it turns.
void addBinodal(Figure& figure, std::span<const Coexistence> binodal, Figure::Curve style) {
    constexpr double jitter = 5e-4;
    for (const auto phase : {&Coexistence::thin, &Coexistence::dense}) {
        for (std::size_t start = 0, end = 0; start + 1 < binodal.size(); start = end) {
            Figure::Curve piece = style;
            piece.points = {{binodal[start].*phase, binodal[start].eta}};
            const double way = binodal[start + 1].*phase < binodal[start].*phase ? -1 : 1;
            for (end = start; end + 1 < binodal.size(); ++end) {
                const double advance = way * (binodal[end + 1].*phase - piece.points.back().x);
                if (advance < -jitter) {
                    break;
                }
                piece.points.push_back({piece.points.back().x + way * std::max(0.0, advance), binodal[end + 1].eta});
            }
            if (way < 0) {
                std::ranges::reverse(piece.points);
            }
            figure.add(std::move(piece));
            style.name.clear();
        }
    }
}

void nameRegions(Figure& figure, const theory::PhaseDiagram& diagram) {
    const double top = diagram.highestEta;
    const auto add = [&figure](const QString& text, double phi, double eta) {
        figure.labels.push_back({text.toStdString(), phi, eta});
    };
    add(QObject::tr("fluid"), 0.1, 0.06 * top);
    add(QObject::tr("crystal"), 0.665, 0.045 * top);
    const bool liquid = diagram.critical && diagram.critical->stable;
    if (!liquid || diagram.tripleEta.value_or(top) < 0.88 * top) {
        add(liquid ? QObject::tr("gas + crystal") : QObject::tr("fluid + crystal"), 0.45, 0.93 * top);
    }
    if (const double end = diagram.tripleEta.value_or(top); liquid && end - diagram.critical->eta > 0.13 * top) {
        add(QObject::tr("gas + liquid"), diagram.critical->phi + 0.03, std::lerp(diagram.critical->eta, end, 0.7));
    }
}

Figure diagramFigure(const theory::PhaseDiagram& diagram, double phi, double eta, const Colours& colours) {
    Figure figure{.title = QObject::tr("Phases by free-volume theory").toStdString(),
                  .xLabel = QObject::tr("φ of the big spheres").toStdString(),
                  .yLabel = QObject::tr("η of the reservoir").toStdString(),
                  .rider = Figure::Point{phi, eta},
                  .estimates = true,
                  .xRange = Span{0, 0.75},
                  .yRange = Span{0, diagram.highestEta},
                  .state = fmt::format("q = {:.4g}, ideal depletants", diagram.q)};
    addBinodal(figure, diagram.fluidAndCrystal, {QObject::tr("freezing").toStdString(), colours.sphereA, 1.8});
    addBinodal(figure, diagram.twoCrystals, {QObject::tr("two crystals").toStdString(), colours.attracted, 1.5});
    if (const auto& critical = diagram.critical; critical && critical->eta < diagram.highestEta) {
        const QString name =
            critical->stable ? QObject::tr("gas and liquid") : QObject::tr("gas and liquid, metastable");
        addBinodal(figure, diagram.gasAndLiquid,
                   {name.toStdString(),
                    colours.overlapping,
                    1.8,
                    Marker::none,
                    {},
                    critical->stable ? Qt::SolidLine : Qt::DashLine});
        figure.add({{}, colours.overlapping, 1.3, Marker::diamond, {{critical->phi, critical->eta, 0}}});
    }
    nameRegions(figure, diagram);
    return figure;
}

Figure pairsFigure(const SuspensionView& view, const Colours& colours) {
    const Series& g = view.recentG;
    Figure figure{.title = QObject::tr("Pair distribution").toStdString(),
                  .xLabel = "r / σ_b",
                  .yLabel = "g(r)",
                  .zeroLine = true,
                  .xRange = Span{0.97, g.x.back()}};
    Figure::Curve counted{QObject::tr("lately").toStdString(), colours.text, 1.5};
    double beyondWell = 1;
    for (std::size_t bin = 0; bin < g.x.size(); ++bin) {
        counted.points.push_back({g.x[bin], g.y[bin]});
        beyondWell = g.x[bin] > view.potential->bond() + 0.1 ? std::max(beyondWell, g.y[bin]) : beyondWell;
    }
    // The peak at contact may be a hundred times as high as those that tell a gel from a crystal.
    if (const double top = 3 * std::ceil(beyondWell); g.y.front() > 1.3 * top) {
        figure.yRange = {0, top};
        figure.labels = {{QObject::tr("← up to %1").arg(qRound(g.y.front())).toStdString(),
                          std::lerp(1.0, g.x.back(), 0.24), 0.87 * figure.yRange->to}};
    }
    figure.add(std::move(counted));
    figure.addBackdrop({QObject::tr("exp(−W), for a lone pair").toStdString(), colours.dense, 1.4, Marker::none,
                        sampled({1, g.x.back()}, [&](double r) { return std::exp(-view.potential->at(r)); }),
                        Qt::DashLine});
    return figure;
}

Figure sizesFigure(const SuspensionView& view, const Colours& colours) {
    Figure figure{.title = QObject::tr("Cluster sizes").toStdString(),
                  .xLabel = QObject::tr("spheres in the cluster, at least").toStdString(),
                  .yLabel = QObject::tr("% of the spheres").toStdString(),
                  .yRange = Span{0, 105}};
    const auto classOf = [](int size) { return static_cast<int>(std::bit_width(static_cast<unsigned>(size))) - 1; };
    const int classes = classOf(view.controls.spheres) + 1;
    Figure::Curve bars{.colour = colours.sphereA, .filled = true};
    for (int each = -1; each <= classes; ++each) { // with an empty one at each end, for the edges of the bars
        bars.points.push_back({static_cast<double>(each), 0});
        figure.xNames.insert(figure.xNames.end(), each >= 0 && each < classes ? 1 : 0,
                             each < 10 ? std::to_string(1 << std::max(0, each)) : fmt::format("{}k", 1 << (each - 10)));
    }
    for (const int size : view.clusters.size) {
        bars.points.at(classOf(size) + 1).y += 100.0 / view.controls.spheres;
    }
    figure.xRange = {-0.6, classes - 0.4};
    figure.add(std::move(bars));
    return figure;
}

Figure wellFigure(const SuspensionView& view, const Colours& colours) {
    const PairPotential& potential = *view.potential;
    Figure figure{.title = QObject::tr("Pair potential").toStdString(),
                  .xLabel = "r / σ_b",
                  .yLabel = "W / kT",
                  .zeroLine = true};
    figure.add({view.controls.source.name(), colours.sphereA, 1.8, Marker::none,
                sampled({1, 1 + 1.3 * (potential.cutOff() - 1)}, [&](double r) { return potential.at(r); })});
    figure.padX();
    return figure;
}

} // namespace

SuspensionPlots::SuspensionPlots()
    : QSplitter(Qt::Vertical), diagramPlot_(new FigurePlot("phaseDiagram")), pairs_(new FigurePlot("suspensionPairs")),
      sizes_(new FigurePlot("suspensionSizes")), potential_(new FigurePlot("suspensionPotential")) {
    setChildrenCollapsible(false);
    auto* pages = new QTabWidget;
    pages->setDocumentMode(true);
    pages->addTab(pairs_, "g(r)");
    pages->addTab(sizes_, tr("Cluster sizes"));
    pages->addTab(potential_, "W");
    addWidget(diagramPlot_);
    addWidget(pages);
    setSizes({5500, 4500});
    diagramPlot_->setOnClick([this](double phi, double eta) { emit stateWanted(phi, eta); });
}

void SuspensionPlots::showState(const SuspensionControls& controls) {
    const System& system = controls.source.system;
    phases_ = theory::phasesAt(system.q, controls.phi, system.solvent.eta);
    if (const std::pair state(system.q, system.solvent.eta); std::exchange(diagramState_, state) != state) {
        diagram_ = theory::phaseDiagram(system.q, std::ceil(5.3 * system.solvent.eta) / 5);
    }
    diagramPlot_->setRecipe([diagram = diagram_, phi = controls.phi, eta = system.solvent.eta](const Colours& colours) {
        return diagramFigure(diagram, phi, eta, colours);
    });
    nameState(*this, fmt::format("φ = {}, {}", controls.phi, describeState(system)));
}

void SuspensionPlots::showView(const std::shared_ptr<const SuspensionView>& view) {
    // Drawing a plot takes time from the picture.
    if (sinceView_.isValid() && !sinceView_.hasExpired(300)) {
        return;
    }
    sinceView_.start();
    pairs_->setRecipe([view](const Colours& colours) { return pairsFigure(*view, colours); });
    sizes_->setRecipe([view](const Colours& colours) { return sizesFigure(*view, colours); });
    potential_->setRecipe([view](const Colours& colours) { return wellFigure(*view, colours); });
}

} // namespace depletion
