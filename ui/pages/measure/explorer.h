#pragma once

#include <QLineEdit>

#include <vector>

namespace depletion {

class SettingsForm;
class Workspace;

/// The field in which separations are added to the shown run. They reuse all that its set-up has found.
class Explorer : public QLineEdit {
    Q_OBJECT

public:
    Explorer(Workspace& workspace, SettingsForm& form);

    /// Adds these (σb), and shows the last. If they do not fit the run's box, a new run takes its place.
    void add(const std::vector<double>& separations);

signals:
    void done(const QString& message);
    void failed(const QString& message);

private:
    void addTyped();
    void extend(const std::vector<double>& separations);

    Workspace& workspace_;
    SettingsForm& form_;
};

} // namespace depletion
