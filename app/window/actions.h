#pragma once

#include <QKeySequence>
#include <QString>

class QAction;
class QObject;

namespace headway::ui {

/// An action whose tooltip gives its shortcut. `id` is its object name.
QAction* makeAction(QObject& parent, const QString& id, const QString& text,
                    const QKeySequence& shortcut = {}, const QString& iconName = {});
/// Gives `action` a tooltip that says more than its text, followed by its shortcut.
void explain(QAction& action, const QString& what);

/// Has the cell or field that is being typed in hand its text to the document, as leaving it would.
void commitTyping();

} // namespace headway::ui
