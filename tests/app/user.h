#pragma once

#include <QAbstractItemView>
#include <QLabel>
#include <QMenuBar>
#include <QTabBar>
#include <QWindow>

#include "tests/app/window_fixture.h"
#include "widgets/document/jobs.h"

#define EVENTUALLY(condition) \
    QVERIFY2(QTest::qWaitFor([&] { return static_cast<bool>(condition); }, test::patience), #condition)

namespace headway::test {

/// Somebody at the real window. Input enters at the window, as a desktop delivers it, so it reaches only what
/// is on top or has the focus.
class User {
public:
    ui::MainWindow& window() const { return *window_; }
    ui::Document& document() const { return window_->document(); }
    const Model& model() const { return document().model(); }

    template <class Widget = QWidget>
    Widget& find(const QString& id = {}) const {
        auto* found = window_->findChild<Widget*>(id);
        if (!found) qFatal("The window has no %s “%s”", Widget::staticMetaObject.className(), qPrintable(id));
        return *found;
    }

    QAction& action(const QString& id) const {
        for (const QWidget* widget : window_->findChildren<QWidget*>())
            for (QAction* one : widget->actions())
                if (one->objectName() == id) return *one;
        qFatal("The window has no command “%s”", qPrintable(id));
    }

    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) const {
        if (!QApplication::activePopupWidget() && !window_->isActiveWindow()) {
            window_->activateWindow();
            QVERIFY(QTest::qWaitForWindowActive(window_.get(), patience));
        }
        QTest::keyClick(handle(), key, modifiers);
    }

    void type(std::string_view text) const {
        for (const char letter : text) QTest::keyClick(handle(), letter);
    }

    void click(const QWidget& widget) const { click(widget, widget.rect().center()); }
    void click(const QWidget& widget, QPoint point) const {
        QTest::mouseClick(handle(), Qt::LeftButton, {}, place(widget, point));
    }

    void doubleClick(const QWidget& widget, QPoint point) const {
        QTest::mouseDClick(handle(), Qt::LeftButton, {}, place(widget, point));
    }

    void drag(const QWidget& widget, QPoint from, QPoint to) const {
        const QPoint start = place(widget, from);
        const QPoint way = to - from;
        QTest::mousePress(handle(), Qt::LeftButton, {}, start);
        for (const QPoint point : {start + way / 2, start + way}) {
            QTest::mouseMove(handle(), point);
            QTest::qWait(5);
        }
        QTest::mouseRelease(handle(), Qt::LeftButton, {}, start + way);
    }

    /// The titles of all panels.
    QStringList tabs() const {
        QStringList titles;
        for (const QTabBar* bar : tabBars())
            for (int i = 0; i < bar->count(); ++i) titles.append(bar->tabText(i));
        return titles;
    }

    /// Returns the panel that came to the front.
    QWidget& openTab(const QString& title) const {
        for (const QTabBar* bar : tabBars())
            for (int i = 0; i < bar->count(); ++i)
                if (bar->tabText(i) == title) {
                    click(*bar, bar->tabRect(i).center());
                    if (bar->currentIndex() != i) qFatal("The tab %s is out of reach", qPrintable(title));
                    return find(bar->tabData(i).toString());
                }
        qFatal("No tab is called %s", qPrintable(title));
    }

    /// Views begin their work a moment after they are shown, so one look at the jobs is not enough.
    void waitForRest() const {
        for (int quiet = 0; quiet < 2;) {
            QTest::qWait(25);
            quiet = document().jobs().isBusy() ? 0 : quiet + 1;
            EVENTUALLY(!document().jobs().isBusy());
        }
    }

    /// "close holds, steady fails", from the list of results.
    QString results() const {
        const QAbstractItemModel& list = *find("results").findChild<QAbstractItemView*>()->model();
        QStringList rows;
        for (int row = 0; row < list.rowCount(); ++row)
            rows.append(list.index(row, 0).data().toString() + ' ' + list.index(row, 1).data().toString());
        return rows.join(", ");
    }

private:
    QWindow* handle() const { return window_->windowHandle(); }

    QPoint place(const QWidget& widget, QPoint point) const {
        QCoreApplication::processEvents();
        if (!widget.isVisible()) qFatal("A %s is not there to click", widget.metaObject()->className());
        return widget.mapTo(window_.get(), point);
    }

    QList<QTabBar*> tabBars() const { return window_->findChildren<QTabBar*>("panelTabs"); }

    std::unique_ptr<ui::MainWindow> window_ = openWindow();
};

/// All that the labels in a panel say.
inline QString wordsIn(const QWidget& panel) {
    QStringList words;
    for (const QLabel* label : panel.findChildren<QLabel*>())
        if (label->isVisible()) words.append(label->text());
    return words.join('\n');
}

} // namespace headway::test
