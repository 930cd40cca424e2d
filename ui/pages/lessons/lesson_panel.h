#pragma once

#include "engine/lessons/lesson.h"

#include <QWidget>

class QLabel;
class QProgressBar;
class QPushButton;
class QVBoxLayout;

namespace depletion {

class LessonText;

/// Shows a lesson step by step, and keeps the student's predictions. It leaves it to others to set things up.
class LessonPanel : public QWidget {
    Q_OBJECT

public:
    LessonPanel();

    /// At its first step.
    void open(Lesson lesson);
    /// By +1 or −1, if there is such a step.
    void turn(int steps);
    /// Fills in the figures that the step quotes.
    void setFindings(Findings findings);

    /// Returns false if the step has none.
    bool focusChoices();

    const Lesson& lesson() const { return lesson_; }
    std::size_t index() const { return index_; }

signals:
    void stepShown();
    void setUpWanted();
    void finished();

protected:
    void changeEvent(QEvent* event) override;

private:
    void showStep();
    void showChoices();
    void fitType();
    void showText(bool fromTop);
    std::string verdict() const;

    Lesson lesson_;
    std::size_t index_ = 0;
    /// By step.
    std::map<std::size_t, std::size_t> predictions_;
    Findings findings_;

    QLabel* title_;
    QLabel* heading_;
    QProgressBar* progress_;
    LessonText* text_;
    QWidget* choices_;
    QVBoxLayout* column_;
    QPushButton* setUp_;
    QPushButton* back_;
    QLabel* count_;
    QPushButton* next_;
};

} // namespace depletion
