#include "app/window/actions.h"

#include <QAction>
#include <QApplication>
#include <QKeyEvent>
#include <QMenu>
#include <QPointer>

#include "widgets/style/theme.h"

namespace headway::ui {

namespace {

/// Where the & that marks the mnemonic stands, or -1.
qsizetype markIn(const QString& text) {
    for (qsizetype at = text.indexOf('&'); at >= 0 && at + 1 < text.size(); at = text.indexOf('&', at + 2))
        if (text[at + 1] != '&') return at;
    return -1;
}

/// Marks the first letter that is not `taken`, and rather one that begins a word.
QString withFreeMnemonic(QString text, QString& taken) {
    if (const qsizetype mark = markIn(text); mark >= 0) text.remove(mark, 1);
    const QString label = text.section('\t', 0, 0).toLower();
    for (const bool initialsOnly : {true, false}) {
        for (qsizetype at = 0; at < label.size(); ++at) {
            const bool isInitial = at == 0 || label[at - 1] == ' ';
            const bool isFree = label[at] >= 'a' && label[at] <= 'z' && !taken.contains(label[at]);
            if (!isFree || (initialsOnly && !isInitial)) continue;
            taken += label[at];
            return text.insert(at, '&');
        }
    }
    return text;
}

void shareOutLetters(const QMenu& menu) {
    QString taken;
    QList<QAction*> wanting;
    for (QAction* action : menu.actions()) {
        if (action->isSeparator()) continue;
        const qsizetype mark = markIn(action->text());
        if (mark < 0 || taken.contains(action->text()[mark + 1], Qt::CaseInsensitive))
            wanting.append(action);
        else
            taken += action->text()[mark + 1].toLower();
    }
    for (QAction* action : wanting) action->setText(withFreeMnemonic(action->text(), taken));
}

} // namespace

void settleMnemonics(QMenu& menu) {
    shareOutLetters(menu);
    QObject::connect(&menu, &QMenu::aboutToShow, &menu, [&menu] { shareOutLetters(menu); });
    for (const QAction* action : menu.actions())
        if (QMenu* inner = QMenu::menuInAction(action)) settleMnemonics(*inner);
}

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

bool sendToFocus(QKeySequence::StandardKey key) {
    QWidget* focus = QApplication::focusWidget();
    if (!focus) return false;
    const QKeySequence keys(key);
    for (QAction* action : focus->actions()) {
        if (!action->shortcuts().contains(keys)) continue;
        action->trigger();
        return action->isEnabled();
    }
    QKeyEvent press(QEvent::KeyPress, keys[0].key(), keys[0].keyboardModifiers());
    return QApplication::sendEvent(focus, &press) && press.isAccepted();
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
