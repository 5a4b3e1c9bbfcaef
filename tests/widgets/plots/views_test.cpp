#include <QAbstractItemModelTester>
#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QLineEdit>
#include <QMenu>
#include <QSignalSpy>
#include <QTemporaryDir>
#include <QTest>
#include <QToolButton>
#include <cmath>

#include "core/check/problem.h"
#include "core/dynamics/orbit.h"
#include "core/io/model_file.h"
#include "core/model/system.h"
#include "tests/support/dice.h"
#include "tests/support/models.h"
#include "tests/support/printing.h"
#include "tests/widgets/plots/rig.h"
#include "widgets/chart/chart.h"
#include "widgets/document/analysis.h"
#include "widgets/document/highlights.h"
#include "widgets/document/playback.h"
#include "widgets/plots/counterexample_view.h"
#include "widgets/plots/current_spec.h"
#include "widgets/plots/envelope_view.h"
#include "widgets/plots/exporter.h"
#include "widgets/plots/lasso_slider.h"
#include "widgets/plots/orbit_view.h"
#include "widgets/plots/step_table.h"
#include "widgets/plots/transient_view.h"

using namespace headway;
using namespace headway::ui;
using namespace headway::test;

namespace {

Model fourStationsExample() {
    return readModel(":/examples/four-stations.toml").model;
}

Model withSpecs(Model model, const std::string& specs) {
    model.specs = specs;
    return model;
}

Model drifting(const std::string& specs) {
    return withSpecs(modelOf(matrixOf("1 eps; 0 3")), specs);
}

} // namespace

class ViewsTest : public QObject {
    Q_OBJECT

    /// A = [2 5; 3 3]: from (3, 0) come (5, 6), (11, 9), (14, 14), (19, 17).
    const Model fixedStart = withSpecs(twoStations(), "init x1 = 3 & x2 = 0\nspec near: G (x2 - x1 <= 0)\n");

private slots:
    void counterexampleSaysWhereAndWhy() {
        Rig<CounterexampleView> rig(fixedStart);
        SOON(rig.says("Fails at step 1: x2 − x1 is 1"));
        QCOMPARE(rig.document.playback().step(), 1);
        QCOMPARE(rig.start(), vectorOf("3 0"));

        const Chart& chart = rig.named<Chart>("Counterexample");
        const std::vector<double>& drawn = seriesOf(chart, "x2 − x1").y;
        QCOMPARE(std::vector(drawn.begin(), drawn.begin() + 5), (std::vector<double>{-3, 1, -2, 0, -2}));
        QVERIFY(chart.figure().rules.front().label.startsWith("≤ 0"));
        QCOMPARE(chart.stepCursor(), 1.0);
        QVERIFY(rig.named<LassoSlider>("Step slider").loopText().startsWith("+8"));

        // Both times of step 1 are set by x1's start.
        const Highlight& chain = rig.document.highlights().current();
        QCOMPARE(chain.arcs.size(), 2U);
        for (const ArcId arc : chain.arcs) QCOMPARE(rig.document.model().arcs[arc].from, 0);
    }

    void blamedCellSelectsItsAtomAndEvents() {
        Rig<CounterexampleView> rig(fixedStart);
        SOON(rig.says("Fails"));
        rig.click("Timeline");
        auto& timeline = rig.named<QTableView>("Truth timeline");
        const QAbstractItemModelTester tester(timeline.model());
        QCOMPARE(timeline.model()->rowCount(), 2);
        QCOMPARE(timeline.model()->index(1, 0).data(), "✓");
        QCOMPARE(timeline.model()->index(1, 1).data(), "✗");
        QCOMPARE(timeline.model()->index(1, 0).data(StepModel::blamedRole), false);
        QCOMPARE(timeline.model()->index(1, 1).data(StepModel::blamedRole), true);

        TextRange range;
        connect(&rig.document.selection(), &Selection::textWanted, [&](TextRange wanted) { range = wanted; });
        clickCell(timeline, 1, 1);
        QCOMPARE(fixedStart.specs.substr(range.begin, range.end - range.begin).c_str(), "x2 - x1 <= 0");
        QCOMPARE(rig.document.selection().events(), (std::vector<EventId>{1, 0}));

        rig.click("Table");
        const QAbstractItemModel& times = *rig.named<QTableView>("Table of times").model();
        QCOMPARE(times.index(0, 0).data(), "−3");
        QCOMPARE(times.index(2, 2).data(), "11");
        QVERIFY(!times.index(2, 1).data(Qt::BackgroundRole).isValid());
        QVERIFY(times.index(2, 2).data(Qt::BackgroundRole).isValid());
    }

    void oneCursorGoesRoundTheLoopAndOn() {
        Rig<CounterexampleView> rig(fixedStart);
        SOON(rig.says("Fails"));
        Playback& playback = rig.document.playback();
        auto& slider = rig.named<LassoSlider>("Step slider");
        auto& chart = rig.named<Chart>("Counterexample");
        QTest::mouseClick(&slider, Qt::LeftButton, {}, slider.beadAt(3).toPoint());
        QCOMPARE(playback.step(), 3);
        QVERIFY(rig.document.highlights().current().arcs.empty());
        QTest::keyClick(&slider, Qt::Key_Right);
        QCOMPARE(chart.stepCursor(), 4.0);
        QCOMPARE(slider.beadAt(4), slider.beadAt(2));
        QTest::keyClick(&chart, Qt::Key_Left);
        QCOMPARE(playback.step(), 3);
        QTest::mouseClick(&chart, Qt::LeftButton, {}, chart.toPixel({6, -1}).toPoint());
        QCOMPARE(playback.step(), 6);
        rig.click("Play or pause");
        SOON(playback.step() > 6);
        rig.click("Play or pause");
        QVERIFY(!playback.isPlaying());

        retype(rig.named<QLineEdit>("Step"), "1000000000");
        const Series& far = seriesOf(chart, "x2 − x1");
        QCOMPARE(far.y[static_cast<int>(1e9 - far.firstX)], -2.0);
        QVERIFY(chart.visibleX().contains(1e9));
    }

    void anotherCounterexampleDiffersAndCopiesAsInit() {
        Rig<CounterexampleView> rig(fourStationsExample());
        SOON(rig.says("Fails") && currentSpec(rig.document)->name == "frequent");
        const Vector first = rig.start();
        rig.click("Another");
        SOON(rig.says("Fails") && rig.start() != first);
        QVERIFY(rig.document.analysis().problem()->initial().contains(rig.start()));

        rig.pick("Export", "Copy the start as an init");
        const auto pasted = problemOf(fourStations(), QApplication::clipboard()->text().toStdString());
        QCOMPARE(pasted->example(), rig.start());

        const QSignalSpy sent(&rig.view, &PlotPanel::whatIfWanted);
        rig.click("What if…");
        QCOMPARE(sent.count(), 1);
    }

    void saysWhenThereIsNoOtherCounterexample() {
        Rig<CounterexampleView> rig(fixedStart);
        SOON(rig.says("Fails"));
        rig.click("Another");
        SOON(rig.says("There is no other counterexample"));
    }

    void holdingSpecShowsItsMarginOrAWarning() {
        Rig<CounterexampleView> rig(withSpecs(twoStations(),
                                              "init x1 = x2\nspec roomy: G (x1 - x2 <= 9)\n"
                                              "spec idle: G (x1 - x2 > 50 -> X x1 = x2)\n"));
        SOON(rig.says("Holds"));
        QVERIFY2(rig.said().contains("7"), qPrintable(rig.said()));
        QVERIFY(!rig.button("Another").isEnabled());
        QCOMPARE(std::ranges::max(seriesOf(rig.named<Chart>("Counterexample"), "x1 − x2").y), 2.0);
        QTest::keyClick(&rig.named<QComboBox>("Spec"), Qt::Key_Down);
        SOON(rig.says("⚠"));
        QVERIFY(rig.said().contains("x1 − x2 > 50"));
    }

    void counterexampleFollowsEdits() {
        Rig<CounterexampleView> rig(fixedStart);
        SOON(rig.says("Fails"));
        rig.document.edit("Loosen",
                          [](Model& model) { model.specs.replace(model.specs.find("<= 0"), 4, "<= 1"); });
        QVERIFY(!rig.view.isCurrent());
        SOON(rig.says("Holds"));
        rig.document.reset({});
        SOON(rig.view.message().startsWith("Write a spec"));
    }

    void orbitFollowsATypedStart() {
        Rig<OrbitView> rig(fixedStart);
        SOON(rig.says("“near” fails at step 1"));
        const Chart& chart = rig.named<Chart>("Orbit");
        QCOMPARE(seriesOf(chart, "x1").y[2], 11.0 - 2 * 4);

        auto& starts = rig.named<QTableView>("Starts");
        const QAbstractItemModelTester tester(starts.model());
        typeStart(starts, 0, "1/2");
        SOON(rig.says("“near” holds on this orbit"));
        QVERIFY(rig.said().contains("outside the initial set"));
        QCOMPARE(seriesOf(chart, "x1").exactY(0), Time(Rational(1, 2)));

        const QSignalSpy notices(&rig.document, &Document::notice);
        typeStart(starts, 0, "soon");
        SOON(notices.count() == 1);
        QCOMPARE(rig.start(), vectorOf("1/2 0"));

        typeStart(starts, 0, "");
        SOON(rig.isIdle() && rig.start() == vectorOf("eps 0"));
        QVERIFY(std::isnan(seriesOf(chart, "x1").y[0]));
        QCOMPARE(chart.figure().handles.size(), 1U);
    }

    void orbitFollowsADrag() {
        Rig<OrbitView> rig(fixedStart);
        SOON(rig.says("fails"));
        auto& chart = rig.named<Chart>("Orbit");
        const QPoint to = chart.toPixel({0, 1}).toPoint();
        QTest::mousePress(&chart, Qt::LeftButton, {}, chart.toPixel({0, 3}).toPoint());
        QTest::mouseMove(&chart, to);
        SOON(rig.says("holds on this orbit"));
        QTest::mouseRelease(&chart, Qt::LeftButton, {}, to);
        SOON(rig.isIdle() && rig.start() == vectorOf("1 0"));
        QVERIFY(rig.said().contains("Repeats from the start"));
    }

    void orbitOffersRawAndRelativeTimes() {
        Rig<OrbitView> rig(fixedStart);
        SOON(rig.says("fails"));
        const Chart& chart = rig.named<Chart>("Orbit");
        QTest::keyClick(&rig.named<QComboBox>("Times shown"), Qt::Key_Down);
        SOON(rig.isIdle() && seriesOf(chart, "x1").y[2] == 11);
        QTest::keyClick(&rig.named<QComboBox>("Times shown"), Qt::Key_Down);
        rig.document.selection().select({1});
        SOON(rig.isIdle() && chart.figure().y.label.startsWith("After x2"));
        QCOMPARE(seriesOf(chart, "x1").y[1], -1.0);
        QCOMPARE(seriesOf(chart, "x2").y[1], 0.0);
    }

    void ganttAndTimeDistanceShowTheRuns() {
        Rig<OrbitView> rig(fourStationsExample());
        SOON(rig.isIdle());
        rig.document.playback().startFrom(vectorOf("0 eps eps 0 eps eps"));
        rig.document.playback().setStep(1);
        rig.click("Gantt");
        const Chart& gantt = rig.named<Chart>("Gantt chart");
        SOON(rig.isIdle() && !gantt.figure().series.empty());
        QCOMPARE(seriesOf(gantt, "P2").from[1], 0.0);
        QCOMPARE(seriesOf(gantt, "P2").x[1], 360.0);
        QCOMPARE(gantt.stepPoints(), (std::vector<QPointF>{{180, 0}, {360, 1}, {180, 3}, {300, 4}}));

        rig.click("Time–distance");
        const Chart& diagram = rig.named<Chart>("Time–distance diagram");
        SOON(rig.isIdle() && !diagram.figure().series.empty());
        QCOMPARE(diagram.figure().y.ticks.back().at, 900.0);
        QCOMPARE(seriesOf(diagram, "Towards P4").describe(0).section('\n', 0, 1),
                 "Leaves P1 at 0 s\nReaches P2 at 360 s");
    }

    void wideOrbitStartsFromWhatMattersAndFilters() {
        Rig<OrbitView> rig(readModel(":/examples/underground/victoria.toml").model);
        SOON(rig.isIdle());
        const Chart& chart = rig.named<Chart>("Orbit");
        QVERIFY(chart.figure().series.size() <= 6);
        QCOMPARE(seriesOf(chart, "Brixton").y[0], 0.0);
        retype(rig.named<QLineEdit>("Filter events"), "euston");
        SOON(rig.isIdle() && chart.figure().series.size() == 2);
        QVERIFY(std::isnan(seriesOf(chart, "Euston Southbound").y[6]));
        rig.pick("Events", "All events");
        SOON(rig.isIdle() && chart.figure().series.size() == 30);

        rig.click("Time–distance");
        const Chart& diagram = rig.named<Chart>("Time–distance diagram");
        SOON(rig.isIdle() && diagram.figure().y.ticks.size() == 16);
        QCOMPARE(diagram.figure().y.ticks.back().text, "Brixton");
    }

    void driftIsShownAsDrift() {
        Rig<OrbitView> rig(drifting("init x1 = 0 & x2 = 0"));
        SOON(rig.says("events drift apart"));
        const Chart& chart = rig.named<Chart>("Orbit");
        QCOMPARE(seriesOf(chart, "x1").y[10], -20.0);
        QCOMPARE(chart.figure().stripes.back().label, "drifting apart");
        QCOMPARE(rig.named<LassoSlider>("Step slider").loopText(), "drifts apart");
    }

    void transientComparesWithTheSlowestStart() {
        Rig<TransientView> rig(withSpecs(twoStations(), "init 0 <= x1 <= 3 & x2 = 0"));
        rig.document.playback().startFrom(vectorOf("0 0"));
        SOON(rig.says("settles within 2 steps") && rig.says("This orbit repeats from the start"));
        const Chart& chart = rig.named<Chart>("Transient");
        QCOMPARE(std::ranges::max(seriesOf(chart, "This orbit").y), 0.0);
        const std::vector<double> slowest = seriesOf(chart, "Slowest start").y;
        QCOMPARE(std::vector(slowest.begin(), slowest.begin() + 4), (std::vector<double>{1, 1, 0, 0}));

        rig.click("Follow the slowest");
        SOON(rig.says("This orbit settles after 2 steps"));
        rig.click("By event");
        const Chart& events = rig.named<Chart>("Settling by event");
        QCOMPARE(seriesOf(events, "This orbit").x, (std::vector<double>{2, 1}));
        QCOMPARE(events.figure().y.ticks.front().text, "x1");

        rig.document.playback().startFrom(vectorOf("0 eps"));
        SOON(rig.isIdle() && seriesOf(chart, "This orbit").y[0] == HUGE_VAL);
        QCOMPARE(chart.figure().y.ticks.back().text, "∞");

        rig.document.reset(drifting("init x1 = x2"));
        SOON(rig.says("Events drift apart"));
        QVERIFY(!rig.button("Follow the slowest").isEnabled());
    }

    void envelopeIsExact() {
        Rig<EnvelopeView> rig(withSpecs(twoStations(), "init 0 <= x1 <= 3 & x2 = 0\nspec s: G x1 - x2 <= 9"));
        SOON(rig.says("x1 − x2 stays between −1"));
        const Chart& chart = rig.named<Chart>("Envelope");
        const Series& band = seriesOf(chart, "All allowed starts");
        QCOMPARE(std::vector(band.from.begin(), band.from.begin() + 3), (std::vector<double>{0, -1, 0}));
        QCOMPARE(std::vector(band.y.begin(), band.y.begin() + 3), (std::vector<double>{3, 2, 2}));

        rig.pick("Extremes", "Follow the lowest");
        SOON(rig.isIdle() && seriesOf(chart, "This orbit").y[1] == -1);
        QCOMPARE(rig.document.playback().step(), 1);

        retype(*rig.named<QComboBox>("Difference").lineEdit(), "x1 - nobody");
        SOON(rig.view.message().contains("nobody"));
    }

    void envelopeGoesOnDrifting() {
        Rig<EnvelopeView> rig(drifting("init x1 = 0 & 0 <= x2 <= 5\nspec s: G x2 - x1 <= 9"));
        SOON(rig.says("is at least 0, and has no upper bound"));
        rig.document.playback().setStep(100);
        const Chart& chart = rig.named<Chart>("Envelope");
        SOON(rig.isIdle() && chart.figure().series.front().size() > 100);
        QCOMPARE(chart.figure().series.front().exactFrom(100), Time(200));
        QCOMPARE(chart.figure().series.front().exactY(100), Time(205));
    }

    void envelopeMakesASpecThatHolds_data() {
        QTest::addColumn<bool>("drifts");
        QTest::addColumn<QString>("difference");
        QTest::addColumn<QString>("spec");
        QTest::newRow("both sides") << false << "P1 - P4"
                                    << "G (-120 <= P1 - P4 <= 120)";
        QTest::newRow("no time at first") << false << "P2 - P1[1]"
                                          << "X[1] G (";
        QTest::newRow("one side") << true << "x2 - x1"
                                  << "G (x2 - x1 >= 0)";
    }

    void envelopeMakesASpecThatHolds() {
        QFETCH(bool, drifts);
        QFETCH(QString, difference);
        QFETCH(QString, spec);
        Rig<EnvelopeView> rig(drifts ? drifting("init x1 = x2") : fourStationsExample());
        SOON(rig.isIdle());
        retype(*rig.named<QComboBox>("Difference").lineEdit(), difference);
        SOON(rig.says(difference.replace('-', u'−')));
        rig.click("Make it a spec");
        const QString specs = QString::fromStdString(rig.document.model().specs);
        QVERIFY2(specs.contains("\nspec envelope: " + spec), qPrintable(specs));
        const Verdicts& verdicts = rig.document.verdicts();
        SOON(verdicts.find("envelope") && verdicts.find("envelope")->state == SpecStatus::State::Current);
        QCOMPARE(verdicts.find("envelope")->result->verdict, Verdict::Holds);
    }

    void noSpecIsOfferedIfATermKeepsLosingItsTime() {
        Rig<EnvelopeView> rig(
            withSpecs(modelOf(matrixOf("eps 1; 1 eps")), "start x1\nspec s: G x1[1] - x2 = 1"));
        SOON(rig.says("is always 1"));
        QVERIFY(!rig.button("Make it a spec").isEnabled());
    }

    void viewsKeepUpWithAnyModel() {
        Rig<OrbitView> rig({});
        Document& document = rig.document;
        CounterexampleView counterexample(document);
        TransientView transient(document);
        EnvelopeView envelope(document);
        const QStringList pages{"Plot", "Gantt", "Time–distance", "Table"};
        for (QWidget* view : std::initializer_list<QWidget*>{&counterexample, &transient, &envelope})
            view->show();
        Dice dice(5);
        for (int round = 0; round < cases(24); ++round) {
            Model next = dice.model(5);
            const int events = next.eventCount();
            next.specs = "init forall a in events: 0 <= a <= 9\nspec s: " + dice.formula(events, 5);
            document.edit("Replace", [&](Model& model) { model = next; });
            rig.click(pages[dice.between(0, 3)]);
            document.selection().select({dice.between(0, events - 1), dice.between(0, events - 1)});
            document.playback().setStep(dice.between(0, 60));
            // Half of the edits come while the last is still being worked out.
            QTest::qWait(dice.between(0, 5));
            if (dice.oneIn(2)) continue;
            SOON(rig.isIdle() && transient.isCurrent() && counterexample.isCurrent());
            QCOMPARE(rig.named<QTableView>("Starts").model()->rowCount(), events);
            const bool fails = currentSpec(document)->result->verdict == Verdict::Fails;
            QVERIFY(
                counterexample.findChild<Caption*>()->text().headline.startsWith(fails ? "Fails" : "Holds"));
        }
    }

    void everyPageExports() {
        const QTemporaryDir folder;
        const auto exportPages = [&](auto& rig, const QStringList& pages) {
            for (const QString& page : pages) {
                if (!page.isEmpty()) rig.click(page);
                SOON(rig.isIdle());
                for (const auto& [name, mark] : {std::pair("a.png", "PNG"),
                                                 {"a.svg", "<polyline"},
                                                 {"a.pdf", "%PDF"},
                                                 {"a.csv", "P1"}}) {
                    savePicture(rig.view.picture(), folder.filePath(name));
                    QVERIFY2(contentsOf(folder.filePath(name)).contains(mark), qPrintable(page + ' ' + name));
                }
            }
        };
        Rig<CounterexampleView> counterexample(fourStationsExample());
        QTRY_VERIFY_WITH_TIMEOUT(counterexample.says("Fails"), 60'000);
        exportPages(counterexample, {"Plot", "Timeline", "Table"});
        Rig<OrbitView> orbit(fourStationsExample());
        exportPages(orbit, {"Plot", "Gantt", "Time–distance", "Table"});
        Rig<TransientView> transient(fourStationsExample());
        exportPages(transient, {"By event"});
    }

    void reportHasPlotsAndKeepsNamesAsText() {
        Model model =
            withSpecs(twoStations(), "init \"<b>&\" = 3 & x2 = 0\nspec near: G (x2 - \"<b>&\" <= 0)\n");
        model.events[0].name = "<b>&";
        Rig<CounterexampleView> rig(model);
        const QTemporaryDir folder;
        ResultExporter exporter(rig.document, &rig.view);
        QSignalSpy written(&exporter, &ResultExporter::written);
        exporter.writeReport(folder.filePath("r.html"), {});
        SOON(written.count() == 1);
        const QByteArray html = contentsOf(folder.filePath("r.html"));
        QVERIFY(html.contains("Fails at step 1") && html.contains("&lt;b&gt;&amp;") && !html.contains("<b>"));
        QCOMPARE(html.count("<img src=\"data:image/png"), 1);

        exporter.writeReport(folder.filePath("r.pdf"), {});
        SOON(written.count() == 2);
        const QByteArray pdf = contentsOf(folder.filePath("r.pdf"));
        QVERIFY(pdf.startsWith("%PDF") && pdf.contains("/Width 1240"));
    }
};

QTEST_MAIN(ViewsTest)
#include "views_test.moc"
