#include "ui/pages/inspect/question_form.h"

#include "ui/theme/colours.h"
#include "ui/theme/rich_text.h"

#include <QComboBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QStyle>

namespace depletion {
namespace {

QString qString(std::string_view text) {
    return QString::fromStdString(std::string(text));
}

bool namesFile(std::string_view key) {
    return key == "expect" || key == "after";
}

} // namespace

QuestionForm::QuestionForm(const QDir& folder) : folder_(folder) {
    const std::map<std::string_view, QString> headings{
        {"frame", tr("The file")}, {"probe-at", tr("Count overlaps")}, {"start", tr("Build a move")}};
    auto* form = new QFormLayout(this);
    form->setVerticalSpacing(4);
    for (const QuestionOption& option : questionOptions()) {
        if (headings.contains(option.key)) {
            auto* heading = new QLabel("<b>" + headings.at(option.key) + "</b>");
            heading->setContentsMargins(0, form->rowCount() > 0 ? 8 : 0, 0, 0);
            form->addRow(heading);
        }
        QWidget* editor = makeEditor(option);
        editor->setObjectName(qString(option.key));
        editor->setToolTip(qString(option.help));
        editor->setAccessibleName(qString(option.label));
        form->addRow(qString(option.label), editor);
    }
}

QWidget* QuestionForm::makeEditor(const QuestionOption& option) {
    if (const QStringList choices = qString(option.placeholder).split('|'); choices.size() > 1) {
        auto* list = new QComboBox;
        list->addItem(qString(option.hint));
        list->addItems(choices);
        connect(list, &QComboBox::currentIndexChanged, this, &QuestionForm::edited);
        return list;
    }
    auto* line = new QLineEdit;
    line->setPlaceholderText(qString(option.hint));
    line->setMinimumWidth(fontMetrics().horizontalAdvance("a sphere's id") + 16);
    connect(line, &QLineEdit::textChanged, this, &QuestionForm::edited);
    if (namesFile(option.key)) {
        QAction* browse = line->addAction(style()->standardIcon(QStyle::SP_DirOpenIcon), QLineEdit::TrailingPosition);
        browse->setToolTip(tr("Choose the file"));
        connect(browse, &QAction::triggered, this, [this, line] {
            if (const QString path = QFileDialog::getOpenFileName(this, line->accessibleName(), folder_.path());
                !path.isEmpty()) {
                set(line->objectName(), folder_.relativeFilePath(path));
            }
        });
    }
    return line;
}

QString QuestionForm::text(const QString& key) const {
    if (const auto* list = findChild<QComboBox*>(key)) {
        return list->currentIndex() == 0 ? QString() : list->currentText();
    }
    return findChild<QLineEdit*>(key)->text().trimmed();
}

void QuestionForm::set(const QString& key, const QString& text) {
    auto* line = findChild<QLineEdit*>(key);
    line->setText(text);
    line->setCursorPosition(0);
}

Question QuestionForm::question(bool fileHasProbe) const {
    QuestionText typed;
    for (const QuestionOption& option : questionOptions()) {
        if (const QString value = text(qString(option.key)); !value.isEmpty()) {
            typed.emplace(option.key, (namesFile(option.key) ? folder_.filePath(value) : value).toStdString());
        }
    }
    // These stay in the form while there is no probe for them.
    if (!typed.contains("probe-at") && !typed.contains("probe-id") && !fileHasProbe) {
        typed.erase("probe");
        typed.erase("probe-diameter");
    }
    return parseQuestion(typed, Notation::form);
}

QString QuestionForm::inItsWords(const QString& message) {
    QMap<QString, QString> labels;
    for (const QuestionOption& option : questionOptions()) {
        labels[qString(option.key)] = qString(option.label);
    }
    return withLabels(message, labels);
}

QWidget* QuestionForm::blame(const QString& key) {
    const QString outline = QString("QLineEdit { border: 2px solid %1; }").arg(Colours(palette()).fault.name());
    for (QLineEdit* line : findChildren<QLineEdit*>()) {
        line->setStyleSheet(line->objectName() == key ? outline : QString());
    }
    return key.isEmpty() ? nullptr : findChild<QWidget*>(key);
}

} // namespace depletion
