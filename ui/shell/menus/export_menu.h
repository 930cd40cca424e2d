#pragma once

#include "ui/files/export_dialog.h"

#include <QObject>
#include <QPointer>

class QMenu;

namespace depletion {

class FileMenu;
class InspectControls;
class LessonRunner;
class MovieRecorder;
class Pages;
class Plot;
class PlotChooser;

/// Pictures, movies and reports of the current page.
class ExportMenu : public QObject {
    Q_OBJECT

public:
    /// It adds to the submenu of `files`.
    ExportMenu(QWidget& window, FileMenu& files, Pages& pages, PlotChooser& plots, InspectControls& inspector,
               LessonRunner& lessons);
    ~ExportMenu() override;

    void exportReport();
    /// A movie that is being recorded ends here, and is encoded.
    void stopRecording();
    bool busy() const;

signals:
    void idle();
    void done(const QString& message);
    void failed(const QString& message);

private:
    void listPlots(QMenu& menu);
    void exportScene();
    void exportPlot(Plot& plot);
    void exportAll();
    std::optional<ExportChoices> askWithScene(const QString& title, const QString& note, ExportChoices suggested);
    QImage sceneAs(const ExportChoices& choices);
    void exportMovie();
    QImage movieFrame(const ExportChoices& size);
    /// Says why not, if there is none.
    bool hasPicture();
    QString askWhere(const QString& title, const QString& name, const QString& suffix) const;
    void tell(const QString& path, const std::optional<QString>& failure);

    QWidget& window_;
    FileMenu& files_;
    Pages& pages_;
    PlotChooser& plots_;
    InspectControls& inspector_;
    LessonRunner& lessons_;
    ExportChoices movieSize_{.pixels = {1280, 720}, .seconds = 10};
    QString author_;
    QPointer<MovieRecorder> recorder_;
};

} // namespace depletion
