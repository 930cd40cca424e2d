#pragma once

#include "engine/settings/request.h"

#include <functional>
#include <optional>

class QComboBox;
class QGridLayout;
class QLabel;
class QLineEdit;
class QString;
class QWidget;

namespace depletion {

struct SettingSpec;
class TableButton;

/// One setting in a form: label, editor and unit in a row, and below them a note when something is amiss.
/// The editor's object name is the setting's key, and the note's is the key followed by "Note".
class Field {
public:
    /// Appends two rows to `grid`, which has two columns and owns the widgets.
    Field(const SettingSpec& spec, QGridLayout& grid, const std::function<void()>& onEdit);

    const SettingSpec& spec() const { return *spec_; }
    QWidget& editor() const;

    /// Nothing if the setting is left to its default. Throws InputError.
    std::optional<SettingValue> value() const;
    /// `Automatic` clears the field. Does not count as an edit.
    void setValue(const SettingValue& value);
    /// Shown while the field is empty.
    void setPlaceholder(const QString& text);

    enum class Severity { warning, error };
    /// An empty message takes the note away.
    void setNote(const std::string& message, Severity severity);
    bool hasNote() const;
    void setVisible(bool visible);

private:
    const SettingSpec* spec_;
    QLabel* label_;
    QLabel* unit_;
    QLabel* note_;
    QLineEdit* line_ = nullptr;
    QComboBox* choices_ = nullptr;
    TableButton* table_ = nullptr;
};

/// A message of the engine, with the labels of the fields for the keys of the settings.
std::string inFormWords(const std::string& message);

/// A wrapping label in small type, for HTML that explains a field.
QLabel* makeRemark(const QString& name);

/// Colours a remark as a warning or an error, and hides it if `message` is empty.
void showNote(QLabel& remark, const std::string& message, Field::Severity severity);

} // namespace depletion
