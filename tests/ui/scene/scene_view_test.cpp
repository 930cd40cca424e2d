#include "tests/support/suite.h"
#include "tests/ui/scene/sample_scenes.h"
#include "ui/scene/overlay.h"
#include "ui/scene/scene_canvas.h"
#include "ui/scene/scene_view.h"

#include <QAbstractButton>
#include <QAction>
#include <QApplication>
#include <QComboBox>
#include <QSlider>
#include <QTest>

#include <numbers>

namespace scene_view_test {

using namespace depletion;

namespace {

bool alike(const QColor& a, const QColor& b) {
    return std::abs(a.red() - b.red()) + std::abs(a.green() - b.green()) + std::abs(a.blue() - b.blue()) <= 4;
}

} // namespace

/// Runs at scale factor 2, where mixing up logical and device pixels shows.
class SceneViewTest : public QObject {
    Q_OBJECT

public:
    /// Qt Test calls this before it makes the application.
    static void initMain() {
        qputenv("QT_SCALE_FACTOR", "2");
        SceneView::requestOpenGlFormat();
    }

private slots:
    void init() {
        view_ = std::make_unique<SceneView>();
        view_->resize(640, 480);
        view_->show();
        QVERIFY(QTest::qWaitForWindowExposed(view_.get()));
    }

    void cleanup() { view_.reset(); }

    void theFluidIsInThePixels() {
        view_->setScene(filledBox(0.1F, 8300), "r = 1.2");
        QCOMPARE(view_->picture().size(), 2 * canvas().size());
        // In σb². Caps fill about a quarter of the section, less their rims.
        QCOMPARE_GT(areaOf(colours().smallSphere), 0.6);
        QCOMPARE_GT(areaOf(colours().overlapping), 0.02);
        QCOMPARE_GT(areaOf(colours().probe), 0.02);
        QVERIFY(alike(colourAt({0, 0.3F, 0}), colours().sphereA));

        view_->setScene(emptyBox(0.1F), "r = 1.2");
        QCOMPARE_LT(areaOf(colours().smallSphere), 0.01);
        QCOMPARE(areaOf(colours().overlapping), 0.0);
    }

    void capsHaveTheirTrueSize() {
        Scene scene = emptyBox(0.6F);
        scene.smallSpheres = {{{1.9F, 0.5F, 0.18F}, true}};
        view_->setScene(scene, {});
        control<QAbstractButton>("View along z")->click();
        const auto isDisc = [&](const QColor& colour, double radius) {
            return std::abs(areaOf(colour) / (std::numbers::pi * radius * radius) - 0.95) < 0.06;
        };
        QVERIFY(isDisc(colours().overlapping, 0.24));
        QVERIFY(isDisc(colours().sphereA, 0.5));

        control<QSlider>("Cut position")->setValue(30);
        QVERIFY(isDisc(colours().sphereA, 0.4));
        control<QAbstractButton>("Cut")->click();
        QCOMPARE_LT(areaOf(colours().sphereA), 0.1);
        QVERIFY(!alike(colourAt({0, 0.3F, 0}), colours().background));
    }

    void probesLetTheirInsideShow() {
        Scene scene = emptyBox(0.2F);
        scene.smallSpheres = {{{1.2F, 0.25F, 0}}};
        view_->setScene(scene, {});
        QVERIFY(alike(colourAt({1.7F, 0, 0}), colours().probe));
        QVERIFY(alike(colourAt({1.2F, 0.25F, 0}), colours().smallSphere));

        scene.bodies[1].probe = Probe::sphere;
        view_->setScene(scene, {});
        QVERIFY(alike(colourAt({1.2F, 0.25F, 0}), mixed(colours().smallSphere, colours().probe, 0.15)));
    }

    void theCutTurnsAndPerspectiveAgreesWithTheCamera() {
        Scene scene = emptyBox(0.2F);
        scene.smallSpheres = {{{2.1F, 0, 0.8F}, true}};
        view_->setScene(scene, {});
        QCOMPARE(areaOf(colours().overlapping), 0.0);
        QTest::keyClick(control<QComboBox>("Cut direction"), Qt::Key_Up);
        view_->findChild<QAction*>("perspective")->trigger();
        QVERIFY(canvas().camera().perspective);
        QCOMPARE_GT(canvas().camera().backward().y(), 0.8F);
        QVERIFY(alike(colourAt({2.1F, 0, 0.8F}), colours().overlapping));
    }

    void aClickShowsASpheresData() {
        Scene scene = emptyBox(0.1F);
        scene.smallSpheres = {{{2, 0.7F, 0}}, {{1.2F, -0.53F, 0}, true}};
        view_->setScene(scene, "first");
        QTRY_VERIFY(shows("first"));
        QTest::mouseClick(&canvas(), Qt::LeftButton, {}, canvas().pixelOf({1.2F, -0.53F, 0}).toPoint());
        const QString data = canvas().accessibleDescription();
        QVERIFY2(data.contains("Small sphere 1, counts toward") && data.contains("0.530 σb from B, gap −0.20"),
                 qPrintable(data));
        QCOMPARE_GT(areaOf(colours().selection), 0.0);

        // Deleting another sphere changes its index.
        scene.smallSpheres.erase(scene.smallSpheres.begin());
        view_->setScene(scene, "second");
        QTRY_VERIFY(shows("second"));
        QVERIFY(canvas().selection()->present && canvas().selection()->ball.index == 0);
        view_->setScene(emptyBox(0.1F), "third");
        QTRY_VERIFY(!canvas().selection()->present);
        QTest::keyClick(&canvas(), Qt::Key_Escape);
        QVERIFY(!canvas().selection());
    }

    void theCameraFramesThePairAndAClickShowsTheBox() {
        Scene scene = emptyBox(1);
        scene.boxLow = {-8.5, -8, -8};
        scene.boxHigh = {9.5, 8, 8};
        view_->setScene(scene, {});
        const auto widthOfA = [this] { return 1 / canvas().camera().pixelSize / canvas().camera().picture.height(); };
        QCOMPARE_GT(widthOfA(), 0.25);
        control<QAbstractButton>("Whole box")->click();
        QCOMPARE_LT(widthOfA(), 1.0 / 16);
    }

    void theCameraFramesABoxUntilTheUserMovesIt() {
        control<QAbstractButton>("Whole box")->click();
        view_->setScene(filledBox(0.25F, 300), {});
        const Camera framed = canvas().camera();
        view_->resize(400, 300);
        QTRY_COMPARE_GT(canvas().camera().pixelSize, 1.4F * framed.pixelSize);

        QTest::keyClick(&canvas(), Qt::Key_Plus);
        QTest::mousePress(&canvas(), Qt::LeftButton, {}, {100, 100});
        QTest::mouseMove(&canvas(), {150, 100});
        QTest::mouseRelease(&canvas(), Qt::LeftButton, {}, {150, 100});
        const Camera moved = canvas().camera();
        QCOMPARE_LT(moved.azimuth, framed.azimuth - 10);
        view_->setScene(filledBox(0.25F, 200), {});
        QVERIFY(canvas().camera() == moved);
        view_->resize(640, 480);
        QTRY_COMPARE(canvas().camera().picture, framed.picture);
        QCOMPARE(canvas().camera().pixelSize, moved.pixelSize);
        control<QAbstractButton>("Reset camera")->click();
        QVERIFY(canvas().camera() == framed);

        QTest::keyClick(&canvas(), Qt::Key_Plus);
        Scene larger = emptyBox(1);
        larger.boxHigh = {9, 8, 8};
        view_->setScene(larger, {});
        QCOMPARE_GT(canvas().camera().pixelSize, 2 * framed.pixelSize);
    }

    void theNewestSceneReachesTheScreen() {
        for (int i = 0; i <= 30; ++i) {
            view_->setScene(filledBox(0.1F, 3000 + i), QString::number(i));
            QCoreApplication::processEvents();
        }
        QTRY_VERIFY(shows("30"));
        QCOMPARE(canvas().grab().toImage(), view_->picture());
    }

    void followsThePalette() {
        view_->setScene(emptyBox(0.1F), {});
        const QColor light = colours().sphereA;
        view_->setPalette(QPalette(QColor(40, 40, 40)));
        QVERIFY(colours().dark && colours().sphereA != light);
        QTRY_VERIFY(canvas().frame() && canvas().frame()->shot.colours.dark);
        QVERIFY(alike(canvas().frame()->image.pixelColor(0, 0), colours().background));
        QVERIFY(alike(colourAt({0, 0.3F, 0}), colours().sphereA));
    }

    void everyControlIsNamedAndReachable() {
        for (const char* name : {"Cut", "Cut direction", "Cut position", "View along x", "View along y", "View along z",
                                 "What the scene shows", "Reset camera"}) {
            const QWidget* widget = control<QWidget>(name);
            QVERIFY2(widget && !widget->toolTip().isEmpty() && (widget->focusPolicy() & Qt::TabFocus) != 0, name);
        }
    }

private:
    SceneCanvas& canvas() { return view_->canvas(); }
    Colours colours() { return Colours(view_->palette()); }
    bool shows(const QString& caption) { return canvas().frame() && canvas().frame()->shot.caption == caption; }

    template <class Control>
    Control* control(const QString& name) {
        const auto controls = view_->findChildren<Control*>();
        const auto found = std::ranges::find(controls, name, &QWidget::accessibleName);
        return found == controls.end() ? nullptr : *found;
    }

    QColor colourAt(const QVector3D& point) {
        return view_->picture().pixelColor((2 * canvas().pixelOf(point)).toPoint());
    }

    /// In σb², without the legend.
    double areaOf(const QColor& colour) {
        const QImage image = view_->picture();
        const QRect area = pictureArea(canvas().size(), canvas().font());
        int count = 0;
        for (int y = 2 * area.top(); y < 2 * area.bottom(); ++y) {
            for (int x = 0; x < image.width(); ++x) {
                count += alike(image.pixelColor(x, y), colour) ? 1 : 0;
            }
        }
        return count * std::pow(canvas().camera().pixelSize / 2, 2);
    }

    std::unique_ptr<SceneView> view_;
};

const testing::Suite<SceneViewTest, QApplication> suite;

} // namespace scene_view_test

#include "scene_view_test.moc"
