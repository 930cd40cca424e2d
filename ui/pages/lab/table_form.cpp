#include "ui/pages/lab/table_form.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFormLayout>

namespace depletion {
namespace {

/// As in the settings form, a point and a comma both set off decimals. Qt would drop one of them without a word.
class NumberBox : public QDoubleSpinBox {
public:
    QValidator::State validate(QString& text, int& position) const override {
        text.replace('.', locale().decimalPoint()).replace(',', locale().decimalPoint());
        return QDoubleSpinBox::validate(text, position);
    }
};

QLayout* sideBySide(QWidget* first, QWidget* second) {
    auto* row = new QHBoxLayout;
    row->addWidget(first, 1);
    row->addWidget(second);
    return row;
}

} // namespace

QDoubleSpinBox* addNumber(QFormLayout& form, const char* name, const QString& label, const QString& unit, double least,
                          double most, int decimals) {
    auto* box = new NumberBox;
    box->setObjectName(name);
    box->setAccessibleName(label);
    box->setSuffix(" " + unit);
    box->setDecimals(decimals);
    box->setRange(least, most);
    box->setKeyboardTracking(false);
    form.addRow(label, box);
    return box;
}

TableForm::TableForm()
    : form_(new QFormLayout(this)), distance_(makeChoice("distanceColumn", tr("Column of the distance"))),
      meaning_(
          makeChoice("distanceMeaning", tr("What the distance is"), {tr("between centres"), tr("between surfaces")})),
      lengthUnit_(makeChoice("lengthUnit", tr("Unit of the distance"), {"nm", "µm", "m", "σb", "σs"})),
      potential_(makeChoice("potentialColumn", tr("Column of W"))),
      energyUnit_(makeChoice("energyUnit", tr("Unit of W and its error"), {"kT", "pN nm", "J", "eV", "kJ/mol"})),
      error_(makeChoice("errorColumn", tr("Column of the error"))) {
    form_->setContentsMargins({});
    form_->setVerticalSpacing(3);
    form_->addRow(tr("Distance"), sideBySide(distance_, lengthUnit_));
    form_->addRow(tr("measured"), meaning_);
    form_->addRow(tr("W"), sideBySide(potential_, energyUnit_));
    form_->addRow(tr("Its error"), error_);
    shiftInDistance_ = addNumber(*form_, "shiftInDistance", tr("Shift in r"), "nm", -1e5, 1e5, 1);
    shiftInPotential_ = addNumber(*form_, "shiftInPotential", tr("Shift in W"), "kT", -1e3, 1e3, 2);
    blur_ = addNumber(*form_, "blur", tr("Tracking error"), "nm", 0, 1e4, 1);
    shiftInDistance_->setToolTip(tr("Added to the table's distances"));
    shiftInPotential_->setToolTip(tr("Added to the table's W"));
    shiftInPotential_->setSingleStep(0.05);
    blur_->setToolTip(tr("The standard deviation of a measured distance. Our exp(−W) is blurred by it."));
    for (QDoubleSpinBox* box : {shiftInDistance_, shiftInPotential_, blur_}) {
        connect(box, &QDoubleSpinBox::valueChanged, this, &TableForm::changed);
    }
    setTable(nullptr, {});
}

QComboBox* TableForm::makeChoice(const char* name, const QString& title, const QStringList& items) const {
    auto* box = new QComboBox;
    box->setObjectName(name);
    box->setAccessibleName(title);
    box->setToolTip(title);
    box->addItems(items);
    if (items.isEmpty()) {
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    }
    connect(box, &QComboBox::currentIndexChanged, this, &TableForm::changed);
    return box;
}

void TableForm::setTable(std::shared_ptr<const DataTable> table, const Sample& sample) {
    QSignalBlocker blocker(this);
    table_ = std::move(table);
    // The blur is worth seeing without a table too.
    for (int row = 0; row + 1 < form_->rowCount(); ++row) {
        form_->setRowVisible(row, table_ != nullptr);
    }
    if (table_) {
        for (QComboBox* box : {distance_, potential_, error_}) {
            box->clear();
            for (const std::string& title : table_->titles) {
                box->addItem(QString::fromStdString(title).left(60));
            }
        }
        error_->addItem(tr("none"));
        const TableUse likely = likelyUse(*table_, sample);
        distance_->setCurrentIndex(static_cast<int>(likely.distanceColumn));
        potential_->setCurrentIndex(static_cast<int>(likely.potentialColumn));
        error_->setCurrentIndex(static_cast<int>(likely.errorColumn.value_or(table_->titles.size())));
        meaning_->setCurrentIndex(likely.isGap ? 1 : 0);
        lengthUnit_->setCurrentIndex(static_cast<int>(likely.lengthUnit));
        energyUnit_->setCurrentIndex(static_cast<int>(likely.energyUnit));
        shiftInDistance_->setValue(0);
        shiftInPotential_->setValue(0);
    }
    blocker.unblock();
    emit changed();
}

TableUse TableForm::use() const {
    if (!table_) {
        return {.blur = blur_->value()};
    }
    const auto error = static_cast<std::size_t>(error_->currentIndex());
    return {static_cast<std::size_t>(distance_->currentIndex()),
            static_cast<std::size_t>(potential_->currentIndex()),
            error < table_->titles.size() ? std::optional(error) : std::nullopt,
            meaning_->currentIndex() == 1,
            static_cast<LengthUnit>(lengthUnit_->currentIndex()),
            static_cast<EnergyUnit>(energyUnit_->currentIndex()),
            shiftInDistance_->value(),
            shiftInPotential_->value(),
            blur_->value()};
}

} // namespace depletion
