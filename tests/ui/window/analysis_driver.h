#pragma once

#include "tests/ui/window/window_driver.h"
#include "ui/scene/scene_canvas.h"
#include "ui/scene/scene_view.h"

#include <QCheckBox>
#include <QSlider>
#include <QTabBar>
#include <QTabWidget>
#include <QTableView>

namespace depletion {

/// Works the scene, the scrubber, the layers and the tables of a window that shows an analysis.
class AnalysisDriver {
public:
    AnalysisDriver(QWidget& window, SceneView& view) : window_(window), view_(view) {}

    SceneCanvas& canvas() const { return view_.canvas(); }
    const Scene& scene() const { return *canvas().scene(); }
    std::ptrdiff_t marks(Scene::Mark::Shape shape) const {
        return std::ranges::count(scene().marks, shape, &Scene::Mark::shape);
    }
    std::ptrdiff_t spheres(Scene::Tone tone) const {
        return std::ranges::count(scene().details, tone, &Scene::Detail::tone);
    }

    /// Until the picture on the screen is that of the newest scene, cut and camera.
    void settle() const { QTRY_VERIFY_WITH_TIMEOUT(canvas().upToDate(), timeLimit); }
    void push(const char* button) const {
        QTest::mouseClick(window_.findChild<QAbstractButton*>(button), Qt::LeftButton);
    }
    void toggle(const char* box) const {
        QTest::keyClick(window_.findChild<QCheckBox*>(box), Qt::Key_Space);
        settle();
    }
    void scrubTo(int frame) const {
        window_.findChild<QSlider*>("scrubber")->setValue(frame);
        settle();
    }
    void showTab(const QString& title) const {
        QTabBar* bar = window_.findChild<QTabWidget*>("inspectorTabs")->tabBar();
        for (int tab = 0; tab < bar->count(); ++tab) {
            if (bar->tabText(tab) == title) {
                QTest::mouseClick(bar, Qt::LeftButton, {}, bar->tabRect(tab).center());
            }
        }
    }
    void clickAt(const QVector3D& point) const {
        QTest::mouseClick(&canvas(), Qt::LeftButton, {}, canvas().pixelOf(point).toPoint());
    }

    int rows(const char* name) const { return table(name).model()->rowCount(); }
    QString cell(const char* name, int row, int column) const {
        return table(name).model()->index(row, column).data().toString();
    }
    int selectedRow(const char* name) const { return table(name).selectionModel()->selectedRows().value(0).row(); }
    void clickRow(const char* name, int row) const {
        const QModelIndex index = table(name).model()->index(row, 0);
        table(name).scrollTo(index);
        QTest::mouseClick(table(name).viewport(), Qt::LeftButton, {}, table(name).visualRect(index).center());
        settle();
    }

    void picture(const QString& name) const {
        settle();
        savePicture(window_, name);
    }

    /// For the manual, if DEPLETION_PICTURES names a folder.
    static void savePicture(QWidget& window, const QString& name) {
        if (const QString folder = qEnvironmentVariable("DEPLETION_PICTURES"); !folder.isEmpty()) {
            QTest::qWait(300);
            QVERIFY(window.grab().save(folder + "/" + name + ".png"));
        }
    }

private:
    QTableView& table(const char* name) const { return *window_.findChild<QTableView*>(name); }

    QWidget& window_;
    SceneView& view_;
};

} // namespace depletion
