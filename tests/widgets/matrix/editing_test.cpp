#include <QAbstractItemModelTester>
#include <QAction>
#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QUndoStack>

#include "tests/support/desk.h"
#include "tests/support/models.h"
#include "tests/support/printing.h"
#include "widgets/document/highlights.h"
#include "widgets/document/playback.h"
#include "widgets/document/selection.h"
#include "widgets/matrix/matrix_model.h"
#include "widgets/matrix/matrix_panel.h"
#include "widgets/matrix/matrix_table.h"

using namespace headway;
using namespace headway::ui;
using Ids = std::vector<int>;
using Names = std::vector<std::string>;

namespace {

struct Grid : test::Desk<MatrixPanel> {
    explicit Grid(Model opened = {}) : Desk(std::move(opened)) {
        // The tester visits every cell after each change.
        if (model().eventCount() < 100) new QAbstractItemModelTester(&cells(), &panel);
    }

    MatrixTable& table() { return part<MatrixTable>("matrixTable"); }
    MatrixModel& cells() { return *static_cast<MatrixModel*>(table().model()); }
    QString status() { return part<QLabel>("matrixStatus").text(); }
    CellLook look(int row, int column) { return cells().look(cells().index(row, column)); }

    void clickCell(int row, int column, Qt::KeyboardModifiers modifiers = {}) {
        click(*table().viewport(), table().visualRect(cells().index(row, column)).center(), modifiers);
    }

    /// As "2 5; 3 ε".
    QString shown() {
        QStringList rows;
        for (int row = 0; row < cells().rowCount(); ++row) {
            QStringList texts;
            for (int column = 0; column < cells().columnCount(); ++column)
                texts << cells().index(row, column).data().toString();
            rows << texts.join(' ');
        }
        return rows.join("; ");
    }

    /// Returns once it has been pasted or refused.
    [[nodiscard]] bool paste(const QString& text) {
        bool answered = false;
        const QObject scope;
        for (const auto answer : {&MatrixModel::remarked, &MatrixModel::objected})
            QObject::connect(&cells(), answer, &scope, [&] { answered = true; });
        QApplication::clipboard()->setText(text);
        press(Qt::Key_V, Qt::ControlModifier);
        return waitUntil([&] { return answered; });
    }
};

} // namespace

class MatrixEditingTest : public QObject {
    Q_OBJECT

private slots:
    void typesLikeASpreadsheet() {
        Grid grid;
        grid.press(Qt::Key_Insert);
        grid.press(Qt::Key_Insert);
        grid.clickCell(0, 0);
        grid.type("0\t2.5\n1/3\n");
        QCOMPARE(grid.shown(), "0 2.5; ε 1/3");
        QVERIFY((grid.model().arcs[1] == Arc{.from = 1, .to = 0, .time = Rational(5) / 2}));
        grid.press(Qt::Key_Up);
        QCOMPARE(grid.status().left(18), "From x2 to x1: 2.5");
        grid.press(Qt::Key_Delete);
        grid.press(Qt::Key_Left);
        grid.type("eps\n");
        QCOMPARE(grid.shown(), "ε ε; ε 1/3");
        QCOMPARE(grid.document.undoStack().count(), 7);
        grid.document.undoStack().setIndex(5);
        QCOMPARE(grid.shown(), "0 2.5; ε 1/3");
    }

    void theHeadersSayWhichWayArcsRun() {
        Grid grid(test::twoStations());
        QCOMPARE(grid.cells().headerData(1, Qt::Horizontal, Qt::AccessibleTextRole), "Arcs from x2");
        QCOMPARE(grid.cells().headerData(1, Qt::Vertical, Qt::AccessibleTextRole), "Arcs to x2");
    }

    void takesExponentsAndClockTimes() {
        Grid grid(test::twoStations());
        grid.clickCell(0, 0);
        grid.type("1e3\n0:02:30\n");
        QCOMPARE(grid.shown(), "1000 5; 150 3");
    }

    void aBadTimeChangesNothing() {
        Grid grid(test::twoStations());
        grid.clickCell(0, 1);
        grid.type("five\n");
        QVERIFY(grid.status().contains("five"));
        grid.type("1/0\n");
        grid.press(Qt::Key_Escape);
        QVERIFY(!grid.document.isModified());
    }

    void anAnswerFromTheBackgroundLeavesTypingAlone() {
        Grid grid(test::twoStations());
        grid.clickCell(0, 0);
        grid.type("7\n1");
        QVERIFY(grid.waitForAnalysis());
        grid.type("2\n");
        QCOMPARE(grid.shown(), "7 5; 12 3");
    }

    void cellsAreShadedAndMarked() {
        Grid grid(test::twoStations());
        QCOMPARE(grid.look(0, 0).shade, 0.0);
        QCOMPARE(grid.look(0, 1).shade, 1.0);
        Playback& playback = grid.document.playback();
        playback.startFrom(test::vectorOf("0 1"));
        QVERIFY(grid.waitForAnalysis() && grid.waitUntil([&] { return playback.orbit() != nullptr; }));
        QVERIFY(grid.look(0, 1).critical && grid.look(1, 0).critical && !grid.look(1, 1).critical);
        playback.setStep(1);
        QVERIFY(grid.look(1, 1).deciding && !grid.look(1, 0).deciding);
        grid.document.highlights().show(this, {.caption = "<i>Path</i>", .arcs = {0}});
        QVERIFY(grid.look(grid.model().arcs[0].to, grid.model().arcs[0].from).pointedOut);
        QVERIFY(grid.part<QLabel>("matrixKey").text().contains("&lt;i&gt;Path"));
    }

    void eachCountOfTrainsHasALayer() {
        Grid grid({.events = {{"A"}, {"B"}}, .arcs = {{0, 1, 4}, {1, 0, 6, 2}}});
        QCOMPARE(grid.shown(), "ε ε; 4 ε");
        QVERIFY(grid.look(0, 1).inOtherLayers);
        QTest::keyClick(&grid.part<QComboBox>("matrixLayer"), Qt::Key_Down);
        QCOMPARE(grid.shown(), "ε 6; ε ε");
        grid.clickCell(1, 0);
        grid.type("9\n");
        QVERIFY((grid.model().arcs == std::vector<Arc>{{0, 1, 4}, {1, 0, 6, 2}, {0, 1, 9, 2}}));
    }

    void parallelArcsAreNeverLostUnsaid() {
        Grid grid({.events = {{"A"}}, .arcs = {{0, 0, 4}, {0, 0, 8}}});
        QCOMPARE(grid.look(0, 0).parallels, 1);
        grid.clickCell(0, 0);
        grid.type("2\n");
        QCOMPARE(grid.shown(), "4");
        QVERIFY(grid.notice.contains("parallel arc is now the longest"));
        grid.press(Qt::Key_Delete);
        QVERIFY(grid.model().arcs.empty() && grid.notice.contains("removed 1 parallel arc"));
    }

    void theSelectionIsShared() {
        Grid grid({.events = {{"A"}, {"B"}}, .arcs = {{0, 1, 4}, {1, 0, 6, 2}}});
        grid.clickCell(1, 0);
        QCOMPARE(grid.document.selection().arcs(), Ids{0});
        grid.click(*grid.table().horizontalHeader(), {grid.table().columnViewportPosition(1) + 20.0, 10});
        QCOMPARE(grid.document.selection().events(), Ids{1});
        grid.table().clearFocus();
        grid.document.selection().select({}, {1});
        QCOMPARE(grid.cells().layer(), 2);
        QCOMPARE(grid.table().currentIndex(), grid.cells().index(0, 1));
    }

    void renamesAndRemovesEvents() {
        Model model = test::twoStations();
        model.specs = "spec s: G (x1 - x2 <= 2)";
        Grid grid(model);
        grid.doubleClick(*grid.table().verticalHeader(), {20, 10});
        grid.type("x2\n");
        QVERIFY(grid.status().contains("already"));
        grid.press(Qt::Key_A, Qt::ControlModifier);
        grid.type("Bank\n");
        QCOMPARE(grid.model().specs, "spec s: G (Bank - x2 <= 2)");
        grid.clickCell(1, 0);
        grid.press(Qt::Key_Delete, Qt::ControlModifier);
        QCOMPARE(grid.model().names(), Names{"Bank"});
        QCOMPARE(grid.shown(), "2");
    }

    void pastesFromAnywhere_data() {
        QTest::addColumn<QString>("text");
        QTest::newRow("spreadsheet") << "2\t\r\n0\t3,5\r\n";
        QTest::newRow("MATLAB") << "A = [2 -Inf; 0 3.5];";
        QTest::newRow("NumPy") << "array([[ 2. , -inf],\n       [ 0. ,  3.5]])";
        QTest::newRow("LaTeX") << R"(\begin{bmatrix} 2 & \varepsilon \\ 0 & \frac{7}{2} \end{bmatrix})";
    }

    void pastesFromAnywhere() {
        QFETCH(QString, text);
        Grid grid;
        QVERIFY(grid.paste(text));
        QCOMPARE(grid.shown(), "2 ε; 0 3.5");
        QCOMPARE(grid.document.undoStack().count(), 1);
    }

    void aBlockGoesToTheCursorOrWhereItsHeadersSay() {
        Grid grid(test::twoStations());
        grid.clickCell(1, 1);
        QVERIFY(grid.paste("eps\t7\n8\t9"));
        QCOMPARE(grid.shown(), "2 5 ε; 3 ε 7; ε 8 9");
        QVERIFY(grid.paste("\tx3\tx1\nx1\t10\t11\nx3\t12\t13"));
        QCOMPARE(grid.shown(), "11 5 10; 3 ε 7; 13 8 12");
        grid.clickCell(0, 0);
        grid.clickCell(1, 1, Qt::ShiftModifier);
        QVERIFY(grid.paste("6"));
        QCOMPARE(grid.shown(), "6 6 10; 6 6 7; 13 8 12");
    }

    void aBadPasteChangesNothing() {
        Grid grid(test::twoStations());
        for (const char* text : {"[1 2; 3]", "1\t2\n3\tfour", ""}) {
            QVERIFY(grid.paste(text));
            QVERIFY2(grid.status().startsWith("Nothing was pasted"), text);
        }
        QVERIFY(!grid.document.isModified());
    }

    void whatIsCopiedPastesBack() {
        const std::pair<const char*, const char*> styles[]{
            {"copyCells", "\t"}, {"copyMatlab", "-Inf"}, {"copyLatex", "\\varepsilon"}};
        for (const auto& [command, sign] : styles) {
            Grid grid(modelOf(test::matrixOf("1/3 eps; 0 -5/2")));
            grid.press(Qt::Key_A, Qt::ControlModifier);
            grid.part<QAction>(command).trigger();
            const QString text = QApplication::clipboard()->text();
            QVERIFY2(text.contains(sign), qPrintable(text));
            grid.press(Qt::Key_Delete);
            QCOMPARE(grid.shown(), "ε ε; ε ε");
            QVERIFY(grid.paste(text));
            QCOMPARE(grid.shown(), "1/3 ε; 0 −2.5");
        }
    }

    void catchesUpWithWhatHappenedWhileHidden() {
        Grid grid(test::fourStations());
        grid.panel.hide();
        grid.document.reset(test::twoStations());
        grid.document.selection().select({1});
        grid.panel.show();
        QCOMPARE(grid.shown(), "2 5; 3 3");
        QVERIFY(grid.cells().isSelected(1));
    }

    // Anything that visited each of the 10¹⁰ cells would never end.
    void aHundredThousandEvents() {
        constexpr int count = 100'000;
        Model model;
        for (EventId i = 0; i < count; ++i) model.events.push_back({"e" + std::to_string(i)});
        model.arcs = {{0, 0, 1}, {70'000, 0, 2}};
        Grid grid(model);
        grid.clickCell(0, 0);
        grid.press(Qt::Key_Right, Qt::ControlModifier);
        QCOMPARE(grid.table().currentIndex().column(), 70'000);
        grid.press(Qt::Key_End, Qt::ControlModifier);
        grid.type("3\n");
        QVERIFY((grid.model().arcs.back() == Arc{count - 1, count - 1, 3}));
        grid.press(Qt::Key_A, Qt::ControlModifier);
        grid.panel.repaint();
        grid.press(Qt::Key_C, Qt::ControlModifier);
        QVERIFY(grid.status().contains("limit"));
        grid.press(Qt::Key_Delete);
        QVERIFY(grid.model().arcs.empty());
    }
};

QTEST_MAIN(MatrixEditingTest)
#include "editing_test.moc"
