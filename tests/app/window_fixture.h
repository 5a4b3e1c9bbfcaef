#pragma once

#include <QAbstractButton>
#include <QAction>
#include <QApplication>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QSettings>
#include <QTemporaryDir>
#include <QTest>
#include <QTimer>
#include <functional>
#include <memory>

#include "app/window/main_window.h"
#include "widgets/document/document.h"

namespace headway::test {

/// Long enough for a machine that is busy with other things.
constexpr int patience = 60'000;

/// A home of its own, so that a test neither reads nor changes the user's settings and autosaves.
class ScratchHome {
public:
    ScratchHome() {
        for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_CACHE_HOME"})
            qputenv(variable, folder_.filePath(variable).toLocal8Bit());
        QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, folder_.filePath("settings"));
        QCoreApplication::setOrganizationName("headway-tests");
    }

    QString path(const QString& name) const { return folder_.filePath(name); }

private:
    QTemporaryDir folder_;
};

/// The real window, shown and active, at the size of a small laptop's screen.
inline std::unique_ptr<ui::MainWindow> openWindow() {
    auto window = std::make_unique<ui::MainWindow>();
    window->setWindowState(Qt::WindowNoState);
    window->resize(1366, 740);
    window->show();
    window->activateWindow();
    if (!QTest::qWaitForWindowActive(window.get(), patience)) qFatal("The window did not become active");
    return window;
}

/// Opens a file or an example, and returns whether it arrived.
[[nodiscard]] inline bool openAndWait(ui::MainWindow& window, const QString& path) {
    bool replaced = false;
    const QObject scope;
    QObject::connect(&window.document(), &ui::Document::changed, &scope,
                     [&](ui::Changes changes) { replaced |= changes.testFlag(ui::Change::Replaced); });
    window.open(path);
    return QTest::qWaitFor([&] { return replaced; }, patience);
}

/// Presses keys as the keyboard does: they go to the focus, or to a shortcut.
inline void press(QWidget& window, Qt::Key key, Qt::KeyboardModifiers modifiers = {}) {
    if (!window.isActiveWindow()) {
        window.activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(&window, patience));
    }
    QTest::keyClick(window.focusWidget() ? window.focusWidget() : &window, key, modifiers);
}

/// Calls `answer` once a modal dialog of that type is open, as a user who waits for it would.
template <class Dialog>
void whenAsked(QObject& scope, std::function<void(Dialog&)> answer) {
    auto* watch = new QTimer(&scope);
    QObject::connect(watch, &QTimer::timeout, watch, [watch, answer = std::move(answer)] {
        auto* dialog = qobject_cast<Dialog*>(QApplication::activeModalWidget());
        if (!dialog) return;
        watch->stop();
        answer(*dialog);
    });
    watch->start(5);
}

inline void answerWith(QObject& scope, QMessageBox::StandardButton button) {
    whenAsked<QMessageBox>(
        scope, [button](QMessageBox& box) { QTest::mouseClick(box.button(button), Qt::LeftButton); });
}

inline void chooseFile(QObject& scope, const QString& path) {
    whenAsked<QFileDialog>(scope, [path](QFileDialog& dialog) {
        auto* name = dialog.findChild<QLineEdit*>("fileNameEdit");
        name->setText(path);
        QTest::keyClick(name, Qt::Key_Return);
    });
}

} // namespace headway::test
