#pragma once

#include <QMenu>
#include <QToolBar>
#include <QToolButton>

namespace depletion {

inline QAction* addCommand(QMenu& menu, const QString& name, const QString& text, const QList<QKeySequence>& keys) {
    QAction* action = menu.addAction(text);
    action->setObjectName(name);
    action->setShortcuts(keys);
    return action;
}

/// Sets its tool tip, which ends with its shortcut.
inline void explain(QAction& action, const QString& explanation) {
    action.setToolTip(QString("%1 (%2)").arg(explanation, action.shortcut().toString(QKeySequence::NativeText)));
}

inline void addMenuButton(QToolBar& toolBar, QMenu& menu) {
    toolBar.addAction(menu.menuAction());
    auto* button = qobject_cast<QToolButton*>(toolBar.widgetForAction(menu.menuAction()));
    button->setPopupMode(QToolButton::MenuButtonPopup);
    QObject::connect(button, &QToolButton::clicked, button, &QToolButton::showMenu);
}

} // namespace depletion
