#include <QAbstractItemModelTester>
#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSignalSpy>
#include <QSpinBox>
#include <QTest>
#include <QUndoStack>

#include "core/io/model_file.h"
#include "tests/support/files.h"
#include "tests/support/models.h"
#include "tests/support/printing.h"
#include "tests/widgets/rail/finding.h"
#include "widgets/chart/chart.h"
#include "widgets/document/document.h"
#include "widgets/document/highlights.h"
#include "widgets/document/selection.h"
#include "widgets/rail/delay_panel.h"
#include "widgets/rail/improve_panel.h"
#include "widgets/rail/timetable_panel.h"
#include "widgets/style/banner.h"

using namespace headway;
using namespace headway::test;
using namespace headway::ui;

namespace {

Model mainLine() {
    return readModel(":/examples/main-line.toml").model;
}

/// A panel, shown, with a document of its own and its tables under Qt's model tester.
template <class Panel>
struct Shown {
    Document document;
    Panel panel{document};

    explicit Shown(Model model) {
        document.reset(std::move(model));
        for (QTableView* table : panel.template findChildren<QTableView*>())
            new QAbstractItemModelTester(table->model(), table);
        panel.resize(900, 420);
        panel.show();
        panel.activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(&panel));
    }
};

QString rowOf(const QTableView& table, int row) {
    QStringList cells;
    for (int column = 0; column < table.model()->columnCount(); ++column)
        cells << table.model()->index(row, column).data().toString();
    return cells.join('|');
}

QString labelsOn(Document& document) {
    QStringList labels;
    for (const auto& [event, text] : document.highlights().current().labels)
        labels << QString::fromStdString(document.model().events[event].name) + ' ' + text;
    return labels.join(", ");
}

} // namespace

class PanelsTest : public QObject {
    Q_OBJECT

private slots:
    void theTimetableShowsItsMarginSlackAndRecoveryTimes() {
        Shown<TimetablePanel> shown(mainLine());
        const auto& events = named<QTableView>(shown.panel, "Scheduled and recovery times");
        const auto& arcs = named<QTableView>(shown.panel, "Slack of each arc");
        AWAIT_TEXT(shown.panel, "verdict", "stability margin is 5 min");
        QCOMPARE(rowOf(events, 2), "Midvale east|52|4");
        QCOMPARE(rowOf(arcs, 2), "Midvale east|Eastgate|39|1|4");

        clickCell(events, 1, 0);
        QCOMPARE(shown.document.selection().events(), std::vector{1});
        AWAIT(rowOf(events, 2) == "Midvale east|52|2");
        AWAIT_TEXT(shown.panel, "origin", "from Kingsford east");
        clickCell(arcs, 2, 0);
        QCOMPARE(shown.document.selection().arcs(), std::vector{2});
        QTest::keyClick(QApplication::focusWidget(), Qt::Key_C, Qt::ControlModifier);
        QCOMPARE(QApplication::clipboard()->text(),
                 "From\tTo\tTime\tTrains\tSlack (min)\nMidvale east\tEastgate\t39\t1\t4\n");
    }

    void aTypedTimeCanBreakTheTimetableAndBeUndone() {
        Shown<TimetablePanel> shown(mainLine());
        AWAIT_TEXT(shown.panel, "verdict", "can be run");
        clickCell(named<QTableView>(shown.panel, "Scheduled and recovery times"), 1, 1);
        type("0:20");
        // New recovery times arrive meanwhile.
        AWAIT(!shown.document.jobs().isBusy());
        type(":30\r");
        AWAIT_TEXT(shown.panel, "verdict", "cannot be run: Westport → Kingsford east takes 2.5 min longer");
        QCOMPARE(rowOf(named<QTableView>(shown.panel, "Slack of each arc"), 0),
                 "Westport|Kingsford east|18|0|−2.5");
        shown.document.undoStack().undo();
        AWAIT_TEXT(shown.panel, "verdict", "every delay dies out");
    }

    void badInputIsExplainedAndChangesNothing() {
        Shown<TimetablePanel> shown(mainLine());
        AWAIT_TEXT(shown.panel, "verdict", "can be run");
        auto& period = named<QLineEdit>(shown.panel, "Period");
        retype(period, "-5\r");
        QCOMPARE(shown.panel.findChild<Banner*>()->text(), "The period must be positive.");
        QCOMPARE(period.text(), "60");
        clickCell(named<QTableView>(shown.panel, "Scheduled and recovery times"), 1, 1);
        type("noon\r");
        AWAIT(shown.panel.findChild<Banner*>()->text().contains("noon"));
        QVERIFY(!shown.document.isModified());
    }

    void derivesATimetableAndRemovesIt() {
        Shown<TimetablePanel> shown(twoStations());
        AWAIT_TEXT(shown.panel, "verdict", "no timetable yet");
        click(shown.panel, "Derive times");
        AWAIT_TEXT(shown.panel, "verdict", "no stability margin");
        QCOMPARE(shown.document.model().period.value(), Rational(4));
        QCOMPARE(shown.document.model().events[0].scheduled.value(), Rational(1));

        retype(named<QLineEdit>(shown.panel, "Period"), "3\r");
        AWAIT_TEXT(shown.panel, "verdict", "No timetable has this period");
        click(shown.panel, "Derive times");
        AWAIT(shown.panel.findChild<Banner*>()->text().contains("the cycle time is 4"));
        click(shown.panel, "Remove");
        QVERIFY(shown.document.model() == twoStations());
    }

    void aDelayIsShownInThePlotTheTableAndOnTheGraph() {
        Shown<DelayPanel> shown(mainLine());
        retype(named<QLineEdit>(shown.panel, "Delay"), "5");
        AWAIT_TEXT(shown.panel, "summary", "A delay of 5 min at Westport hits 2 other events");
        VERIFY_CONTAINS(named<QLabel>(shown.panel, "summary").text(), "recovered after 48 min");
        QCOMPARE(labelsOn(shown.document), "Westport +5 min, Kingsford east +3 min, Midvale east +1 min");
        QCOMPARE(shown.document.highlights().current().arcs, std::vector({0, 1}));
        QCOMPARE(rowOf(named<QTableView>(shown.panel, "Events that are hit"), 1), "Kingsford east|3");
        const std::vector<Series>& series = shown.panel.findChild<Chart*>()->figure().series;
        const auto midvale = std::ranges::find(series, "Midvale east", &Series::name);
        QVERIFY(midvale != series.end());
        QCOMPARE(midvale->x, std::vector{47.0});
        QCOMPARE(midvale->y, std::vector{1.0});

        auto& step = named<QSpinBox>(shown.panel, "Step shown on the graph");
        QTest::keyClick(&step, Qt::Key_Up);
        QCOMPARE(shown.document.highlights().current().caption, "Delays at step 0");
        QTest::keyClick(&step, Qt::Key_Up);
        QCOMPARE(shown.document.highlights().current().caption, "All on time at step 1");
    }

    void theDelayFollowsTheSelectionAndLeavesTheGraphWhenHidden() {
        Shown<DelayPanel> shown(mainLine());
        AWAIT_TEXT(shown.panel, "summary", "A delay of 15 min at Westport");
        shown.document.selection().select({7});
        AWAIT_TEXT(shown.panel, "summary", "at Highmoor hits");
        clickCell(named<QTableView>(shown.panel, "Events that are hit"), 1, 0);
        QCOMPARE(named<QComboBox>(shown.panel, "Delayed event").currentText(), "Highmoor");
        shown.panel.hide();
        QCOMPARE(labelsOn(shown.document), "");
    }

    void aDelayNeedsATimetableThatCanBeRun() {
        Shown<DelayPanel> shown(twoStations());
        AWAIT_TEXT(shown.panel, "advice", "has none yet");
        const QSignalSpy wanted(&shown.panel, &DelayPanel::timetableWanted);
        click(shown.panel, "Open the timetable");
        QCOMPARE(wanted.count(), 1);
        shown.document.edit("Schedule", [](Model& model) {
            model.period = 4;
            model.events[0].scheduled = model.events[1].scheduled = 0;
        });
        AWAIT_TEXT(shown.panel, "advice", "cannot be run even without delays");
        shown.document.edit("Mend", [](Model& model) { model.events[0].scheduled = 1; });
        AWAIT_TEXT(shown.panel, "summary", "never recovers");
    }

    void addsATrainWhereItHelpsMost() {
        Shown<ImprovePanel> shown(twoStations());
        AWAIT_TEXT(shown.panel, "summary", "cuts the cycle time from 4 to 3");
        const auto& arcs = *shown.panel.findChild<QTableView*>();
        QVERIFY(rowOf(arcs, 0).endsWith("|1|0|3"));
        QCOMPARE(rowOf(arcs, 2), "x2|x2|3|1|1|");
        QCOMPARE(rowOf(arcs, 3), "x1|x1|2|1|2|");
        click(shown.panel, "Add a train");
        AWAIT_TEXT(shown.panel, "summary", "One more train on x2 → x2 cuts the cycle time from 3 to 8/3");
        QCOMPARE(shown.document.undoStack().count(), 1);
    }

    void namesADeadlockAndOutlivesASmallerModel() {
        Document document;
        document.reset(mainLine());
        TimetablePanel timetable(document);
        DelayPanel delay(document);
        ImprovePanel improve(document);
        for (QWidget* panel : std::initializer_list<QWidget*>{&timetable, &delay, &improve}) panel->show();
        document.selection().select({9});
        AWAIT_TEXT(delay, "summary", "at Harbour");
        document.edit("Jam", [](Model& model) { model.arcs[8].tokens = 0; });
        AWAIT_TEXT(timetable, "verdict", "eadlock");
        AWAIT_TEXT(delay, "advice", "eadlock");
        AWAIT_TEXT(improve, "summary", "eadlock");
        document.reset({});
        AWAIT_TEXT(timetable, "verdict", "Draw some events");
        AWAIT_TEXT(improve, "summary", "Draw some arcs");
        QCOMPARE(labelsOn(document), "");
    }
};

QTEST_MAIN(PanelsTest)
#include "panels_test.moc"
