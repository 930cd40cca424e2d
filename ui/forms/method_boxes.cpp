#include "ui/forms/method_boxes.h"

#include "engine/base/input_error.h"
#include "engine/settings/setting_table.h"

#include <QBoxLayout>
#include <QCheckBox>

namespace depletion {

MethodBoxes::MethodBoxes(const std::function<void()>& onEdit) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(2);
    for (const SettingChoice& method : settingSpec("method").choices) {
        if (method.alias.empty()) {
            continue;
        }
        auto* box = new QCheckBox(QString::fromStdString(method.alias));
        box->setObjectName(QString::fromStdString(method.name));
        box->setToolTip(QString::fromStdString(method.label));
        box->setAccessibleName(box->toolTip());
        box->setChecked(true);
        connect(box, &QCheckBox::clicked, this, onEdit);
        row->addWidget(box);
        boxes_.push_back(box);
    }
}

std::string MethodBoxes::value() const {
    QStringList names;
    for (const QCheckBox* box : boxes_) {
        if (box->isChecked()) {
            names << box->objectName();
        }
    }
    if (names.isEmpty()) {
        throw InputError("method", QObject::tr("Tick the methods to compare.").toStdString());
    }
    return names.size() == std::ssize(boxes_) ? std::string(everyMethod) : names.join(',').toStdString();
}

void MethodBoxes::setValue(const std::string& names) {
    for (QCheckBox* box : boxes_) {
        box->setChecked(names == everyMethod || QString::fromStdString(names).split(',').contains(box->objectName()));
    }
}

} // namespace depletion
