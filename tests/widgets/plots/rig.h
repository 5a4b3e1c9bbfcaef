#pragma once

#include <QFile>
#include <QLineEdit>
#include <QMenu>
#include <QTableView>
#include <QTest>
#include <QToolButton>

#include "core/dynamics/orbit.h"
#include "widgets/chart/chart.h"
#include "widgets/document/document.h"
#include "widgets/document/jobs.h"
#include "widgets/document/playback.h"
#include "widgets/plots/caption.h"

/// Waits for `condition`, and if it never comes, prints what `rig` says.
#define SOON(condition) QTRY_VERIFY2_WITH_TIMEOUT(condition, qPrintable(rig.said()), 60'000)

namespace headway::test {

using namespace ui;

/// A view on a document of its own, worked with the mouse and the keyboard.
template <class View>
struct Rig {
    explicit Rig(Model model) {
        document.reset(std::move(model));
        view.resize(870, 340);
        view.show();
    }

    QString said() const {
        return view.message().isEmpty() ? view.template findChild<Caption*>()->plainText() : view.message();
    }
    bool says(const QString& text) { return isIdle() && said().contains(text); }
    bool isIdle() { return view.isCurrent() && !document.jobs().isBusy(); }

    template <class Widget>
    Widget& named(const QString& name) const {
        for (Widget* widget : view.template findChildren<Widget*>())
            if (widget->accessibleName() == name) return *widget;
        qFatal("There is no %s", qPrintable(name));
    }
    QToolButton& button(const QString& text) const {
        for (QToolButton* candidate : view.template findChildren<QToolButton*>())
            if (candidate->text() == text) return *candidate;
        qFatal("There is no button %s", qPrintable(text));
    }
    void click(const QString& text) const { QTest::mouseClick(&button(text), Qt::LeftButton); }
    void pick(const QString& menuName, const QString& item) const {
        QMenu* menu = button(menuName).defaultAction()->menu();
        menu->popup({});
        for (QAction* action : menu->actions())
            if (action->text() == item)
                return QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(action).center());
        qFatal("There is no item %s", qPrintable(item));
    }
    Vector start() { return document.playback().orbit() ? document.playback().orbit()->start() : Vector(); }

    Document document;
    View view{document};
};

inline const Series& seriesOf(const Chart& chart, const QString& name) {
    const auto found = std::ranges::find(chart.figure().series, name, &Series::name);
    if (found == chart.figure().series.end()) qFatal("There is no series %s", qPrintable(name));
    return *found;
}

inline void clickCell(QTableView& table, int row, int column) {
    const QModelIndex cell = table.model()->index(row, column);
    table.scrollTo(cell);
    QTest::mouseClick(table.viewport(), Qt::LeftButton, {}, table.visualRect(cell).center());
}

inline void typeStart(QTableView& table, int row, const QString& text) {
    clickCell(table, row, 1);

    auto* editor = qobject_cast<QLineEdit*>(table.indexWidget(table.currentIndex()));
    QVERIFY(editor);
    QTest::keyClick(editor, Qt::Key_Backspace);
    QTest::keyClicks(editor, text);
    QTest::keyClick(editor, Qt::Key_Return);
}

inline void retype(QLineEdit& field, const QString& text) {
    field.selectAll();
    QTest::keyClicks(&field, text);
    QTest::keyClick(&field, Qt::Key_Return);
}

inline QByteArray contentsOf(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

} // namespace headway::test
