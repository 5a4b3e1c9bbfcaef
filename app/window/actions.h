#pragma once

#include <QKeySequence>
#include <QString>

class QAction;
class QMenu;
class QObject;

namespace headway::ui {

/// An action whose tooltip gives its shortcut. `id` is its object name.
QAction* makeAction(QObject& parent, const QString& id, const QString& text,
                    const QKeySequence& shortcut = {}, const QString& iconName = {});
/// Gives `action` a tooltip that says more than its text, followed by its shortcut.
void explain(QAction& action, const QString& what);

/// Gives each item of `menu` and its submenus a letter of its own, now and whenever they open. Features add
/// items without knowing of each other, so they cannot do this themselves.
void settleMnemonics(QMenu& menu);

/// Does what `key` does in the view that has the focus. False if it does nothing there.
bool sendToFocus(QKeySequence::StandardKey key);
/// Has the cell or field that is being typed in hand its text to the document, as leaving it would.
void commitTyping();

} // namespace headway::ui
