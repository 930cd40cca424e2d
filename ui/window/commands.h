#pragma once

#include <QMenu>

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

} // namespace depletion
