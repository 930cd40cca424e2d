#include "ui/pages/measure/result_tabs.h"

#include "engine/settings/plan.h"
#include "ui/pages/measure/comparison_table.h"
#include "ui/pages/measure/theory_panel.h"
#include "ui/pages/measure/views.h"
#include "ui/session/workspace.h"

#include <QAction>
#include <QBoxLayout>
#include <QCheckBox>
#include <QTabBar>

namespace depletion {

ResultTabs::ResultTabs(Workspace& workspace, RunShelf& runs, TheoryShelf& theories, Views& views, SettingsForm& form,
                       const RunList::Opener& open) {
    setObjectName("tabs");
    setDocumentMode(true);
    const auto add = [this](const char* name, QWidget* page, const QString& title) {
        const int tab = addTab(page, QString(title).remove('&'));
        tabBar()->setTabData(tab, name);
        // A tab's own mnemonic is dead while the dock is hidden, and leaves the focus where it was.
        QAction* action = commands_.emplace_back(new QAction(title, this));
        action->setShortcut(QKeySequence::mnemonic(title));
        setTabToolTip(tab, action->shortcut().toString(QKeySequence::NativeText));
        connect(action, &QAction::triggered, this, [this, page] {
            setCurrentWidget(page);
            page->setFocus(Qt::ShortcutFocusReason);
        });
    };
    add("points", views.points(), tr("&Points"));
    add("diagnostics", views.diagnostics(), tr("&Diagnostics"));
    add("runs", new RunList(workspace, runs, form, open), tr("R&uns"));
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
