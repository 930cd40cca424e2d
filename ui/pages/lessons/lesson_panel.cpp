#include "ui/pages/lessons/lesson_panel.h"

#include "ui/pages/dial.h"
#include "ui/pages/lessons/lesson_text.h"
#include "ui/theme/rich_text.h"
#include "ui/theme/widgets.h"

#include <QApplication>
#include <QBoxLayout>
#include <QEvent>
#include <QLabel>
#include <QPlainTextEdit>
#include <QProgressBar>
#include <QPushButton>
#include <QRadioButton>
#include <QToolButton>

namespace depletion {
namespace {

/// A radio button's own text cannot wrap, so this stands beside it.
class ChoiceLabel : public QLabel {
public:
    ChoiceLabel(const std::string& text, QRadioButton& button)
        : QLabel(richText(text).replace(" = ", "&nbsp;=&nbsp;")), button_(button) {
        setTextFormat(Qt::RichText);
        setWordWrap(true);
    }

protected:
    void mousePressEvent(QMouseEvent* /*event*/) override { button_.click(); }

private:
    QRadioButton& button_;
};

} // namespace

LessonPanel::LessonPanel()
    : title_(wrappingLabel("lessonTitle")), heading_(wrappingLabel("lessonHeading")), progress_(new QProgressBar),
      text_(new LessonText), choices_(new QWidget(this)), column_(new QVBoxLayout(this)), setUp_(new QPushButton),
      answer_(new QPlainTextEdit), handIn_(new QPushButton(tr("Hand In…"))), back_(new QPushButton(tr("Back"))),
      count_(new QLabel), next_(new QPushButton) {
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    title_->setForegroundRole(QPalette::PlaceholderText);
    progress_->setAccessibleName(tr("Progress through the lesson"));
    progress_->setTextVisible(false);
    progress_->setFixedHeight(5);
    setUp_->setObjectName("lessonSetUp");
    back_->setObjectName("lessonBack");
    back_->setToolTip(tr("The previous step (PgUp)"));
    next_->setObjectName("lessonNext");
    next_->setToolTip(tr("The next step (PgDown)"));
    count_->setAlignment(Qt::AlignCenter);
    answer_->setObjectName("lessonAnswer");
    answer_->setAccessibleName(tr("Your answer"));
    answer_->setPlaceholderText(tr("Your answer"));
    answer_->setTabChangesFocus(true);
    answer_->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Ignored);
    handIn_->setObjectName("lessonHandIn");
    handIn_->setToolTip(tr("Write a PDF with the question, your answer, the figure and the settings"));
    auto* close = new QToolButton;
    close->setObjectName("lessonClose");
    close->setText("×");
    close->setAccessibleName(tr("Close the lesson"));
    close->setToolTip(tr("Close the lesson"));
    close->setAutoRaise(true);

    auto* row = new QHBoxLayout;
    row->addWidget(back_);
    row->addWidget(count_, 1);
    row->addWidget(next_);
    column_->setContentsMargins(12, 2, 12, 8);
    column_->setSpacing(6);
    column_->addLayout(rowOf({title_, close}));
    column_->addWidget(progress_);
    column_->addWidget(heading_);
    column_->addWidget(text_, 100);
    column_->addWidget(setUp_, 0, Qt::AlignLeft);
    column_->addWidget(answer_, 10);
    column_->addWidget(handIn_, 0, Qt::AlignLeft);
    column_->addStretch(1);
    column_->addLayout(row);

    connect(setUp_, &QPushButton::clicked, this, &LessonPanel::setUpWanted);
    connect(answer_, &QPlainTextEdit::textChanged, this, [this] {
        answers_[answerKey()] = answer();
        answers_.removeIf([](const auto& entry) { return entry.value().toString().isEmpty(); });
    });
    connect(handIn_, &QPushButton::clicked, this, &LessonPanel::reportWanted);
    connect(close, &QToolButton::clicked, this, &LessonPanel::finished);
    connect(back_, &QPushButton::clicked, this, [this] { turn(-1); });
    connect(next_, &QPushButton::clicked, this, [this] {
        if (index_ + 1 == lesson_.steps.size() && !goesOn_) {
            emit finished();
        } else {
            turn(1);
        }
    });
}

void LessonPanel::open(Lesson lesson, std::size_t step, bool goesOn) {
    lesson_ = std::move(lesson);
    index_ = std::min(step, lesson_.steps.size() - 1);
    goesOn_ = goesOn;
    predictions_.clear();
    text_->setFolder(QString::fromStdString(lesson_.folder.string()));
    showStep();
}

void LessonPanel::turn(int steps) {
    if (const std::size_t next = index_ + steps; next < lesson_.steps.size()) {
        index_ = next;
        showStep();
    } else if (steps > 0 && goesOn_) {
        emit nextLessonWanted();
    }
}

void LessonPanel::setPresenting(bool presenting) {
    presenting_ = presenting;
    showHomework();
}

QString LessonPanel::question() const {
    return QString::fromStdString(lesson_.steps[index_].textWith(findings_, verdict()));
}

QString LessonPanel::answer() const {
    return answer_->toPlainText();
}

QString LessonPanel::answerKey() const {
    return QString::fromStdString(lesson_.title + "\n" + lesson_.steps[index_].title);
}

void LessonPanel::showHomework() {
    const bool asks = index_ < lesson_.steps.size() && lesson_.steps[index_].isHomework() && !presenting_;
    answer_->setVisible(asks);
    handIn_->setVisible(asks);
}

void LessonPanel::setFindings(Findings findings) {
    findings_ = std::move(findings);
    showText(false);
}

bool LessonPanel::focusChoices() {
    auto* first = choices_->findChild<QRadioButton*>();
    if (first) {
        first->setFocus();
    }
    return first != nullptr;
}

void LessonPanel::showStep() {
    const LessonStep& step = lesson_.steps[index_];
    const int count = static_cast<int>(lesson_.steps.size());
    title_->setText(richText(lesson_.title));
    heading_->setText(QString("<b style='font-size:large'>%1</b>").arg(richText(step.title)));
    progress_->setRange(0, count);
    progress_->setValue(static_cast<int>(index_) + 1);
    count_->setText(tr("%1 of %2").arg(index_ + 1).arg(count));
    back_->setEnabled(index_ > 0);
    const QString atEnd = goesOn_ ? tr("Next Lesson") : tr("Finish");
    next_->setText(index_ + 1 == lesson_.steps.size() ? atEnd : tr("Next"));
    answer_->setPlainText(answers_.value(answerKey()).toString());
    showHomework();
    setUp_->setVisible(step.setUp && step.choices.empty());
    setUp_->setText(step.isHomework() ? tr("Run It, With a New Seed") : tr("Start This Step Again"));
    showChoices();
    findings_ = {};
    showText(true);
    emit stepShown();
}

void LessonPanel::showChoices() {
    delete choices_;
    choices_ = new QWidget;
    auto* grid = new QGridLayout(choices_);
    grid->setContentsMargins({});
    grid->setColumnStretch(1, 1);
    column_->insertWidget(column_->indexOf(text_) + 1, choices_);
    const std::vector<LessonStep::Choice>& choices = lesson_.steps[index_].choices;
    QWidget* previous = text_;
    for (std::size_t choice = 0; choice < choices.size(); ++choice) {
        auto* button = new QRadioButton;
        button->setObjectName(QString("choice%1").arg(choice + 1));
        button->setAccessibleName(plainText(choices[choice].text));
        button->setChecked(predictions_.contains(index_) && predictions_[index_] == choice);
        connect(button, &QRadioButton::toggled, this, [this, choice](bool on) {
            if (on) {
                predictions_[index_] = choice;
            }
        });
        grid->addWidget(button, static_cast<int>(choice), 0, Qt::AlignTop);
        grid->addWidget(new ChoiceLabel(choices[choice].text, *button), static_cast<int>(choice), 1, Qt::AlignTop);
        setTabOrder(std::exchange(previous, button), button);
    }
    fitType();
    choices_->setVisible(!choices.empty());
    for (QWidget* next : std::initializer_list<QWidget*>{setUp_, answer_, handIn_, back_, next_}) {
        setTabOrder(std::exchange(previous, next), next);
    }
}

std::string LessonPanel::verdict() const {
    for (std::size_t asked = index_; asked-- > 0;) {
        const std::vector<LessonStep::Choice>& choices = lesson_.steps[asked].choices;
        const auto right = std::ranges::find(choices, true, &LessonStep::Choice::right);
        if (right == choices.end()) {
            continue;
        }
        QString sentence = tr("The answer: **%1.**");
        if (predictions_.contains(asked)) {
            sentence = choices[predictions_.at(asked)].right ? tr("✓ As you predicted: **%1.**")
                                                             : tr("Not as you predicted. The answer: **%1.**");
        }
        return sentence.arg(QString::fromStdString(right->text)).toStdString();
    }
    return {};
}

void LessonPanel::showText(bool fromTop) {
    if (index_ < lesson_.steps.size()) {
        text_->showMarkdown(question(), fromTop);
    }
}

void LessonPanel::fitType() {
    QFont larger = font();
    larger.setPointSizeF(std::max(larger.pointSizeF(), 1.15 * QApplication::font().pointSizeF()));
    for (QWidget* part : std::initializer_list<QWidget*>{heading_, text_, choices_}) {
        part->setFont(larger);
    }
    answer_->setMinimumHeight(4 * fontMetrics().height());
    setMinimumWidth(15 * QFontMetrics(larger).height());
}

void LessonPanel::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) {
        fitType();
    }
    QWidget::changeEvent(event);
}

} // namespace depletion
