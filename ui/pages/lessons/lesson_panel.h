#pragma once

#include "engine/lessons/lesson.h"

#include <QVariantMap>
#include <QWidget>

class QLabel;
class QPlainTextEdit;
class QProgressBar;
class QPushButton;
class QVBoxLayout;

namespace depletion {

class LessonText;

/// Shows a lesson step by step, and keeps the student's predictions and answers. It leaves it to others to set things
/// up.
class LessonPanel : public QWidget {
    Q_OBJECT

public:
    LessonPanel();

    /// `goesOn` if another lesson follows it.
    void open(Lesson lesson, std::size_t step, bool goesOn);
    /// By +1 or −1, if there is such a step or lesson.
    void turn(int steps);
    /// Fills in the figures that the step quotes.
    void setFindings(Findings findings);

    /// Returns false if the step has none.
    bool focusChoices();

    /// A lecturer has no use for the field of an answer.
    void setPresenting(bool presenting);

    /// Of this step. The question is Markdown.
    QString question() const;
    QString answer() const;
    /// To every step of any lesson, by their titles.
    const QVariantMap& answers() const { return answers_; }
    void setAnswers(const QVariantMap& answers) { answers_ = answers; }

    const Lesson& lesson() const { return lesson_; }
    std::size_t index() const { return index_; }

signals:
    void stepShown();
    void setUpWanted();
    void reportWanted();
    void nextLessonWanted();
    void finished();

protected:
    void changeEvent(QEvent* event) override;

private:
    void showStep();
    void showChoices();
    void fitType();
    void showText(bool fromTop);
    std::string verdict() const;
    QString answerKey() const;
    void showHomework();

    Lesson lesson_;
    std::size_t index_ = 0;
    /// By step.
    std::map<std::size_t, std::size_t> predictions_;
    QVariantMap answers_;
    Findings findings_;
    bool goesOn_ = false;
    bool presenting_ = false;

    QLabel* title_;
    QLabel* heading_;
    QProgressBar* progress_;
    LessonText* text_;
    QWidget* choices_;
    QVBoxLayout* column_;
    QPushButton* setUp_;
    QPlainTextEdit* answer_;
    QPushButton* handIn_;
    QPushButton* back_;
    QLabel* count_;
    QPushButton* next_;
};

} // namespace depletion
