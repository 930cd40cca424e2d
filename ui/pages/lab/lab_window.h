#pragma once

#include "engine/settings/request.h"
#include "ui/pages/lab/lab_figures.h"
#include "ui/session/background.h"

#include <QDialog>

class QDoubleSpinBox;
class QLabel;
class QPushButton;
class QTabWidget;

namespace depletion {

class FigurePlot;
class TableForm;
class TheoryShelf;
class Workspace;

/// What the shown run means for a real sample, and how it compares with a measured table.
class LabWindow : public QDialog {
    Q_OBJECT

public:
    LabWindow(Workspace& workspace, TheoryShelf& theories, QWidget* parent);

    /// An empty path opens none.
    void openTable(const QString& path);
    /// Whether what it shows is about to change.
    bool busy() const { return jobs_ > 0; }

signals:
    /// The shown run is to get these separations (σb), or, if there are none, more time.
    void completionWanted(const std::vector<double>& separations);
    void runWanted(const Request& request);

protected:
    void showEvent(QShowEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QWidget* makeForm();
    QLayout* makeTableButtons();
    Sample sample() const;
    /// Whether the diameters are those of the shown state.
    bool suitsRun() const;
    std::vector<double> wantedSeparations() const;
    void complete();
    void refresh();
    void showResult(const std::shared_ptr<const LabResult>& result);
    void showState();

    Workspace& workspace_;
    TheoryShelf& theories_;
    LabInput input_;
    std::shared_ptr<const LabResult> result_;
    /// Until the user gives the small diameter, it follows the run's q.
    bool smallGiven_ = false;
    int jobs_ = 0;

    QDoubleSpinBox* big_ = nullptr;
    QDoubleSpinBox* small_ = nullptr;
    QDoubleSpinBox* temperature_ = nullptr;
    QLabel* derived_;
    QPushButton* complete_;
    QLabel* tableName_;
    QPushButton* remove_;
    TableForm* tableForm_;
    QLabel* comparison_;
    QTabWidget* pages_;
    FigurePlot* potential_;
    FigurePlot* force_;
    FigurePlot* residuals_;
    Background worker_{*this};
};

} // namespace depletion
