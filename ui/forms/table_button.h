#pragma once

#include "engine/settings/setting_table.h"

#include <QPushButton>

namespace depletion {

/// The editor of a table's rows: it asks for a file, and keeps what was in it.
class TableButton : public QPushButton {
public:
    TableButton(std::string key, const std::function<void()>& onEdit);

    /// Nothing while there are no rows. Throws InputError if the last file could not be read.
    std::optional<SettingValue> value() const;
    void setValue(const SettingValue& value);

private:
    std::string key_;
    SettingValue rows_;
    std::string failure_;
};

} // namespace depletion
