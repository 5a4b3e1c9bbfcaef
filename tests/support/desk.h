#pragma once

#include <QTest>
#include <QWidget>
#include <QWindow>

#include "widgets/document/analysis.h"
#include "widgets/document/document.h"

namespace headway::test {

/// One panel on a document of its own. Input goes in at the window, so focus and shortcuts take part.
template <class Panel>
class Desk {
public:
    explicit Desk(Model model = {}, QSize size = {1000, 520}) : panel(document) {
        QObject::connect(&document, &ui::Document::notice, &panel,
                         [this](const QString& text) { notice = text; });
        document.reset(std::move(model));
        panel.resize(size);
        panel.show();
        panel.activateWindow();
        if (!QTest::qWaitForWindowActive(&panel, patience)) qFatal("The panel did not become active");
        panel.setFocus();
    }

    const Model& model() const { return document.model(); }

    template <class Condition>
    [[nodiscard]] bool waitUntil(Condition condition) {
        return QTest::qWaitFor(condition, patience);
    }
    [[nodiscard]] bool waitForAnalysis() {
        return waitUntil([this] { return document.analysis().system() != nullptr; });
    }

    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) {
        QTest::keyClick(panel.windowHandle(), key, modifiers);
    }
    /// ASCII, in which \n is Return and \t is Tab.
    void type(std::string_view text) {
        for (const char c : text) {
            if (c == '\n' || c == '\t')
                press(c == '\n' ? Qt::Key_Return : Qt::Key_Tab);
            else
                QTest::keyClick(panel.windowHandle(), c);
        }
    }

    /// Points are in `widget`.
    void click(const QWidget& widget, QPointF point, Qt::KeyboardModifiers modifiers = {}) {
        QTest::mouseClick(panel.windowHandle(), Qt::LeftButton, modifiers, inWindow(widget, point));
    }
    void doubleClick(const QWidget& widget, QPointF point) {
        QTest::mouseDClick(panel.windowHandle(), Qt::LeftButton, {}, inWindow(widget, point));
    }
    /// Leaves the button down.
    void pull(const QWidget& widget, QPointF from, QPointF to) {
        QTest::mousePress(panel.windowHandle(), Qt::LeftButton, {}, inWindow(widget, from));
        for (const double share : {0.4, 0.8, 1.0})
            QTest::mouseMove(panel.windowHandle(), inWindow(widget, from + (to - from) * share));
    }
    void letGo(const QWidget& widget, QPointF point) {
        QTest::mouseRelease(panel.windowHandle(), Qt::LeftButton, {}, inWindow(widget, point));
    }
    void drag(const QWidget& widget, QPointF from, QPointF to) {
        pull(widget, from, to);
        letGo(widget, to);
    }

    template <class Part>
    Part& part(const char* name) {
        auto* found = panel.template findChild<Part*>(name);
        if (found == nullptr) qFatal("The panel has no %s", name);
        return *found;
    }

    ui::Document document;
    Panel panel;
    /// The last line sent to the status bar.
    QString notice;

private:
    /// Long enough for a machine that is busy with other things.
    static constexpr int patience = 60'000;

    QPoint inWindow(const QWidget& widget, QPointF point) const {
        return widget.mapTo(&panel, point.toPoint());
    }
};

} // namespace headway::test
