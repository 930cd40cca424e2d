#include "tests/support/suite.h"
#include "tests/ui/scene/sample_scenes.h"
#include "ui/scene/framing.h"

#include <QTest>

#include <set>

namespace section_test {

using namespace depletion;

namespace {

Camera cameraOn(const Scene& scene, const QVector3D& direction, bool perspective = false) {
    Camera camera{.perspective = perspective, .picture = {800, 500}};
    camera.lookFrom(direction);
    camera.frame(boxCorners(scene), 0);
    return camera;
}

std::set<std::size_t> smallOnes(const Section& section) {
    std::set<std::size_t> indices;
    for (const Ball& ball : section.balls) {
        if (ball.isSmall()) {
            indices.insert(ball.index);
        }
    }
    return indices;
}

} // namespace

class SectionTest : public QObject {
    Q_OBJECT

private slots:
    void cameraFramesProjectsAndZooms_data() {
        QTest::addColumn<bool>("perspective");
        QTest::newRow("orthographic") << false;
        QTest::newRow("perspective") << true;
    }

    void cameraFramesProjectsAndZooms() {
        QFETCH(bool, perspective);
        const Scene scene = emptyBox(0.1F);
        Camera camera = cameraOn(scene, {1, 2, 3}, perspective);
        double reach = 0;
        for (const QVector3D& corner : boxCorners(scene)) {
            const QPointF pixel = camera.project(corner);
            reach = std::max({reach, std::abs(pixel.x() / 400 - 1), std::abs(pixel.y() / 250 - 1)});
            const Ray ray = camera.rayThrough(pixel);
            QCOMPARE_LT(corner.distanceToLine(ray.origin, ray.direction), 1e-4);
        }
        QVERIFY(reach > 0.95 && reach < 1);

        const QVector3D point = camera.focus + 0.5F * camera.right();
        const QPointF pixel = camera.project(point);
        camera.zoom(3, pixel);
        QCOMPARE_LT((camera.project(point) - pixel).manhattanLength(), 0.01);
    }

    void whatWasShownStaysInSightUnlessItIsMereRounding() {
        const Scene scene = emptyBox(0.1F);
        const Bounds action = actionIn(scene, {}).value();
        const auto endAfter = [&](float further) {
            return actionIn(scene, Bounds{action.low, action.high + QVector3D(further, 0, 0)}).value().high.x();
        };
        QVERIFY(endAfter(1e-6F) == action.high.x());
        QCOMPARE(endAfter(0.5F), action.high.x() + 0.5F);
        QCOMPARE(endAfter(50), action.high.x());
    }

    void theSideTowardTheCameraIsTakenAway() {
        Scene scene = emptyBox(0.1F);
        scene.smallSpheres = {{{2, 0, 0.3F}}, {{2, 0.5F, 0.04F}}, {{2, -0.5F, -0.3F}}};
        QCOMPARE(smallOnes(sectionOf(scene, Plane{}, cameraOn(scene, {0, 0, 1}))), (std::set<std::size_t>{1, 2}));
        QCOMPARE(smallOnes(sectionOf(scene, Plane{}, cameraOn(scene, {0, 0, -1}))), (std::set<std::size_t>{0, 1}));
        QCOMPARE(smallOnes(sectionOf(scene, {}, cameraOn(scene, {0, 0, 1}))).size(), 3U);
    }

    void deepSpheresAreLeftOutButNoCutOne() {
        const Scene scene = filledBox(0.1F, 8300);
        const auto drawn = smallOnes(sectionOf(scene, Plane{}, cameraOn(scene, {0.3F, 0.2F, 1})));
        QVERIFY(drawn.size() > 1000 && drawn.size() < 2600);
        for (std::size_t i = 0; i < scene.smallSpheres.size(); ++i) {
            QVERIFY(std::abs(scene.smallSpheres[i].centre[2]) >= 0.05F || drawn.contains(i));
        }
    }

    void aMillionSpheresAreThinned() {
        const Scene scene = filledBox(0.005F, 1'000'000);
        const auto count = sectionOf(scene, Plane{}, cameraOn(scene, {0, 0, 1})).balls.size();
        QVERIFY(count > 10'000 && count < 50'000);
    }

    void pickingSeesWhatTheCutLaysOpen() {
        Scene scene = emptyBox(0.2F);
        // One behind another: cut away, cut, and hidden. The last is inside the shell.
        scene.smallSpheres = {{{2, 0.5F, 0.5F}}, {{2, 0.5F, 0.08F}}, {{2, 0.5F, -0.3F}}, {{1.2F, 0.2F, 0}}};
        const Camera camera = cameraOn(scene, {0, 0, 1});
        const auto picked = [&](const std::optional<Plane>& cut, float x, float y) {
            const auto ball = pick(sectionOf(scene, cut, camera), camera.rayThrough(camera.project({x, y, 0})), 0.01F);
            return ball ? std::optional(std::pair(ball->kind, static_cast<int>(ball->index))) : std::nullopt;
        };
        QVERIFY(picked({}, 2, 0.5F) == std::pair(Ball::Kind::small, 0));
        QVERIFY(picked(Plane{}, 2, 0.5F) == std::pair(Ball::Kind::small, 1));
        // Beside the cap, whose radius is 0.06.
        QVERIFY(picked(Plane{}, 2.08F, 0.5F) == std::pair(Ball::Kind::small, 2));
        QVERIFY(picked(Plane{}, 1.2F, 0.2F) == std::pair(Ball::Kind::small, 3));
        QVERIFY(picked(Plane{}, 1.7F, 0) == std::pair(Ball::Kind::shellProbe, 1));
        QVERIFY(picked(Plane{}, 0, 0.3F) == std::pair(Ball::Kind::big, 0));
        QVERIFY(!picked(Plane{}, -1, -0.9F));
    }
};

const testing::Suite<SectionTest> suite;

} // namespace section_test

#include "section_test.moc"
