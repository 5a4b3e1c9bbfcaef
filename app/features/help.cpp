#include <QMenu>

#include "app/features/features.h"
#include "app/window/shell.h"
#include "widgets/help/help_window.h"

namespace headway::ui {
namespace {

void openManual(QWidget& window, const QString& page) {
    auto* manual = window.findChild<HelpWindow*>();
    if (manual == nullptr) manual = new HelpWindow(":/docs", &window);
    if (!page.isEmpty()) manual->follow(QUrl(page));
    manual->show();
    manual->raise();
    manual->activateWindow();
}

} // namespace

void installHelp(Shell& shell) {
    QWidget& window = shell.window();
    QMenu& menu = shell.menu(Shell::Menu::Help);
    QAction* first = menu.actions().value(0);
    const auto add = [&](const QString& text, const QKeySequence& key, const QString& page) {
        auto* action = new QAction(text, &window);
        action->setShortcut(key);
        QObject::connect(action, &QAction::triggered, &window, [&window, page] { openManual(window, page); });
        menu.insertAction(first, action);
    };
    add(QObject::tr("&Manual"), Qt::Key_F1, {});
    add(QObject::tr("&Spec reference card"), Qt::CTRL | Qt::Key_F1, "spec-card.md");
}

} // namespace headway::ui
