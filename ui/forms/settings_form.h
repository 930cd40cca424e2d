#pragma once

#include "engine/settings/plan.h"
#include "ui/forms/field.h"

#include <QScrollArea>

#include <vector>

class QToolButton;

namespace depletion {

class MethodBoxes;
class PotentialSketch;

/// The settings for the next run. It checks them on every key stroke, and says what follows from them.
class SettingsForm : public QScrollArea {
    Q_OBJECT

public:
    SettingsForm();

    /// Replaces every field. `request` has its preset applied already.
    void setRequest(const Request& request);

    /// What was filled in, as far as it can be read.
    const Request& request() const { return request_; }
    /// Empty while any value is bad. A seed that was left empty is arbitrary here.
    const std::optional<Plan>& plan() const { return plan_; }

    /// Puts the keyboard's focus in the first field.
    void focusFirstField();

    QSize sizeHint() const override;

signals:
    void changed();

protected:
    void changeEvent(QEvent* event) override;

private:
    /// By the key of the field that each is about.
    using Notes = std::map<std::string, std::string>;

    void addHeading(const QString& title);
    void addFields(const std::vector<std::string>& keys);
    void addField(const SettingSpec& spec);
    QLabel* addRemark(const QString& name);
    void addAdvanced();

    void edited();
    Field& fieldOf(std::string_view key);
    void evaluate();
    void readFields(Notes& notes);
    void makePlan(Notes& notes);
    bool isUsed(const SettingSpec& spec) const;
    bool isRelevant(const Field& field) const;
    void showNotes(const Notes& notes, Field::Severity severity);
    void showFields();
    void showDerivedValues();
    QString placeholder(const SettingSpec& spec, const Request& chosen) const;

    QGridLayout* grid_;
    std::vector<Field> fields_;
    std::size_t firstAdvanced_ = 0;
    QToolButton* advanced_ = nullptr;
    MethodBoxes* methodBoxes_;
    PotentialSketch* sketch_;
    QLabel* mixtureRemark_;
    QLabel* methodRemark_;
    QLabel* separationsRemark_;
    QLabel* budgetRemark_;
    QLabel* generalNote_;

    Request request_;
    std::optional<Plan> plan_;
    /// They decide which fields are on show. While the settings are bad, `auto` stays what it was last.
    std::vector<std::string> methods_;
    /// The keys of the system for which its geometry and its potentials have no use.
    std::vector<std::string> unused_;
};

} // namespace depletion
