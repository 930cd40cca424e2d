#include "ui/shell/menus/help_menu.h"

#include "engine/store/results_file.h"
#include "ui/help/manual_window.h"
#include "ui/shell/layout/commands.h"

#include <QMessageBox>

namespace depletion {

HelpMenu::HelpMenu(QWidget& window, QMenu& menu) : QObject(&window), window_(window) {
    connect(addCommand(menu, "manual", tr("&Manual"), {Qt::Key_F1}), &QAction::triggered, this,
            [this] { openManual("README.md"); });
    connect(addCommand(menu, "tutorial", tr("&Tutorial"), {}), &QAction::triggered, this,
            [this] { openManual("tutorial.md"); });
    menu.addSeparator();
    menu.addAction(tr("&About Depletion Lab"), this, &HelpMenu::showAbout);
}

void HelpMenu::openManual(const QString& page) {
    if (!manual_) {
        std::vector<ManualPage> pages = readManual(manualFolder());
        if (pages.empty()) {
            emit failed(tr("The manual is missing. It belongs in %1.").arg(manualFolder()));
            return;
        }
        manual_ = new ManualWindow(std::move(pages), &window_);
    }
    manual_->open(page);
}

void HelpMenu::showAbout() {
    QMessageBox::about(&window_, tr("About Depletion Lab"),
                       tr("<h3>Depletion Lab %1</h3>"
                          "<p>Measures and shows the depletion potential between two big hard spheres in a fluid of "
                          "small ones, by grand-canonical Monte Carlo simulation.</p>"
                          "<p>Free software under the GNU General Public License, version 3 or later, with no "
                          "warranty. Built with Qt, VTK and QCustomPlot.</p>")
                           .arg(QString::fromStdString(version())));
}

} // namespace depletion
