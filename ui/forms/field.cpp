#include "ui/forms/field.h"

#include "engine/settings/setting_table.h"
#include "ui/forms/table_button.h"
#include "ui/theme/colours.h"
#include "ui/theme/rich_text.h"
#include "ui/theme/widgets.h"

#include <QApplication>
#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QWheelEvent>

namespace depletion {
namespace {

/// Scrolling through the form must not change the choices that pass under the pointer.
class ChoiceBox : public QComboBox {
protected:
    void wheelEvent(QWheelEvent* event) override {
        if (hasFocus()) {
            QComboBox::wheelEvent(event);
        } else {
            event->ignore();
        }
    }
};

QString toolTip(const SettingSpec& spec) {
    QString html = "<p>" + richText(spec.help) + "</p><p>";
    if (spec.kind == SettingKind::choice) {
        QStringList lines;
        for (const SettingChoice& choice : spec.choices) {
            lines << "<b>" + richText(choice.label) + ":</b> " + richText(choice.help);
        }
        return html + lines.join("<br>") + "</p>";
    }
    html += QObject::tr("<b>Range:</b> %1").arg(richText(spec.describeRange()));
    if (spec.takesList()) {
        html += QObject::tr("<br><b>Lists:</b> separate with spaces, semicolons or, among decimal points, commas. Or "
                            "give first:last:step");
    }
    if (!spec.automatic.empty()) {
        html += QObject::tr("<br><b>If empty:</b> %1").arg(richText(spec.automatic));
    }
    return html + "</p>";
}

/// Their values are long, and their heading is label enough.
bool takesFullWidth(const SettingSpec& spec) {
    return spec.key == "method" || spec.key == "r";
}

QLabel* makeLabel(const std::string& markup) {
    auto* label = new QLabel(richText(markup));
    label->setTextFormat(Qt::RichText);
    return label;
}

QString spoken(const std::string& markup) {
    return QString::fromStdString(markup).replace('_', ' ');
}

} // namespace

Field::Field(const SettingSpec& spec, QGridLayout& grid, const std::function<void()>& onEdit)
    : spec_(&spec), label_(makeLabel(spec.label)), unit_(makeLabel(spec.unit)),
      note_(makeRemark(QString::fromStdString(spec.key + "Note"))) {
    if (spec.kind == SettingKind::choice) {
        choices_ = new ChoiceBox;
        choices_->setFocusPolicy(Qt::StrongFocus);
        for (const SettingChoice& choice : spec.choices) {
            choices_->addItem(QString::fromStdString(choice.label), QString::fromStdString(choice.name));
            choices_->setItemData(choices_->count() - 1, "<p>" + richText(choice.help) + "</p>", Qt::ToolTipRole);
        }
        QObject::connect(choices_, &QComboBox::currentIndexChanged, choices_, onEdit);
    } else if (spec.kind == SettingKind::table) {
        table_ = new TableButton(spec.key, onEdit);
    } else {
        line_ = new QLineEdit;
        // Room for the most separations that a run can have, written out one by one.
        line_->setMaxLength(1 << 20);
        QObject::connect(line_, &QLineEdit::textEdited, line_, onEdit);
    }
    editor().setObjectName(QString::fromStdString(spec.key));
    editor().setAccessibleName(spoken(spec.unit.empty() ? spec.label : spec.label + ", in " + spec.unit));
    editor().setAccessibleDescription(spoken(spec.help));
    editor().setToolTip(toolTip(spec));
    editor().setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    editor().setMinimumWidth(editor().fontMetrics().averageCharWidth() * 7);
    // The parameters of a potential stand under its form.
    label_->setIndent(spec.key.starts_with("depletant_") || spec.key.starts_with("coating_")
                          ? label_->fontMetrics().height() / 2
                          : -1);
    label_->setToolTip(editor().toolTip());
    label_->setBuddy(&editor());

    // Short units line up, and a long one takes room from its own editor alone.
    unit_->setMinimumWidth(unit_->fontMetrics().horizontalAdvance("σb"));
    auto* entry = new QHBoxLayout;
    entry->setSpacing(grid.horizontalSpacing());
    entry->addWidget(&editor(), 1);
    entry->addWidget(unit_);
    const int row = grid.rowCount();
    const int column = takesFullWidth(spec) ? 0 : 1;
    grid.addWidget(label_, row, 0);
    grid.addLayout(entry, row, column, 1, 2 - column);
    grid.addWidget(note_, row + 1, 0, 1, 2);
    note_->hide();
    setVisible(true);
    setValue(Automatic());
}

QWidget& Field::editor() const {
    if (table_) {
        return *table_;
    }
    return line_ ? static_cast<QWidget&>(*line_) : *choices_;
}

std::optional<SettingValue> Field::value() const {
    if (table_) {
        return table_->value();
    }
    const std::string text = (line_ ? line_->text().trimmed() : choices_->currentData().toString()).toStdString();
    // A choice left at its default does not count as given, or it would bind the automatic choice of method.
    if (text.empty() || (choices_ && (text == spec_->fallback || text == "auto"))) {
        return std::nullopt;
    }
    return parseSetting(spec_->key, text, Notation::form);
}

void Field::setValue(const SettingValue& value) {
    if (table_) {
        table_->setValue(value);
        return;
    }
    const bool automatic = std::holds_alternative<Automatic>(value);
    const QString text = automatic ? QString() : QString::fromStdString(formatSetting(value, Notation::form));
    if (line_) {
        line_->setText(text);
        line_->setCursorPosition(0);
    } else {
        const QSignalBlocker quiet(choices_);
        choices_->setCurrentIndex(
            std::max(0, choices_->findData(automatic ? QString::fromStdString(spec_->fallback) : text)));
    }
}

void Field::setPlaceholder(const QString& text) {
    if (line_) {
        line_->setPlaceholderText(text);
    }
}

void Field::setNote(const std::string& message, Severity severity) {
    showNote(*note_, message, severity);
    editor().setAccessibleDescription(spoken(message.empty() ? spec_->help : inFormWords(message)));
}

bool Field::hasNote() const {
    return !note_->text().isEmpty();
}

void Field::setVisible(bool visible) {
    label_->setVisible(visible && !takesFullWidth(*spec_));
    editor().setVisible(visible);
    unit_->setVisible(visible && !spec_->unit.empty());
    note_->setVisible(visible && hasNote());
}

std::string inFormWords(const std::string& message) {
    QMap<QString, QString> labels;
    for (const SettingSpec& spec : settingTable()) {
        labels[QString::fromStdString(spec.key)] = QString::fromStdString(spec.label);
    }
    return withLabels(QString::fromStdString(message), labels).toStdString();
}

QLabel* makeRemark(const QString& name) {
    QLabel* remark = wrappingLabel(name);
    remark->setForegroundRole(QPalette::PlaceholderText);
    return remark;
}

void showNote(QLabel& remark, const std::string& message, Field::Severity severity) {
    remark.setVisible(!message.empty());
    if (message.empty()) {
        remark.clear();
        return;
    }
    // The sign tells the two apart for eyes that the colours do not.
    const bool dark = Colours(QApplication::palette()).dark;
    const bool error = severity == Field::Severity::error;
    const QString errorColour = dark ? "#ff8f85" : "#b3261e";
    const QString warningColour = dark ? "#f0c05a" : "#855a00";
    remark.setText(QString("<span style='color:%1'>%2 %3</span>")
                       .arg(error ? errorColour : warningColour, error ? "✖" : "⚠", richText(inFormWords(message))));
}

} // namespace depletion
