#include "ui/forms/settings_form.h"

#include "engine/base/input_error.h"
#include "engine/base/text.h"
#include "engine/run/continuation.h"
#include "engine/settings/potentials.h"
#include "engine/settings/resolve.h"
#include "engine/settings/setting_table.h"
#include "engine/settings/warnings.h"
#include "ui/forms/derived_text.h"
#include "ui/forms/method_boxes.h"
#include "ui/forms/potential_sketch.h"
#include "ui/theme/widgets.h"

#include <QEvent>
#include <QGridLayout>
#include <QLabel>
#include <QScrollBar>
#include <QToolButton>

#include <algorithm>

namespace depletion {
namespace {

bool isBudget(const std::string& key) {
    return key == "error" || key == "seconds" || key == "sweeps";
}

void embolden(QWidget& widget) {
    QFont font = widget.font();
    font.setBold(true);
    widget.setFont(font);
}

} // namespace

SettingsForm::SettingsForm() : grid_(new QGridLayout), sketch_(new PotentialSketch) {
    auto* page = new QWidget;
    auto* column = new QVBoxLayout(page);
    column->setContentsMargins(10, 0, 10, 8);
    column->addLayout(grid_);
    column->addStretch();
    grid_->setColumnStretch(1, 1);
    grid_->setHorizontalSpacing(6);
    grid_->setVerticalSpacing(4);

    addHeading(tr("Mixture"));
    addFields(systemKeys());
    grid_->addWidget(sketch_, grid_->rowCount(), 0, 1, 2);
    mixtureRemark_ = addRemark("mixtureRemark");
    addHeading(tr("Method"));
    addFields({"method"});
    methodBoxes_ = new MethodBoxes([this] { edited(); });
    grid_->addWidget(methodBoxes_, grid_->rowCount(), 0, 1, 2);
    methodRemark_ = addRemark("methodRemark");
    addFields({"probe"});
    addHeading(tr("Separations r"));
    addFields({"r", "gap"});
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
    const double lines = static_cast<double>(page->minimumSizeHint().width()) / fontMetrics().height();
    followFont(*this, [this, lines] {
        setMinimumWidth(qCeil(lines * fontMetrics().height()) + verticalScrollBar()->sizeHint().width());
        QFont small = font();
        small.setPointSizeF(0.92 * small.pointSizeF());
        for (QLabel* label : findChildren<QLabel*>()) {
            if (label->foregroundRole() == QPalette::PlaceholderText && label->wordWrap()) {
                label->setFont(small);
            }
        }
    });
    evaluate();
}

void SettingsForm::addHeading(const QString& title) {
    auto* heading = new QLabel(title);
    embolden(*heading);
    heading->setContentsMargins(0, 8, 0, 0);
    grid_->addWidget(heading, grid_->rowCount(), 0, 1, 2);
}

void SettingsForm::addFields(const std::vector<std::string>& keys) {
    for (const std::string& key : keys) {
        addField(settingSpec(key));
    }
}

void SettingsForm::addField(const SettingSpec& spec) {
    fields_.emplace_back(spec, *grid_, [this, &spec] {
        // Of two ways to say the same, the one that is typed last holds.
        for (const auto& [one, other] : {std::pair("r", "gap"), {"eta", "activity"}}) {
            if (spec.key == one || spec.key == other) {
                fieldOf(spec.key == one ? other : one).setValue(Automatic{});
            }
        }
        // The parameters of one form mean nothing in another.
        if (std::ranges::count(potentialKeys, spec.key) > 0) {
            for (const std::string& key : keysUnusedBy(spec.key, "hard")) {
                fieldOf(key).setValue(Automatic{});
            }
        }
        // With another A the same r would be somewhere else, so the separations stay the same gaps.
        if ((spec.key == "geometry" || spec.key == "size_a") && plan_ && isGiven(request_, "r")) {
            const Settings& run = plan_->runs.front();
            fieldOf("gap").setValue(asRequest(run, run.separations, true).at("gap"));
            fieldOf("r").setValue(Automatic{});
        }
        edited();
    });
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
        // The menus look after the preset and the folder, and a task is not for the window.
        if (!placed && spec.key != "preset" && spec.kind != SettingKind::text) {
            addField(spec);
        }
    }
}

void SettingsForm::setRequest(const Request& request) {
    for (Field& field : fields_) {
        const auto given = request.find(field.spec().key);
        field.setValue(given == request.end() ? SettingValue() : given->second);
    }
    if (const auto method = request.find("method");
        method != request.end() && asksForSeveralRuns("method", method->second)) {
        fieldOf("method").setValue(std::string(everyMethod));
        methodBoxes_->setValue(std::get<std::string>(method->second));
    }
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

Field& SettingsForm::fieldOf(std::string_view key) {
    return *std::ranges::find(fields_, key, [](const Field& each) { return each.spec().key; });
}

void SettingsForm::evaluate() {
    request_.clear();
    plan_.reset();
    Notes notes;
    readFields(notes);
    if (notes.empty()) {
        makePlan(notes);
    }
    showNotes(notes, plan_ ? Field::Severity::warning : Field::Severity::error);
    showFields();
    showDerivedValues();
}

/// Under a method that is named, the fields that it has no use for are left out. Under `auto` they all count, and
/// narrow the choice.
void SettingsForm::readFields(Notes& notes) {
    const std::string chosen = formatSetting(fieldOf("method").value().value_or(Automatic{}));
    methodBoxes_->setVisible(chosen == everyMethod);
    std::string named = chosen;
    try {
        named = chosen == everyMethod ? methodBoxes_->value() : chosen;
    } catch (const InputError& error) {
        notes[error.key()] = error.what();
    }
    const bool open = named == "auto" || named == everyMethod;
    if (!open) {
        const std::vector<std::string_view> names = split(named, ",");
        methods_.assign(names.begin(), names.end());
    }
    unused_.assign(fieldOf("geometry").value() == SettingValue(nameOf(Geometry::wall)) ? 1 : 0, "size_a");
    for (const std::string_view key : potentialKeys) {
        std::ranges::copy(keysUnusedBy(std::string(key), formatSetting(fieldOf(key).value().value_or("hard"))),
                          std::back_inserter(unused_));
    }
    for (const Field& field : fields_) {
        try {
            const bool counts = (open && !field.spec().methods.empty()) || isUsed(field.spec());
            if (const auto value = counts ? field.value() : std::nullopt) {
                request_[field.spec().key] = &field == &fieldOf("method") ? named : *value;
            }
        } catch (const InputError& error) {
            notes[field.spec().key] = error.what();
        }
    }
}

void SettingsForm::makePlan(Notes& notes) {
    try {
        plan_ = planOf(request_);
    } catch (const InputError& error) {
        notes[error.key()] = error.what();
        return;
    }
    methods_.clear();
    for (const Settings& run : plan_->runs) {
        methods_.push_back(run.method);
        for (const Warning& warning : warningsAbout(run, forecastHere(run))) {
            notes.try_emplace(warning.key, warning.message);
        }
    }
}

bool SettingsForm::isUsed(const SettingSpec& spec) const {
    if (isOfSystem(spec.key)) {
        return std::ranges::count(unused_, spec.key) == 0;
    }
    return spec.methods.empty() ||
           std::ranges::any_of(methods_, [&spec](const std::string& method) { return spec.usedBy(method); });
}

bool SettingsForm::isRelevant(const Field& field) const {
    return isUsed(field.spec()) || request_.contains(field.spec().key) || field.hasNote();
}

void SettingsForm::showNotes(const Notes& notes, Field::Severity severity) {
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
        fields_[index].setVisible(isRelevant(fields_[index]) && (!isAdvanced || advanced_->isChecked()));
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
        remark->setVisible(plan_.has_value());
    }
    if (!plan_) {
        return;
    }
    const System& system = plan_->runs.front().system;
    sketch_->setVisible(!system.additive());
    if (!system.additive()) {
        sketch_->setSystem(system);
    }
    mixtureRemark_->setText(mixtureText(*plan_));
    methodRemark_->setText(methodText(*plan_));
    separationsRemark_->setText(separationsText(*plan_));
    budgetRemark_->setText(budgetText(*plan_));

    // Where the runs of a series or a comparison choose differently, no one value can be shown.
    Request chosen;
    for (const Settings& run : plan_->runs) {
        for (const auto& [key, value] : chosenValues(run)) {
            if (chosen.try_emplace(key, value).first->second != value) {
                chosen[key] = Automatic{};
            }
        }
    }
    for (Field& field : fields_) {
        field.setPlaceholder(placeholder(field.spec(), chosen));
    }
}

QString SettingsForm::placeholder(const SettingSpec& spec, const Request& chosen) const {
    if (spec.key == "seed") {
        return tr("fresh");
    }
    if (spec.key == (request_.contains("activity") ? "eta" : "activity")) {
        return spec.key == "eta" ? tr("from z") : tr("from η");
    }
    if (isOfSystem(spec.key) && spec.fallback.empty() && (request_.contains(spec.key) || !chosen.contains(spec.key))) {
        return {};
    }
    const auto value = chosen.find(spec.key);
    if (value == chosen.end()) {
        return isBudget(spec.key) ? tr("no limit") : QString::fromStdString(spec.automatic);
    }
    if (request_.contains(spec.key)) {
        return QString::fromStdString(spec.fallback);
    }
    return QString::fromStdString(formatSetting(value->second, Notation::form));
}

} // namespace depletion
