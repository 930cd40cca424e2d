#pragma once

#include "engine/inspect/files/file_analysis.h"
#include "ui/session/background.h"

#include <QTemporaryDir>
#include <QWidget>

class QLabel;
class QStackedWidget;
class QTimer;

namespace depletion {

class AnalysisView;
class ColumnPreview;
class QuestionForm;
class SceneView;

/// A file that comes with the app, with the question that exposes its mistake.
struct ExampleMistake {
    QString title;
    QString file;
    std::vector<std::pair<QString, QString>> fields;
};

std::vector<ExampleMistake> exampleMistakes();

/// Someone else's configuration file. It is read and examined off the window's thread, anew after each edit.
class ConfigurationWindow : public QWidget {
    Q_OBJECT

public:
    ConfigurationWindow(const QString& path, QWidget* parent);
    static ConfigurationWindow* openExample(const ExampleMistake& example, QWidget* parent);

    /// Null while the question has no answer.
    const FileAnalysis* fileAnalysis() const { return fileAnalysis_.get(); }
    bool busy() const;

private:
    /// Reads the file anew if it or its columns have changed. For the worker alone, like all that is `kept_`.
    Background::Reply answer(const Question& question);
    void ask();
    void showAnswer(std::shared_ptr<const FileAnalysis> fileAnalysis);
    void showRefusal(const QString& key, const QString& refusal);
    void addProbe();

    QString path_;
    std::unique_ptr<QTemporaryDir> exampleFolder_;
    struct {
        std::unique_ptr<const ConfigurationFile> file;
        std::tuple<qint64, qint64, ColumnNames> stamp;
        std::shared_ptr<const FileAnalysis> answer;
    } kept_;
    std::shared_ptr<const FileAnalysis> fileAnalysis_;
    bool working_ = false;
    bool askAgain_ = false;
    bool answered_ = false;
    bool fileHasProbe_ = false;

    QuestionForm* form_;
    SceneView* scene_;
    AnalysisView* view_;
    QStackedWidget* centre_;
    ColumnPreview* preview_;
    QLabel* prompt_;
    QLabel* findings_;
    QTimer* typing_;
    Background worker_{*this};
};

} // namespace depletion
