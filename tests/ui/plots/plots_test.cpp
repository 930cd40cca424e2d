#include "tests/support/suite.h"
#include "ui/plots/chart_plot.h"
#include "ui/plots/potential_plot.h"
#include "ui/theme/colours.h"
#include "ui/theme/rich_text.h"

#include <QAction>
#include <QApplication>
#include <QPainter>
#include <QRegularExpression>
#include <QSignalSpy>
#include <QSvgRenderer>
#include <QTest>
#include <QXmlStreamReader>

#include <algorithm>
#include <clocale>
#include <cmath>

namespace plots_test {

using namespace depletion;

namespace {

/// At q = 0.1: converged, converged, rough, and not yet measured.
Report sampleReport(double eta = 0.32) {
    Report report;
    report.settings.system = {.q = 0.1, .solvent = {eta}};
    report.settings.separations = {1, 1.06, 1.1, 1.2};
    report.estimates.points = {{.r = 1, .potential = {-5.25, 0.5}},
                               {.r = 1.06, .potential = {2.5, 1.5}},
                               {.r = 1.1, .potential = {-2, {}}},
                               {.r = 1.2}};
    return report;
}

std::vector<double> manySeparations() {
    std::vector<double> separations(31);
    std::ranges::generate(separations, [step = 0]() mutable { return (100 + step++) / 100.0; });
    return separations;
}

/// Poisson distributions with slightly different means.
Chart distributions() {
    Chart chart{.title = "Distribution", .xLabel = "N_o", .yLabel = "ln p(N_o)", .closeUp = Chart::Interval{0, 3}};
    auto separations = manySeparations();
    separations.push_back(farApart);
    for (const double r : separations) {
        Series& series = chart.series.emplace_back(Series{.label = QString::number(r).toStdString(), .r = r});
        const double mean = 190 - 5 / (r * r * r);
        for (int n = 0; n < 200; ++n) {
            series.x.push_back(n);
            series.y.push_back(n * std::log(mean) - mean - std::lgamma(n + 1));
        }
    }
    return chart;
}

Chart timeSeries(double height) {
    return {.title = "Time series",
            .xLabel = "sweeps",
            .yLabel = "N_o",
            .series = {{.r = 1.06, .x = {0, 10, 20, 30}, .y = {0, height, height, 0}}},
            .guides = {{"empty", 0}},
            .isTimeSeries = true};
}

void display(Plot& plot) {
    plot.resize(480, 260);
    plot.show();
    QVERIFY(QTest::qWaitForWindowExposed(&plot));
}

/// Whether something within a pixel of this place has about that colour.
bool painted(Plot& plot, const QPointF& place, const QColor& colour) {
    QCoreApplication::processEvents();
    const QImage image = plot.grab().toImage();
    const QPoint centre = (image.devicePixelRatio() * place).toPoint();
    for (int i = 0; i < 25; ++i) {
        const QColor seen = image.pixelColor(centre + QPoint(i % 5 - 2, i / 5 - 2));
        if (std::hypot(seen.red() - colour.red(), seen.green() - colour.green(), seen.blue() - colour.blue()) < 25) {
            return true;
        }
    }
    return false;
}

QAction* action(Plot& plot, const QString& word) {
    const auto actions = plot.actions();
    return *std::ranges::find_if(actions, [&](const QAction* each) { return each->text().contains(word); });
}

/// The pieces of text in an SVG, with "|" between them. Empty if it is not well formed.
QString textOf(const QByteArray& svg) {
    QStringList pieces;
    QXmlStreamReader reader(svg);
    while (!reader.atEnd()) {
        if (reader.readNext() == QXmlStreamReader::StartElement && reader.name() == QString("text")) {
            pieces << reader.readElementText();
        }
    }
    return reader.hasError() ? QString() : pieces.join('|');
}

} // namespace

/// Runs at scale factor 2, where thin lines have pixels of their own colour.
class PlotsTest : public QObject {
    Q_OBJECT

public:
    /// Qt Test calls this before it makes the application.
    static void initMain() { qputenv("QT_SCALE_FACTOR", "2"); }

private slots:
    void markupBecomesSubscripts() {
        QCOMPARE(richText("ln p(N_o) < r_bb/σ_b"), "ln p(N<sub>o</sub>) &lt; r<sub>bb</sub>/σ<sub>b</sub>");
        QCOMPARE(numberText(-1.5), "−1.5");
        QCOMPARE(numberText(-0.001, 'f', 1), "0.0");
    }

    void onlyConvergedPointsAreFilledAndHaveBars() {
        PotentialPlot plot;
        const Report report = sampleReport();
        plot.setReport(report, farApart);
        display(plot);
        const Colours colours(plot.palette());
        const QColor bar = plot.figure().curves.back().colour;
        QCOMPARE(plot.pointCount(), 3);
        QVERIFY(plot.xRange().contains(1) && plot.xRange().contains(1.2));
        QVERIFY(plot.yRange().contains(-5.75) && plot.yRange().contains(4));

        QVERIFY(painted(plot, plot.pixelOf(1.06, 2.5), colours.separation(1.06, report.settings.separations)));
        QVERIFY(painted(plot, plot.pixelOf(1.06, 3.8), bar));
        QVERIFY(!painted(plot, plot.pixelOf(1.06, 4.4), bar));
        QVERIFY(painted(plot, plot.pixelOf(1.1, -2), colours.background));
        QVERIFY(painted(plot, plot.pixelOf(1.1, -2) + QPointF(3.5, 0), colours.separation(1.1, {1, 1.06, 1.1, 1.2})));
        QVERIFY(!painted(plot, plot.pixelOf(1.1, -2.6), bar));

        QVERIFY(plot.readoutAt(plot.pixelOf(1, -5.25)).contains("−5.25 ± 0.50"));
        QVERIFY(plot.readoutAt(plot.pixelOf(1.1, -2)).contains("not converged"));
        QVERIFY(plot.readoutAt(plot.pixelOf(1.18, 3)).isEmpty());
    }

    void aClickChoosesASeparationOnEitherAxis() {
        PotentialPlot plot;
        plot.setReport(sampleReport(), 1.06);
        display(plot);
        QSignalSpy clicks(&plot, &PotentialPlot::separationClicked);
        const auto click = [&](double x) {
            QTest::mouseClick(plot.focusProxy(), Qt::LeftButton, {}, plot.pixelOf(x, 1).toPoint());
        };
        click(1.15);
        QVERIFY(clicks.empty());
        click(1.2);
        QCOMPARE(clicks.takeFirst().front().toDouble(), 1.2);

        action(plot, "gap")->trigger();
        QCoreApplication::processEvents();
        QCOMPARE(plot.figure().markedX.value_or(0), 0.6);
        click(0.6);
        QCOMPARE(clicks.takeFirst().front().toDouble(), 1.06);
    }

    void aSinglePointHasRoomAroundIt() {
        PotentialPlot plot;
        Report report = sampleReport();
        report.settings.separations = {1.06};
        report.estimates.points = {report.estimates.points[1]};
        plot.setReport(report, 1.06);
        QVERIFY(plot.xRange().contains(1) && plot.xRange().contains(1.15) && !plot.xRange().contains(1.3));
        QVERIFY(plot.yRange().contains(0) && plot.yRange().contains(4));
    }

    void earlierRunsAreNamedByWhatDiffers() {
        PotentialPlot plot;
        plot.setReport(sampleReport(), 1);
        plot.setOtherRuns({{sampleReport(), 7, 0, 0, "run 7"}, {sampleReport(0.2), 4, 0, 1, "run 4"}, {Report(), 8}});
        QCOMPARE(plot.pointCount(), 9);
        QStringList labels;
        for (const Figure::Key& key : plot.figure().keys) {
            labels << QString::fromStdString(key.label);
        }
        QCOMPARE(labels, QStringList({"η = 0.32", "η = 0.32, run 7", "η = 0.2", "not converged"}));
        QCOMPARE(plot.figure().state.value(), "q = 0.1, hard depletants");
    }

    void aKeyHasTheColourOfItsPointsAndNoOtherHasIt() {
        PotentialPlot plot;
        Report report = sampleReport();
        plot.setReport(report, 1);
        QCOMPARE(plot.figure().keys.front().colours.front(), plot.figure().curves.back().points.front().colour);
        std::vector<PotentialPlot::OtherRun> others;
        while (others.size() < 20) {
            others.push_back(
                {sampleReport(0.01 * static_cast<double>(others.size())), 1, others.size(), others.size()});
        }
        plot.setOtherRuns(others);
        QSet<QRgb> colours;
        for (const Figure::Curve& curve : plot.figure().curves) {
            const auto key = std::ranges::find(plot.figure().keys, curve.name, &Figure::Key::label);
            QVERIFY(key->colours == std::vector{curve.colour} && !curve.points.front().colour.isValid());
            colours << curve.colour.rgb();
        }
        QCOMPARE(colours.size(), 21);
    }

    void stagesHaveTheirCouplingsAndNoNegativeTick() {
        Chart chart = timeSeries(2);
        chart.secondsPerSweep = 0.1;
        chart.yCompanion = {"λ", {1, 0.25, 1e-9}};
        ChartPlot plot;
        plot.setChart(chart, {}, farApart);
        display(plot);
        action(plot, "CPU")->trigger();
        QCOMPARE(plot.xRange().to, 3.0);
        QTest::keyClick(plot.focusProxy(), Qt::Key_Minus);
        QVERIFY(plot.xRange().from < 0 && plot.yRange().from < -0.5);
        const QString text = textOf(plot.exported({.format = "svg", .typeSize = 18}));
        QVERIFY2(text.contains("1 (0.25)") && text.contains("CPU time") &&
                     !text.contains(QRegularExpression("(^|\\|)−")),
                 qPrintable(text));
    }

    void everyHistogramIsKeyed() {
        Chart chart{.title = "Overlapping histograms"};
        for (int stage = 0; stage < 16; ++stage) {
            chart.series.push_back({.label = "ln λ = −" + std::to_string(stage) + ".25", .x = {0, 1}, .y = {0, 1}});
        }
        ChartPlot plot;
        plot.setChart(chart, {1}, 1);
        const QString text = textOf(plot.exported({.format = "svg", .typeSize = 18}));
        QVERIFY2(text.count(".25") == 16 && text.count("λ") == 1, qPrintable(text));
    }

    void anSvgKeepsItsCurvesWithinTheAxes() {
        ChartPlot plot;
        plot.setChart(timeSeries(100), {}, farApart);
        display(plot);
        for (int zoom = 0; zoom < 2; ++zoom) {
            QTest::keyClick(plot.focusProxy(), Qt::Key_Plus);
        }
        const auto inkIn = [&](const QImage& image) {
            QRect inked;
            for (int i = 0; i < image.width() * image.height(); ++i) {
                const QPoint pixel(i % image.width(), i / image.width());
                const QColor colour = image.pixelColor(pixel);
                inked |= colour.red() - colour.blue() > 100 ? QRect(pixel, pixel) : QRect();
            }
            return inked;
        };
        const ExportChoices choices{.pixels = {640, 360}, .format = "png", .typeSize = 18};
        const QImage png = QImage::fromData(plot.exported(choices));
        QImage svg(png.size(), png.format());
        QPainter painter(&svg);
        QSvgRenderer(plot.exported({.pixels = choices.pixels, .format = "svg", .typeSize = 18})).render(&painter);
        QVERIFY(!inkIn(png).isEmpty() && inkIn(png).adjusted(-3, -3, 3, 3).contains(inkIn(svg)) &&
                !inkIn(svg).isEmpty());
    }

    void theShownDistributionStandsOutInTheInset() {
        ChartPlot plot;
        plot.setChart(distributions(), manySeparations(), 1.06);
        display(plot);
        QCOMPARE(plot.pointCount(), 32 * 200);
        QCOMPARE(plot.figure().keys.size(), 3U);
        QCOMPARE(plot.figure().curves.back().name, "1.06");
        const Figure::Point point = plot.figure().curves.back().points[30];
        const QColor colour = Colours(plot.palette()).separation(1.06, manySeparations());
        QVERIFY(painted(plot, plot.pixelOf(point.x, point.y), colour));

        QVERIFY(!plot.insetArea().isEmpty());
        QVERIFY(plot.readoutAt(plot.insetArea().bottomLeft() + QPoint(10, -12)).contains("N<sub>o</sub> = 0<"));
        for (const Figure::Point& each : plot.figure().curves.back().points) {
            QVERIFY(!plot.insetArea().contains(plot.pixelOf(each.x, each.y).toPoint()));
        }
    }

    void theTimeSeriesHasTheColourOfOverlapsInAnyPalette() {
        ChartPlot plot;
        plot.setChart(timeSeries(100), {1.06}, 1.06);
        display(plot);
        QVERIFY(painted(plot, plot.pixelOf(15, 100), Colours(plot.palette()).overlapping));
        plot.setPalette(QPalette(QColor(40, 40, 40)));
        const Colours dark(plot.palette());
        QVERIFY(dark.dark && painted(plot, {1, 1}, dark.background));
        QCOMPARE(plot.figure().curves.front().colour, dark.overlapping);
    }

    void pointsThatAreNotFiniteAreSkipped() {
        ChartPlot plot;
        plot.setChart({.series = {{.x = {0, 1, 2, 3}, .y = {-farApart, std::nan(""), 7}}}}, {}, farApart);
        QCOMPARE(plot.pointCount(), 1);
        QVERIFY(plot.xRange().length() > 0 && plot.yRange().contains(7));
        plot.setChart({}, {}, farApart);
        QVERIFY(plot.pointCount() == 0 && plot.yRange().length() > 0);
    }

    void axesHoldStillAndKeepTheUsersZoom() {
        ChartPlot plot;
        plot.setChart(timeSeries(100), {}, farApart);
        display(plot);
        const Span steady = plot.yRange();
        for (const double height : {104, 93, 100}) {
            plot.setChart(timeSeries(height), {}, farApart);
            QVERIFY(plot.yRange() == steady);
        }
        QVERIFY(!action(plot, "Reset")->isEnabled());

        QTest::keyClick(plot.focusProxy(), Qt::Key_Plus);
        QCOMPARE(plot.xRange().length(), 24.0);
        QTest::mousePress(plot.focusProxy(), Qt::LeftButton, {}, {200, 100});
        QTest::mouseMove(plot.focusProxy(), {100, 100});
        QTest::mouseRelease(plot.focusProxy(), Qt::LeftButton, {}, {100, 100});
        QCOMPARE_GT(plot.xRange().from, 8);
        const Span zoomed = plot.yRange();
        plot.setChart(timeSeries(500), {}, farApart);
        QVERIFY(plot.yRange() == zoomed);

        action(plot, "Reset")->trigger();
        QVERIFY(plot.yRange().contains(500) && plot.xRange() == (Span{0, 30}));
    }

    void exportsInAnyLocale() {
        QLocale::setDefault(QLocale::German);
        std::setlocale(LC_NUMERIC, "de_DE.UTF-8");
        PotentialPlot plot;
        plot.setReport(sampleReport(), 1);
        display(plot);
        const QPointF before = plot.pixelOf(1.1, 0);

        plot.setState("q = 0.1, η = 0.32, hard depletants", "seed 7");
        QCOMPARE(plot.exported({.format = "csv"}),
                 "# Depletion potential\n# q = 0.1, η = 0.32, hard depletants\n# seed 7\n"
                 "series,r_bb / σ_b,W / kT,error\n"
                 "\"q = 0.1, η = 0.32\",1,-5.25,0.5\n"
                 "\"q = 0.1, η = 0.32\",1.06,2.5,1.5\n"
                 "\"q = 0.1, η = 0.32\",1.1,-2,\n");
        const QImage image = QImage::fromData(plot.exported({.pixels = {1001, 777}, .format = "png", .typeSize = 24}));
        QVERIFY(image.size() == QSize(1001, 777) && !image.allGray());
        const QByteArray pdf = plot.exported({.format = "pdf", .typeSize = 18});
        QVERIFY(pdf.startsWith("%PDF") && pdf.contains("/FontFile") && !pdf.contains("/Subtype /Image"));
        const QString text = textOf(plot.exported({.format = "svg", .typeSize = 18, .title = "<b>My_W & co"}));
        QVERIFY2(text.contains("<b>My_W & co") && text.count("η = 0.32") == 1, qPrintable(text));
        QVERIFY(!textOf(plot.exported({.format = "svg", .typeSize = 18, .title = "", .withState = false}))
                     .contains("hard"));
        QCOMPARE(plot.pixelOf(1.1, 0), before);
    }
};

const testing::Suite<PlotsTest, QApplication> suite;

} // namespace plots_test

#include "plots_test.moc"
