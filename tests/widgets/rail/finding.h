#pragma once

#include <QApplication>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QTableView>
#include <QTest>

/// Finds the parts of the railway views as a user would, and works them with the mouse and the keyboard.
namespace headway::test {

/// By its accessible name or its object name.
template <class Widget>
Widget& named(const QWidget& parent, const QString& name) {
    for (Widget* widget : parent.findChildren<Widget*>())
        if (widget->accessibleName() == name || widget->objectName() == name) return *widget;
    qFatal("Nothing is called %s", qPrintable(name));
}

inline QPushButton& button(const QWidget& parent, const QString& text) {
    for (QPushButton* candidate : parent.findChildren<QPushButton*>())
        if (candidate->text().remove('&') == text) return *candidate;
    qFatal("No button says %s", qPrintable(text));
}

inline void click(const QWidget& parent, const QString& text) {
    QTest::mouseClick(&button(parent, text), Qt::LeftButton);
}

inline void clickCell(const QTableView& table, int row, int column) {
    QTest::mouseClick(table.viewport(), Qt::LeftButton, {},
                      table.visualRect(table.model()->index(row, column)).center());
}

/// Each key goes to whatever has the focus by then. `\r` is Enter.
inline void type(const QString& keys) {
    for (const QChar key : keys) {
        QTest::keyClick(QApplication::focusWidget(), key.toLatin1());
        QCoreApplication::processEvents();
    }
}

inline void retype(QLineEdit& field, const QString& keys) {
    field.setFocus();
    field.selectAll();
    type(keys);
}

} // namespace headway::test

#define AWAIT(condition) QVERIFY2(QTest::qWaitFor([&] { return condition; }, 30'000), #condition)
#define AWAIT_TEXT(parent, name, part)                                                             \
    do {                                                                                           \
        const QLabel& label = headway::test::named<QLabel>(parent, name);                          \
        const bool arrived = QTest::qWaitFor([&] { return label.text().contains(part); }, 30'000); \
        QVERIFY2(arrived, qPrintable(label.text()));                                               \
    } while (false)
