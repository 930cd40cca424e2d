#include "ui/window/result_tabs.h"

#include "engine/settings/plan.h"
#include "ui/classroom/theory_panel.h"
#include "ui/session/workspace.h"
#include "ui/window/comparison_table.h"
#include "ui/window/run_list.h"
#include "ui/window/views.h"

#include <QAction>
#include <QBoxLayout>
#include <QCheckBox>
#include <QTabBar>

namespace depletion {

ResultTabs::ResultTabs(Workspace& workspace, TheoryShelf& theories, Views& views, SettingsForm& form, FileMenu& files) {
    setObjectName("tabs");
    setDocumentMode(true);
    const auto add = [this](const char* name, QWidget* page, const QString& title) {
        tabBar()->setTabData(addTab(page, title), name);
    };
    add("points", views.points(), tr("&Points"));
    add("diagnostics", views.diagnostics(), tr("&Diagnostics"));
    add("runs", new RunList(workspace, form, files), tr("R&uns"));
    add("compare", new ComparisonTable(workspace), tr("&Compare"));
    add("theory", new TheoryPanel(workspace, theories), tr("&Theory"));
    connect(&workspace, &Workspace::runAdded, this, [this, &workspace] {
        if (variedIn(workspace.shown()->plan()) == "method") {
            showTab("compare");
        }
    });
}

void ResultTabs::fillCorner(QWidget* explorer, QAction* follow) {
    auto* box = new QCheckBox(tr("Follow the run"));
    box->setObjectName("followBox");
    box->setToolTip(follow->toolTip());
    box->setChecked(follow->isChecked());
    connect(box, &QCheckBox::clicked, follow, &QAction::trigger);
    connect(follow, &QAction::toggled, box, &QCheckBox::setChecked);
    auto* corner = new QWidget;
    auto* row = new QHBoxLayout(corner);
    row->setContentsMargins(0, 0, 0, 2);
    row->addWidget(explorer);
    row->addWidget(box);
    setCornerWidget(corner);
}

void ResultTabs::showTab(const std::string& name) {
    for (int tab = 0; tab < count(); ++tab) {
        if (tabBar()->tabData(tab).toString().toStdString() == name) {
            setCurrentIndex(tab);
        }
    }
}

} // namespace depletion
