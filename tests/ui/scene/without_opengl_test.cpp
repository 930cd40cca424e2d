#include "tests/support/suite.h"
#include "tests/ui/scene/sample_scenes.h"
#include "ui/scene/scene_view.h"

#include <QApplication>
#include <QLabel>
#include <QTest>

#include <algorithm>

namespace without_opengl_test {

using namespace depletion;

class WithoutOpenGlTest : public QObject {
    Q_OBJECT

public:
    /// Qt Test calls this before it makes the application.
    static void initMain() {
        qputenv("QT_QPA_PLATFORM", "offscreen");
        // The offscreen platform would borrow OpenGL from an X server.
        qunsetenv("DISPLAY");
        SceneView::requestOpenGlFormat();
    }

private slots:
    void showsAMessageAndGoesOn() {
        SceneView view;
        view.show();
        view.setScene(filledBox(0.25F, 300), "r = 1.2");
        const auto explains = [](const QLabel* label) {
            return label->isVisible() && label->text().contains("OpenGL");
        };
        QTRY_VERIFY(std::ranges::any_of(view.findChildren<QLabel*>(), explains));

        view.setScene(filledBox(0.25F, 200), "r = 1.2");
        view.resetCamera();
        view.resize(500, 400);
        QVERIFY(view.picture().isNull());
        QCOMPARE(std::ranges::count_if(view.findChildren<QLabel*>(), explains), 1);
    }
};

const testing::Suite<WithoutOpenGlTest, QApplication> suite;

} // namespace without_opengl_test

#include "without_opengl_test.moc"
