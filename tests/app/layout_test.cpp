#include <QMenu>
#include <QShortcut>
#include <QToolButton>
#include <algorithm>

#include "tests/app/user.h"
#include "widgets/document/selection.h"

using namespace headway;
using namespace headway::ui;
using test::User;

namespace {

constexpr auto mainLine = ":/examples/main-line.toml";

/// "QToolButton in QToolBar in graph".
QString describe(const QObject* object) {
    const QString name = object->objectName();
    if (!object->parent() || (!name.isEmpty() && !name.startsWith("qt_"))) return name;
    return QStringLiteral("%1 in %2").arg(object->metaObject()->className(), describe(object->parent()));
}

struct Binding {
    QKeySequence keys;
    QString command;
    const QObject* owner = nullptr;
    /// Where the focus must be for it to work.
    const QWidget* scope = nullptr;
    bool withChildren = true;

    bool reaches(const QWidget* focus) const {
        return scope == focus || (withChildren && scope->isAncestorOf(focus));
    }
};

std::vector<Binding> bindingsIn(const QWidget& window) {
    std::vector<Binding> all;
    const auto add = [&](const QList<QKeySequence>& keys, const QString& command, const QObject* owner,
                         const QWidget* widget, Qt::ShortcutContext context) {
        const bool isLocal = context == Qt::WidgetShortcut || context == Qt::WidgetWithChildrenShortcut;
        for (const QKeySequence& key : keys)
            if (!key.isEmpty())
                all.push_back(
                    {key, command, owner, isLocal ? widget : &window, context != Qt::WidgetShortcut});
    };
    for (const QWidget* widget : window.findChildren<QWidget*>()) {
        for (const QAction* action : widget->actions()) {
            add(action->shortcuts(), action->text(), action, widget, action->shortcutContext());
            if (qobject_cast<const QMenuBar*>(widget))
                add({QKeySequence::mnemonic(action->text())}, action->text(), action, widget,
                    Qt::WindowShortcut);
        }
        const auto* label = qobject_cast<const QLabel*>(widget);
        if (widget->isVisible() &&
            (qobject_cast<const QAbstractButton*>(widget) || (label && label->buddy()))) {
            const QString text = widget->property("text").toString();
            add({QKeySequence::mnemonic(text)}, text, widget, widget, Qt::WindowShortcut);
        }
    }
    for (const QShortcut* shortcut : window.findChildren<QShortcut*>())
        add(shortcut->keys(), describe(shortcut), shortcut, qobject_cast<QWidget*>(shortcut->parent()),
            shortcut->context());
    return all;
}

QStringList clashesIn(const QWidget& window) {
    QStringList clashes;
    const std::vector<Binding> all = bindingsIn(window);
    for (auto a = all.begin(); a != all.end(); ++a)
        for (auto b = all.begin(); b != a; ++b)
            if (a->keys == b->keys && a->owner != b->owner && (a->reaches(b->scope) || b->reaches(a->scope)))
                clashes.append(a->keys.toString() + ": " + a->command + " and " + b->command);
    return clashes;
}

QStringList mnemonicFaultsIn(QMenu& menu) {
    emit menu.aboutToShow();
    QStringList faults;
    QList<QKeySequence> taken;
    for (const QAction* action : menu.actions()) {
        if (action->isSeparator()) continue;
        const QKeySequence letter = QKeySequence::mnemonic(action->text());
        if (!letter.isEmpty() && taken.contains(letter)) faults.append(menu.title() + " > " + action->text());
        taken.append(letter);
        if (QMenu* inner = QMenu::menuInAction(action)) faults += mnemonicFaultsIn(*inner);
    }
    return faults;
}

bool takesFocus(const QWidget* widget) {
    return widget->isVisible() && widget->focusPolicy() & Qt::TabFocus && !widget->focusProxy();
}

/// A screen reader says a control's accessible name, else a button's text or the label before a field.
QStringList namelessIn(const QWidget& window) {
    QStringList nameless;
    const QList<QLabel*> labels = window.findChildren<QLabel*>();
    for (const QWidget* widget : window.findChildren<QWidget*>()) {
        const auto* button = qobject_cast<const QAbstractButton*>(widget);
        // The buttons of toolbars take no focus, but are read out all the same.
        const bool isTool = widget->isVisible() && widget->metaObject() == &QToolButton::staticMetaObject;
        const bool isNamed = !widget->accessibleName().isEmpty() || (button && !button->text().isEmpty()) ||
                             std::ranges::count(labels, widget, &QLabel::buddy) > 0;
        if ((takesFocus(widget) || isTool) && !isNamed) nameless.append(describe(widget));
    }
    return nameless;
}

/// The panel that has the focus, or "tabs".
QString focusedPanel(const User& user) {
    for (const char* id : {"graph", "matrix", "summary", "specs", "results", "counterexample"})
        if (user.find(id).isAncestorOf(QApplication::focusWidget())) return id;
    return "tabs";
}

QList<QRect> docksOf(const User& user) {
    QCoreApplication::processEvents();
    QList<QRect> places;
    for (const char* dock : {"sideDock", "specsDock", "resultsDock", "plotsDock"})
        places.append(user.find(dock).geometry());
    return places;
}

} // namespace

#define NONE(faults) QVERIFY2((faults).isEmpty(), qPrintable((faults).join("; ")))

class LayoutTest : public QObject {
    Q_OBJECT

    test::ScratchHome home_;

private slots:
    void init() { QSettings().clear(); }

    void noTwoItemsOfAMenuShareALetter() {
        const User user;
        QVERIFY(test::openAndWait(user.window(), mainLine));
        QStringList faults;
        for (const QAction* top : user.window().menuBar()->actions())
            faults += mnemonicFaultsIn(*QMenu::menuInAction(top));
        NONE(faults);
    }

    void everyPanelFitsNamesItsControlsAndSharesNoKey_data() {
        QTest::addColumn<QString>("example");
        QTest::newRow("with a timetable") << mainLine;
        QTest::newRow("with a phase plane") << ":/examples/two-stations.toml";
    }

    void everyPanelFitsNamesItsControlsAndSharesNoKey() {
        QFETCH(QString, example);
        const User user;
        QStringList faults = namelessIn(user.window());
        QVERIFY(test::openAndWait(user.window(), example));
        user.document().selection().select({0});
        QVERIFY(user.tabs().size() > 10);
        for (const QString& title : user.tabs()) {
            const QWidget& panel = user.openTab(title);
            user.waitForRest();
            faults += namelessIn(user.window()) + clashesIn(user.window());
            const QSize least = panel.minimumSizeHint();
            if (least.expandedTo(panel.size()) != panel.size())
                faults.append(
                    QStringLiteral("%1 needs %2×%3").arg(title).arg(least.width()).arg(least.height()));
        }
        faults.removeDuplicates();
        NONE(faults);
    }

    void everyDialogOfTheModelFitsNamesItsControlsAndSharesNoKey() {
        const User user;
        QVERIFY(test::openAndWait(user.window(), mainLine));
        QStringList faults;
        int opened = 0;
        for (const auto menu : {Shell::Menu::Model, Shell::Menu::Analysis}) {
            for (QAction* action : user.window().menu(menu).actions()) {
                if (!action->text().endsWith(u'…')) continue;
                const int before = opened;
                test::whenAsked<QDialog>(user.window(), [&](QDialog& dialog) {
                    faults += namelessIn(dialog) + clashesIn(dialog);
                    if (dialog.height() > 700) faults.append(dialog.windowTitle() + " is too tall");
                    ++opened;
                    QTest::keyClick(&dialog, Qt::Key_Escape);
                });
                action->trigger();
                EVENTUALLY(opened > before && !QApplication::activeModalWidget());
            }
        }
        QVERIFY(opened >= 4 && !user.document().isModified());
        NONE(faults);
    }

    void tabAndF6GoRoundTheAreasInOrder() {
        const User user;
        QVERIFY(test::openAndWait(user.window(), mainLine));
        user.waitForRest();
        for (const Qt::Key key : {Qt::Key_F6, Qt::Key_Tab}) {
            user.press(Qt::Key_1, Qt::ControlModifier);
            QStringList visited{focusedPanel(user)};
            for (int presses = 0; presses < 80 && visited.count("graph") < 2; ++presses) {
                user.press(key);
                if (const QString panel = focusedPanel(user); panel != "tabs" && panel != visited.last())
                    visited.append(panel);
            }
            QCOMPARE(visited.join(' '), "graph summary specs results counterexample graph");
        }
        user.press(Qt::Key_PageDown, Qt::ControlModifier);
        QCOMPARE(focusedPanel(user), "matrix");
    }

    void enlargingAnAreaIsUndone() {
        const User user;
        QVERIFY(test::openAndWait(user.window(), mainLine));
        const QList<QRect> before = docksOf(user);
        user.press(Qt::Key_F9);
        QVERIFY(user.find("counterexample").isVisible() && !user.find("graph").isVisible());
        user.press(Qt::Key_F11);
        QVERIFY(!user.find("counterexample").isVisible() && user.find("graph").isVisible());
        user.press(Qt::Key_3, Qt::ControlModifier);
        QCOMPARE(docksOf(user), before);
    }

    void theEditorKeepsItsShareOfAWindowThatIsResized() {
        const User user;
        QVERIFY(test::openAndWait(user.window(), mainLine));
        const QWidget& plots = user.find("plotsDock");
        const int usual = plots.height();
        user.drag(plots, {100, -1}, {100, 59});
        QCOMPARE(plots.height(), usual - 60);
        for (const int height : {1100, 500, 740}) {
            user.window().resize(1366, height);
            const int room = user.window().centralWidget()->height();
            EVENTUALLY(plots.height() > room * 38 / 100 && plots.height() < room * 45 / 100);
        }
    }

    void remembersItsLayoutUntilItIsReset() {
        QList<QRect> usual;
        QList<QRect> changed;
        {
            const User user;
            QVERIFY(test::openAndWait(user.window(), mainLine));
            usual = docksOf(user);
            const QWidget& plots = user.find("plotsDock");
            user.drag(plots, {-1, 100}, {-101, 100});
            user.press(Qt::Key_F7);
            changed = docksOf(user);
            QVERIFY(changed != usual);
        }
        const User user;
        QVERIFY(test::openAndWait(user.window(), mainLine));
        QCOMPARE(docksOf(user), changed);
        QVERIFY(user.find("graph").isVisible() && user.find("matrix").isVisible());
        user.action("resetLayout").trigger();
        QCOMPARE(docksOf(user), usual);
        QVERIFY(!user.find("matrix").isVisible());
    }
};

QTEST_MAIN(LayoutTest)
#include "layout_test.moc"
