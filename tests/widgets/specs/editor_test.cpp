#include <QAbstractItemView>
#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QCompleter>
#include <QLineEdit>
#include <QListWidget>
#include <QTest>
#include <QTextBlock>
#include <QToolTip>
#include <QUndoStack>

#include "core/spec/rename.h"
#include "tests/support/models.h"
#include "widgets/document/analysis.h"
#include "widgets/document/selection.h"
#include "widgets/specs/gutter.h"
#include "widgets/specs/pattern_dialog.h"
#include "widgets/specs/reading.h"
#include "widgets/specs/spec_editor.h"
#include "widgets/specs/specs_panel.h"
#include "widgets/style/text.h"

using namespace headway;
using namespace headway::ui;

namespace {

constexpr int patience = 60'000;

/// The panel on the two-station network.
struct Bench {
    Document document;
    SpecsPanel panel{document};
    SpecEditor& editor = *panel.findChild<SpecEditor*>();

    explicit Bench(std::string specs, std::string first = "x1", std::string second = "x2") {
        Model model = test::twoStations();
        model.unit = "min";
        model.specs = std::move(specs);
        model.events[0].name = std::move(first);
        model.events[1].name = std::move(second);
        document.reset(std::move(model));
        panel.resize(600, 300);
        panel.show();
        panel.activateWindow();
        editor.setFocus();
        QVERIFY(QTest::qWaitForWindowActive(&panel, patience));
    }

    /// Keys go to the list of completions while it is open, as they do from a keyboard.
    QWidget* receiver() const {
        return QApplication::activePopupWidget() ? QApplication::activePopupWidget() : &editor;
    }
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) const {
        QTest::keyClick(receiver(), key, modifiers);
    }
    void type(std::string_view keys) const {
        for (const char key : keys) key == '\n' ? press(Qt::Key_Return) : QTest::keyClick(receiver(), key);
    }
    QPoint pointOf(const QString& text) const {
        QTextCursor cursor(editor.document());
        cursor.setPosition(static_cast<int>(editor.toPlainText().indexOf(text)));
        return editor.cursorRect(cursor).center();
    }
    void clickBefore(const QString& text) const {
        QTest::mouseClick(editor.viewport(), Qt::LeftButton, {}, pointOf(text));
    }

    QString specs() const { return qt(document.model().specs); }
    QString reading() const { return panel.findChild<Reading*>()->toPlainText(); }
    QString markAt(int line) const {
        const auto& marks = panel.findChild<Gutter*>()->marks();
        return marks.contains(line) ? marks.at(line).icon : QString();
    }
    QStringList decorated() const {
        QStringList texts;
        for (const auto& decoration : editor.extraSelections()) texts << decoration.cursor.selectedText();
        return texts;
    }
    QStringList offered() const {
        const QCompleter* completer = editor.findChild<QCompleter*>();
        return completer->popup()->isVisible()
                   ? qobject_cast<QStringListModel*>(completer->model())->stringList()
                   : QStringList();
    }
};

} // namespace

class EditorTest : public QObject {
    Q_OBJECT

private slots:
    void checksAndReadsBackWhatIsTyped() {
        Bench bench("");
        bench.type("init x1 = x2\nspec near: G x1 - x2 <= 2\nspec far: G x1 - x2 < 2");
        QTRY_COMPARE_WITH_TIMEOUT(bench.markAt(2), "result-fails", patience);
        QTRY_COMPARE_WITH_TIMEOUT(bench.markAt(1), "result-holds", patience);
        QCOMPARE(bench.markAt(0), "");
        QCOMPARE(bench.document.selection().spec(), "far");
        QCOMPARE(bench.reading(), "At every step, x1 comes less than 2 min after x2.");

        bench.press(Qt::Key_Up);
        QCOMPARE(bench.document.selection().spec(), "near");
        QCOMPARE(bench.reading(), "At every step, x1 comes at most 2 min after x2.");
        bench.type(" ");
        QCOMPARE(bench.markAt(1), "result-pending");
    }

    void pointsAtErrors() {
        Bench bench("# Zürich 🚆\nspec ok: true\nspec s: x1 − \"<b>\" ≤ 2");
        QTRY_COMPARE_WITH_TIMEOUT(bench.decorated(), QStringList{"\"<b>\""}, patience);
        QCOMPARE(bench.markAt(2), "caution");
        QHelpEvent hover(QEvent::ToolTip, bench.pointOf("<b>"), {});
        QApplication::sendEvent(bench.editor.viewport(), &hover);
        QVERIFY(QToolTip::text().contains("&lt;b&gt;"));

        bench.press(Qt::Key_F8);
        QCOMPARE(bench.reading(), "There is no event, set or let named “<b>”.");
        bench.type("x2");
        QCOMPARE(bench.specs(), "# Zürich 🚆\nspec ok: true\nspec s: x1 − x2 ≤ 2");
        QTRY_COMPARE_WITH_TIMEOUT(bench.markAt(2), "result-fails", patience);
        QVERIFY(bench.decorated().isEmpty());
    }

    void undoesTypingInRuns() {
        Bench bench("");
        bench.type("let n = 11\nspec s: truee");
        bench.press(Qt::Key_Backspace);
        bench.press(Qt::Key_Backspace);
        bench.press(Qt::Key_Home);
        bench.type("# ");
        for (const char* before :
             {"let n = 11\nspec s: tru", "let n = 11\nspec s: truee", "let n = 11", ""}) {
            bench.press(Qt::Key_Z, Qt::ControlModifier);
            QCOMPARE(bench.specs(), before);
            QCOMPARE(bench.editor.toPlainText(), before);
        }
        QVERIFY(!bench.document.isModified());
        bench.press(Qt::Key_Z, Qt::ControlModifier | Qt::ShiftModifier);
        QCOMPARE(bench.editor.toPlainText(), "let n = 11");
    }

    void commentsLinesOutAndBack() {
        const QString text = "# why\n\nspec s:\n  true\nspec t: true";
        Bench bench(text.toStdString());
        for (int i = 0; i < 4; ++i) bench.press(Qt::Key_Down, Qt::ShiftModifier);
        bench.press(Qt::Key_Slash, Qt::ControlModifier);
        QCOMPARE(bench.specs(), "# # why\n\n# spec s:\n#   true\nspec t: true");
        QCOMPARE(bench.document.undoStack().count(), 1);
        bench.press(Qt::Key_Slash, Qt::ControlModifier);
        QCOMPARE(bench.specs(), text);
    }

    void keepsTheTextAsTyped() {
        const std::string text = "spec\u00A0s:\ttrue \r\n# a\u2029b\u2028🚆\n\n";
        Bench bench(text);
        QVERIFY(!bench.document.isModified());
        bench.press(Qt::Key_End, Qt::ControlModifier);
        QApplication::clipboard()->setText("#\u00A0é");
        bench.press(Qt::Key_V, Qt::ControlModifier);
        bench.press(Qt::Key_Return, Qt::ShiftModifier);
        QCOMPARE(bench.document.model().specs, text + "#\u00A0é\n");
    }

    void completesNamesWithTheirQuotes() {
        Bench bench("", "King's Cross", "GF");
        bench.type("let limit = 2\nspec ki");
        QVERIFY(bench.offered().isEmpty());
        bench.type(": G cro");
        QCOMPARE(bench.offered(), QStringList{"\"King's Cross\""});
        bench.press(Qt::Key_Tab);
        bench.type(" - GF");
        QCOMPARE(bench.offered(), QStringList{"\"GF\""});
        bench.type("\n < li\n\n");
        QCOMPARE(bench.specs(), "let limit = 2\nspec ki: G \"King's Cross\" - \"GF\" < limit\n");

        bench.press(Qt::Key_Space, Qt::ControlModifier);
        QVERIFY(bench.offered().contains("limit") && bench.offered().contains("spec"));
        bench.press(Qt::Key_Escape);
        QVERIFY(bench.offered().isEmpty());
        bench.type("init ");
        bench.press(Qt::Key_Space, Qt::ControlModifier);
        QVERIFY(bench.offered().contains("forall") && !bench.offered().contains("spec"));
    }

    void matchesBrackets() {
        Bench bench("spec s: G (x1[1] - x2 < 9 # )\n)");
        bench.clickBefore("(x1");
        QCOMPARE(bench.decorated(), (QStringList{"(", ")"}));
        QCOMPARE(bench.editor.extraSelections().last().cursor.blockNumber(), 1);
    }

    void coloursEventsAsOtherViewsDo() {
        Bench bench("spec s: ¬ x2 = x9");
        const auto colourAt = [&](int position) {
            for (const auto& range : bench.editor.document()->begin().layout()->formats())
                if (range.start == position) return range.format.foreground().color();
            return QColor();
        };
        QTRY_COMPARE_WITH_TIMEOUT(colourAt(10), eventColour(1, bench.editor.palette()), patience);
        QCOMPARE(colourAt(15), QColor());
    }

    void followsOtherViews() {
        Bench bench("# é\nspec one: x1 = x2\nspec two: x2 < x1");
        bench.editor.clearFocus();
        bench.document.selection().selectSpec("two");
        QCOMPARE(bench.editor.textCursor().blockNumber(), 2);
        emit bench.document.selection().textWanted({15, 22});
        QCOMPARE(bench.editor.textCursor().selectedText(), "x1 = x2");
        bench.document.edit("Rename", [](Model& model) { renameEvent(model, 0, "F"); });
        QCOMPARE(bench.editor.toPlainText(), "# é\nspec one: \"F\" = x2\nspec two: x2 < \"F\"");
        QCOMPARE(bench.document.undoStack().count(), 1);
    }

    void insertsAPattern() {
        Bench bench("spec frequent: true");
        bench.document.selection().select({1});
        bench.press(Qt::Key_J, Qt::ControlModifier);
        auto* dialog = bench.panel.findChild<PatternDialog*>();
        QVERIFY(dialog != nullptr);
        QTest::keyClicks(dialog->findChild<QListWidget*>(), "Max");
        auto* time = dialog->findChild<QLineEdit*>();
        time->selectAll();
        QTest::keyClicks(time, "soon");
        QTest::keyClick(time, Qt::Key_Return);
        QVERIFY(dialog->isVisible());
        time->selectAll();
        QTest::keyClicks(time, "9/2");
        QTest::keyClick(time, Qt::Key_Return);
        QCOMPARE(bench.specs(), "spec frequent: true\nspec frequent2: G (x2[1] - x2 <= 4.5)\n");
        QCOMPARE(bench.document.selection().spec(), "frequent2");
        QCOMPARE(bench.document.undoStack().undoText(), "Insert pattern");
    }

    void beginsAPatternOnceItsEventsHaveATime() {
        Bench bench("start x1");
        QTRY_VERIFY_WITH_TIMEOUT(bench.document.analysis().problem(), patience);
        bench.press(Qt::Key_J, Qt::ControlModifier);
        auto* dialog = bench.panel.findChild<PatternDialog*>();
        QTest::keyClick(dialog->findChild<QListWidget*>(), Qt::Key_Down);
        QCOMPARE(dialog->statement(), "spec spaced: G (x1[1] - x1 >= 4)");
        QTest::keyClick(dialog->findChild<QListWidget*>(), Qt::Key_Up);
        QTest::keyClick(dialog, Qt::Key_Return);
        QCOMPARE(bench.specs(), "start x1\nspec close: X[1] G (abs(x1 - x2) <= 4)\n");
        QTRY_COMPARE_WITH_TIMEOUT(bench.markAt(1), "result-holds", patience);
    }

    void showsAComparisonAtStepZero() {
        Bench bench("let n = 5\nspec s: x1 = x2 & forall e in {x1}: G e[1] - e <= n");
        bench.panel.stepZeroAction()->trigger();
        bench.clickBefore("<= n");
        QTRY_VERIFY_WITH_TIMEOUT(bench.reading().startsWith("x1[1] - x1 <= 5  becomes  "), patience);
        QVERIFY2(!bench.reading().section("becomes", 1).contains('['), qPrintable(bench.reading()));
    }
};

QTEST_MAIN(EditorTest)
#include "editor_test.moc"
