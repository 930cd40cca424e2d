#include "ui/forms/table_button.h"

#include "engine/base/input_error.h"
#include "engine/settings/request.h"

#include <QFileDialog>

namespace depletion {

TableButton::TableButton(std::string key, const std::function<void()>& onEdit) : key_(std::move(key)) {
    connect(this, &QPushButton::clicked, this, [this, onEdit] {
        const QString path = QFileDialog::getOpenFileName(window(), QObject::tr("Open a Table of s and u"));
        if (path.isEmpty()) {
            return;
        }
        try {
            setValue(parseSetting(key_, path.toStdString()));
        } catch (const InputError& error) {
            setValue({});
            failure_ = error.what();
        }
        onEdit();
    });
}

std::optional<SettingValue> TableButton::value() const {
    if (!failure_.empty()) {
        throw InputError(key_, failure_);
    }
    return rows_ == SettingValue() ? std::nullopt : std::optional(rows_);
}

void TableButton::setValue(const SettingValue& value) {
    rows_ = value;
    failure_.clear();
    const auto* numbers = std::get_if<std::vector<double>>(&rows_);
    setText(numbers ? QObject::tr("%1 rows…").arg(numbers->size() / 2) : QObject::tr("Open…"));
}

} // namespace depletion
