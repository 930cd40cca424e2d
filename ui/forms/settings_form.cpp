#include "ui/forms/settings_form.h"

#include "engine/run/forecast.h"
#include "engine/settings/input_error.h"
#include "engine/settings/resolve.h"
#include "engine/settings/setting_table.h"
#include "ui/theme/rich_text.h"

#include <QEvent>
#include <QGridLayout>
#include <QLabel>
#include <QLocale>
#include <QScrollBar>
#include <QToolButton>

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

/// Three digits, and no exponent.
QString figure(double value) {
    return value < 100 ? numberText(value, 'g', 3) : numberText(value, 'f', 0);
}

/// "7 300": two digits are all that an expected number deserves.
QString roughCount(double count) {
    const double unit = std::pow(10, std::max(0.0, std::floor(std::log10(std::max(count, 1.0))) - 1));
    return QLocale(QLocale::English).toString(std::llround(std::round(count / unit) * unit)).replace(',', "&#8239;");
}

bool isBudget(const std::string& key) {
    return key == "error" || key == "seconds" || key == "sweeps";
}

void embolden(QWidget& widget) {
    QFont font = widget.font();
    font.setBold(true);
    widget.setFont(font);
}

} // namespace

SettingsForm::SettingsForm(QWidget* parent) : QScrollArea(parent), grid_(new QGridLayout) {
    auto* page = new QWidget;
    auto* column = new QVBoxLayout(page);
    column->setContentsMargins(10, 0, 10, 8);
    column->addLayout(grid_);
    column->addStretch();
    grid_->setColumnStretch(1, 1);
    grid_->setHorizontalSpacing(6);
    grid_->setVerticalSpacing(4);

    addHeading(tr("Mixture"));
    addFields({"q", "eta", "depletant"});
    mixtureRemark_ = addRemark("mixtureRemark");
    addHeading(tr("Method"));
    addFields({"method"});
    methodRemark_ = addRemark("methodRemark");
    addFields({"probe"});
    addHeading(tr("Separations r<sub>bb</sub>"));
    addFields({"r"});
    separationsRemark_ = addRemark("separationsRemark");
    addHeading(tr("Stop when"));
    addFields({"error", "seconds", "sweeps"});
    budgetRemark_ = addRemark("budgetRemark");
    generalNote_ = addRemark("generalNote");
    addAdvanced();

    setWidget(page);
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setMinimumWidth(page->minimumSizeHint().width() + verticalScrollBar()->sizeHint().width());
    evaluate();
}

void SettingsForm::addHeading(const QString& title) {
    auto* heading = new QLabel(title);
    embolden(*heading);
    heading->setContentsMargins(0, 8, 0, 0);
    grid_->addWidget(heading, grid_->rowCount(), 0, 1, 2);
}

void SettingsForm::addFields(std::initializer_list<const char*> keys) {
    for (const char* key : keys) {
        addField(settingSpec(key));
    }
}

void SettingsForm::addField(const SettingSpec& spec) {
    fields_.emplace_back(spec, *grid_, [this] { edited(); });
}

QLabel* SettingsForm::addRemark(const QString& name) {
    QLabel* remark = makeRemark(name);
    grid_->addWidget(remark, grid_->rowCount(), 0, 1, 2);
    return remark;
}

/// Takes every setting that has no place yet, so that a new one cannot be left out of the form.
void SettingsForm::addAdvanced() {
    advanced_ = new QToolButton;
    advanced_->setObjectName("advanced");
    advanced_->setToolTip(tr("The box, the seed and the tuning values. All have sound defaults."));
    advanced_->setAccessibleName(tr("Advanced settings"));
    advanced_->setCheckable(true);
    advanced_->setAutoRaise(true);
    embolden(*advanced_);
    grid_->setRowMinimumHeight(grid_->rowCount(), 2);
    grid_->addWidget(advanced_, grid_->rowCount(), 0, 1, 2, Qt::AlignLeft);
    connect(advanced_, &QToolButton::toggled, this, &SettingsForm::showFields);

    firstAdvanced_ = fields_.size();
    for (const SettingSpec& spec : settingTable()) {
        const bool placed = std::ranges::any_of(fields_, [&](const Field& field) { return &field.spec() == &spec; });
        // The menus look after these two.
        if (!placed && spec.key != "preset" && spec.key != "out") {
            addField(spec);
        }
    }
}

void SettingsForm::setRequest(const Request& request) {
    for (Field& field : fields_) {
        const auto given = request.find(field.spec().key);
        field.setValue(given == request.end() ? SettingValue() : given->second);
    }
    method_.clear();
    edited();
}

void SettingsForm::focusFirstField() {
    fields_.front().editor().setFocus(Qt::ShortcutFocusReason);
}

QSize SettingsForm::sizeHint() const {
    return {std::max(minimumWidth(), fontMetrics().height() * 18), fontMetrics().height() * 36};
}

void SettingsForm::changeEvent(QEvent* event) {
    QScrollArea::changeEvent(event);
    // The notes carry their colours in their text.
    if (event->type() == QEvent::PaletteChange && widget()) {
        evaluate();
    }
}

void SettingsForm::edited() {
    evaluate();
    emit changed();
}

void SettingsForm::evaluate() {
    const auto methodField = std::ranges::find(fields_, "method", [](const Field& field) { return field.spec().key; });
    if (const auto named = methodField->value(); named && std::holds_alternative<std::string>(*named)) {
        method_ = std::get<std::string>(*named);
    }

    request_.clear();
    settings_.reset();
    std::map<std::string, std::string> notes;
    for (const Field& field : fields_) {
        try {
            const bool used = method_.empty() || field.spec().usedBy(method_);
            if (const auto value = used ? field.value() : std::nullopt) {
                request_[field.spec().key] = *value;
            }
        } catch (const InputError& error) {
            notes[field.spec().key] = error.what();
        }
    }
    if (notes.empty()) {
        try {
            settings_ = resolve(request_);
            method_ = settings_->method;
            for (const Warning& warning : warningsAbout(*settings_)) {
                notes[warning.key] += (notes[warning.key].empty() ? "" : " ") + warning.message;
            }
        } catch (const InputError& error) {
            notes[error.key()] = error.what();
        }
    }
    showNotes(notes, settings_ ? Field::Severity::warning : Field::Severity::error);
    showFields();
    showDerivedValues();
}

void SettingsForm::showNotes(const std::map<std::string, std::string>& notes, Field::Severity severity) {
    auto unplaced = notes;
    for (std::size_t index = 0; index < fields_.size(); ++index) {
        const auto note = unplaced.extract(fields_[index].spec().key);
        fields_[index].setNote(note ? note.mapped() : std::string(), severity);
        if (note && index >= firstAdvanced_) {
            advanced_->setChecked(true);
        }
    }
    showNote(*generalNote_, unplaced.empty() ? std::string() : unplaced.begin()->second, severity);
}

void SettingsForm::showFields() {
    int given = 0;
    for (std::size_t index = 0; index < fields_.size(); ++index) {
        const SettingSpec& spec = fields_[index].spec();
        const bool isAdvanced = index >= firstAdvanced_;
        fields_[index].setVisible((method_.empty() || spec.usedBy(method_)) && (!isAdvanced || advanced_->isChecked()));
        given += isAdvanced && request_.contains(spec.key) ? 1 : 0;
    }
    // A value that is out of sight should not be out of mind.
    const QString folded = given > 0 ? tr("▸ Advanced (%1 set)").arg(given) : tr("▸ Advanced");
    advanced_->setText(advanced_->isChecked() ? tr("▾ Advanced") : folded);
}

void SettingsForm::showDerivedValues() {
    // While a value is bad the remarks keep their room, so that the form does not jump with every key.
    for (QLabel* remark : {mixtureRemark_, separationsRemark_, budgetRemark_}) {
        QSizePolicy policy = remark->sizePolicy();
        policy.setRetainSizeWhenHidden(true);
        remark->setSizePolicy(policy);
        remark->setVisible(settings_.has_value());
    }
    if (!settings_) {
        return;
    }
    const Settings& settings = *settings_;
    const Mixture& mixture = settings.mixture;
    mixtureRemark_->setText(tr("About %1 small spheres<br>in a box of %3 × %4 × %5&nbsp;σ<sub>b</sub><br>"
                               "at activity %2&nbsp;σ<sub>s</sub><sup>−3</sup>")
                                .arg(roughCount(settings.expectedSpheres()), figure(mixture.activity()),
                                     figure(settings.box[0]), figure(settings.box[1]), figure(settings.box[2])));

    const auto& methods = settingSpec("method").choices;
    if (const auto method = std::ranges::find(methods, settings.method, &SettingChoice::name);
        method != methods.end()) {
        const QString picked = request_.contains("method") ? QString() : richText(method->label) + ". ";
        methodRemark_->setText(picked + richText(method->help));
    }

    const auto& separations = settings.separations;
    const QString firstGap = figure(mixture.gap(separations.front()));
    separationsRemark_->setText(separations.size() == 1
                                    ? tr("One point, at a gap of %1&nbsp;σ<sub>s</sub>").arg(firstGap)
                                    : tr("%1 points, at gaps from %2 to %3&nbsp;σ<sub>s</sub>")
                                          .arg(separations.size())
                                          .arg(firstGap, figure(mixture.gap(separations.back()))));
    budgetRemark_->setText(tr("The first limit met ends the run.<br>Expected time: %1")
                               .arg(QString::fromStdString(describeDuration(expectedSeconds(settings)))));

    const Request chosen = chosenValues(settings);
    for (Field& field : fields_) {
        field.setPlaceholder(placeholder(field.spec(), chosen));
    }
}

QString SettingsForm::placeholder(const SettingSpec& spec, const Request& chosen) const {
    if (spec.key == "seed") {
        return tr("fresh");
    }
    const auto value = chosen.find(spec.key);
    if (value == chosen.end() || std::holds_alternative<Automatic>(value->second)) {
        return isBudget(spec.key) ? tr("no limit") : QString();
    }
    if (request_.contains(spec.key)) {
        return QString::fromStdString(spec.fallback);
    }
    return QString::fromStdString(formatSetting(value->second, Notation::form));
}

} // namespace depletion
