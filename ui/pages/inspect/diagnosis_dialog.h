#pragma once

#include "engine/inspect/files/diagnosis.h"

#include <QDialog>

class QLabel;

namespace depletion {

class Workspace;

/// "My W is off": the user's own figures beside those of the run that is shown, or else of the form's settings.
class DiagnosisDialog : public QDialog {
    Q_OBJECT

public:
    DiagnosisDialog(Workspace& workspace, QWidget* parent);

private:
    /// Throws InputError.
    TheirFigures figures() const;
    void compare();

    Workspace& workspace_;
    QLabel* state_;
    QLabel* table_;
    QLabel* advice_;
};

} // namespace depletion
