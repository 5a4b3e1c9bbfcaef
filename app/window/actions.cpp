#include "app/window/actions.h"

#include <QAction>
#include <QApplication>
#include <QPointer>
#include <QWidget>

#include "widgets/style/theme.h"

namespace headway::ui {

QAction* makeAction(QObject& parent, const QString& id, const QString& text, const QKeySequence& shortcut,
                    const QString& iconName) {
    auto* action = new QAction(text, &parent);
    action->setObjectName(id);
    action->setShortcut(shortcut);
    if (!iconName.isEmpty()) action->setIcon(icon(iconName));
    explain(*action, action->iconText());
    return action;
}

void explain(QAction& action, const QString& what) {
    const QString keys = action.shortcut().toString(QKeySequence::NativeText);
    action.setToolTip(keys.isEmpty() ? what : QStringLiteral("%1 (%2)").arg(what, keys));
}

void commitTyping() {
    QWidget* editor = QApplication::focusWidget();
    if (!editor) return;
    QList<QPointer<QWidget>> outwards;
    for (QWidget* widget = editor; widget; widget = widget->parentWidget()) outwards.append(widget);
    editor->clearFocus();
    // An editor in a cell closes as it commits, and then its view takes the focus.
    for (const auto& widget : outwards) {
        if (!widget || !widget->isVisible() || widget->focusPolicy() == Qt::NoFocus) continue;
        widget->setFocus();
        return;
    }
}

} // namespace headway::ui
