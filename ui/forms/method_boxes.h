#pragma once

#include <QWidget>

#include <functional>
#include <string>
#include <vector>

class QCheckBox;

namespace depletion {

/// A check box for each method, to choose those of a comparison. Each box's object name is its method's.
class MethodBoxes : public QWidget {
public:
    explicit MethodBoxes(const std::function<void()>& onEdit);

    /// "all", or the names with commas between them. Throws InputError if none is checked.
    std::string value() const;
    /// Takes the same. Does not count as an edit.
    void setValue(const std::string& names);

private:
    std::vector<QCheckBox*> boxes_;
};

} // namespace depletion
