#include <QApplication>
#include <QClipboard>
#include <QLabel>
#include <QMenu>
#include <QMenuBar>
#include <QUndoStack>

#include "core/io/model_file.h"
#include "tests/support/desk.h"
#include "tests/support/models.h"
#include "tests/support/printing.h"
#include "widgets/document/selection.h"
#include "widgets/graph/graph_panel.h"
#include "widgets/graph/graph_view.h"

using namespace headway;
using namespace headway::ui;
using Ids = std::vector<int>;
using Names = std::vector<std::string>;

namespace {

struct Graph : test::Desk<GraphPanel> {
    using Desk::Desk;

    GraphView& view() { return panel.view(); }
    Selection& selection() { return document.selection(); }
    QPointF centre(EventId event) { return view().centreOf(event); }
    QPointF rim(EventId event) { return centre(event) + QPointF(0, view().scene().projection.radius(event)); }
    QPointF middle(ArcId arc) { return view().scene().projection.curve(arc).middle(); }
};

Model triangle() {
    return {.events = {{"A", Position{0.1, 0.7}}, {"B", Position{300, 0}}, {"C", Position{150, 200}}},
            .arcs = {{0, 1, 5}, {1, 2, 6}, {2, 0, 7}},
            .specs = "spec s: G (A - B <= 9) # A first\n"};
}

Model example(const std::string& name) {
    return readModel(":/examples/" + name + ".toml").model;
}

} // namespace

class GraphEditingTest : public QObject {
    Q_OBJECT

private slots:
    void drawsAModelWithTheMouse() {
        Graph graph;
        graph.doubleClick(graph.view(), {200, 200});
        graph.doubleClick(graph.view(), {500, 200});
        QCOMPARE(graph.model().names(), (Names{"x1", "x2"}));
        QVERIFY(lengthOf(graph.centre(0) - QPointF(200, 200)) < 1);

        graph.drag(graph.view(), graph.rim(0), graph.centre(1));
        graph.type("2.5\n");
        graph.drag(graph.view(), graph.rim(1), graph.centre(0));
        graph.type("7/2\t3\n");
        graph.drag(graph.view(), graph.rim(1), graph.rim(1) + QPointF(0, 15));
        graph.type("0\n");
        QVERIFY((graph.model().arcs ==
                 std::vector<Arc>{{0, 1, Rational(5) / 2}, {1, 0, Rational(7) / 2, 3}, {1, 1, 0}}));
        QCOMPARE(graph.document.undoStack().count(), 5);
    }

    void anArcToNowhereMakesAnEventInOneStep() {
        Graph graph(triangle());
        graph.drag(graph.view(), graph.rim(1), graph.centre(1) + QPointF(120, 150));
        graph.type("4\n");
        QVERIFY((graph.model().arcs.back() == Arc{1, 3, 4}));
        graph.document.undoStack().undo();
        QVERIFY(graph.model() == triangle());
    }

    void theToolsNeedNoRim() {
        Graph graph(triangle());
        graph.type("e");
        graph.click(graph.view(), {60, 400});
        graph.type("a");
        graph.drag(graph.view(), graph.centre(3), graph.centre(0));
        graph.type("9\n");
        QVERIFY((graph.model().arcs.back() == Arc{3, 0, 9}));
        graph.type("p");
        const QPointF before = graph.centre(0);
        graph.drag(graph.view(), before, before + QPointF(30, 0));
        QVERIFY(lengthOf(graph.centre(0) - before - QPointF(30, 0)) < 1.5);
        QVERIFY(graph.model().events[0] == triangle().events[0]);
    }

    void escapeTakesBackWhatIsUnderWay() {
        Graph graph(triangle());
        graph.drag(graph.view(), graph.rim(0), graph.centre(2));
        graph.press(Qt::Key_Escape);
        graph.pull(graph.view(), graph.centre(0), {50, 50});
        QVERIFY(graph.model() != triangle());
        graph.press(Qt::Key_Escape);
        graph.letGo(graph.view(), {50, 50});
        QVERIFY(graph.model() == triangle());
        QVERIFY(!graph.document.isModified());
    }

    void aBadTimeIsRefusedInPlace() {
        Graph graph(triangle());
        graph.doubleClick(graph.view(), graph.middle(1));
        graph.type("soon\n");
        const auto& objection = graph.part<QLabel>("inlineObjection");
        QVERIFY(objection.isVisible() && objection.text().contains("soon"));
        graph.type("eps\n");
        QVERIFY(objection.text().contains("delete the arc"));
        QVERIFY(graph.model() == triangle());
        graph.type("-0.1\n");
        QCOMPARE(graph.model().arcs[1].time, Rational(-1) / 10);
        QVERIFY(graph.view().hasFocus());
    }

    void leavingTheFieldKeepsWhatWasTyped() {
        Graph graph(triangle());
        graph.doubleClick(graph.view(), graph.middle(0));
        graph.type("12");
        graph.click(graph.view(), {20, 200});
        QCOMPARE(graph.model().arcs[0].time, Rational(12));
    }

    void renamingReachesTheSpecs() {
        Graph graph(triangle());
        graph.doubleClick(graph.view(), graph.centre(0));
        graph.type("B\n");
        QVERIFY(graph.part<QLabel>("inlineObjection").text().contains("already"));
        graph.type("King's Cross\n");
        QCOMPARE(graph.model().specs, "spec s: G (\"King's Cross\" - B <= 9) # A first\n");
        QCOMPARE(graph.document.undoStack().count(), 1);
    }

    void aBandSelectsAndADragMovesAllInOneStep() {
        Graph graph(triangle());
        QVERIFY(graph.waitForAnalysis());
        const auto system = graph.document.analysis().system();
        graph.drag(graph.view(), graph.centre(0) - QPointF(60, 45), graph.centre(1) + QPointF(60, 45));
        QCOMPARE(graph.selection().events(), (Ids{0, 1}));
        const QPointF before = graph.centre(1);
        graph.drag(graph.view(), graph.centre(0), graph.centre(0) + QPointF(40, 30));
        QVERIFY(lengthOf(graph.centre(1) - before - QPointF(40, 30)) < 2);
        QVERIFY(graph.model().events[2] == triangle().events[2]);
        QCOMPARE(graph.document.undoStack().count(), 1);
        QCOMPARE(graph.document.analysis().system(), system);
    }

    void aStationMovesWithItsPlatforms() {
        Graph graph(example("underground/victoria"));
        const Model before = graph.model();
        const Ids platforms = graph.view().drawing()->site(5).events;
        graph.view().goTo(5);
        graph.drag(graph.view(), graph.centre(5), graph.centre(5) + QPointF(0, 70));
        Ids moved;
        for (EventId i = 0; i < before.eventCount(); ++i)
            if (graph.model().events[i] != before.events[i]) moved.push_back(i);
        QCOMPARE(platforms.size(), 2);
        QCOMPARE(moved, platforms);
    }

    void aDragPastTheEdgeScrolls() {
        Graph graph(triangle());
        const double left = graph.centre(0).x();
        const QPointF beyond(graph.view().width() + 30, 200);
        graph.pull(graph.view(), graph.centre(1), beyond);
        QVERIFY(graph.waitUntil([&] { return graph.centre(0).x() < left - 25; }));
        graph.letGo(graph.view(), beyond);
        QVERIFY(lengthOf(graph.centre(1) - beyond) < 2);
    }

    void snapPutsEventsOnTheGrid() {
        Graph graph(triangle());
        graph.type("g");
        graph.drag(graph.view(), graph.centre(0), graph.centre(0) + QPointF(47, 61));
        const Position position = *graph.model().events[0].position;
        QVERIFY(position.x > 0);
        QCOMPARE(std::fmod(position.x, GraphView::gridStep), 0);
        QCOMPARE(std::fmod(position.y, GraphView::gridStep), 0);
    }

    void positionsNeverCreep() {
        Graph graph(triangle());
        for (int round = 0; round < 5; ++round) {
            graph.view().zoom(1.07, {333, 111});
            graph.drag(graph.view(), graph.centre(0), graph.centre(0) + QPointF(1, 1));
            for (const Qt::Key key : {Qt::Key_Right, Qt::Key_Down, Qt::Key_Left, Qt::Key_Up}) {
                graph.press(key, Qt::ControlModifier);
                QCOMPARE(graph.model() == triangle(), key == Qt::Key_Up);
            }
            graph.document.reset(parseModelFile(formatModelFile(graph.model()), "saved").model);
            QVERIFY(graph.model() == triangle());
        }
    }

    void aModelWithoutPositionsIsDrawnButNotChanged() {
        Graph graph(test::fourStations());
        QVERIFY(graph.waitUntil([&] { return graph.view().drawing() != nullptr; }));
        QVERIFY(graph.model() == test::fourStations());
        const QPointF other = graph.centre(3);
        graph.drag(graph.view(), graph.centre(0), graph.centre(0) + QPointF(0, 30));
        QCOMPARE(graph.centre(3), other);
    }

    void layoutIsOneUndoStep() {
        Model heap = triangle();
        for (Event& event : heap.events) event.position = Position{};
        Graph graph(heap);
        graph.type("l");
        QVERIFY(graph.waitUntil([&] { return graph.document.isModified(); }));
        for (EventId i = 0; i < 3; ++i) QVERIFY(lengthOf(graph.centre(i) - graph.centre((i + 1) % 3)) > 100);
        graph.document.undoStack().undo();
        QVERIFY(graph.model() == heap);
    }

    void buildsAModelByKeysAlone() {
        Graph graph;
        graph.type("n\nWest\nn\nEast\n");
        graph.press(Qt::Key_Left, Qt::ShiftModifier);
        graph.type("c30\n");
        graph.type("++-r");
        QVERIFY((graph.model().arcs == std::vector<Arc>{{0, 1, 30, 2}}));
        graph.press(Qt::Key_Right);
        graph.type("c8\n");
        graph.press(Qt::Key_PageDown);
        graph.type("45\n");
        QCOMPARE(graph.model().names(), (Names{"West", "East"}));
        QVERIFY((graph.model().arcs == std::vector<Arc>{{0, 1, 45, 2}, {1, 1, 8}}));
        QVERIFY(graph.view().accessibleDescription().contains("West → East"));
        graph.press(Qt::Key_Delete);
        QCOMPARE(graph.model().arcCount(), 1);
    }

    void plainLettersLeaveOpenMenusAlone() {
        Graph graph(triangle());
        QMenuBar bar(&graph.panel);
        bar.addMenu("&Model")->addAction(graph.panel.commands().addEvent);
        bar.show();
        bar.setFocus();
        graph.type("n");
        QVERIFY(!graph.document.isModified());
    }

    void deletingAnEventTakesItsArcs() {
        Graph graph(triangle());
        graph.click(graph.view(), graph.centre(2));
        graph.click(graph.view(), graph.middle(0), Qt::ShiftModifier);
        graph.press(Qt::Key_Delete);
        QCOMPARE(graph.model().names(), (Names{"A", "B"}));
        QVERIFY(graph.model().arcs.empty());
    }

    void theMenuIsAboutWhatIsUnderThePointer() {
        Graph graph(triangle());
        QTest::mouseClick(graph.panel.windowHandle(), Qt::RightButton, {},
                          graph.view().mapTo(&graph.panel, graph.middle(1).toPoint()));
        auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
        QVERIFY(menu);
        QTest::mouseClick(menu, Qt::LeftButton, {},
                          menu->actionGeometry(&graph.part<QAction>("addTrain")).center());
        QCOMPARE(graph.model().arcs[1].tokens, 2);
    }

    void aCopyLandsBesideTheOriginal() {
        Graph graph(triangle());
        graph.click(graph.view(), graph.centre(0));
        graph.click(graph.view(), graph.centre(1), Qt::ControlModifier);
        graph.press(Qt::Key_C, Qt::ControlModifier);
        graph.press(Qt::Key_V, Qt::ControlModifier);
        QVERIFY(graph.waitUntil([&] { return graph.model().eventCount() == 5; }));
        QVERIFY((graph.model().arcs.back() == Arc{3, 4, 5}));
        QCOMPARE(graph.selection().events(), (Ids{3, 4}));
        for (const EventId copy : {3, 4})
            for (const EventId old : {0, 1, 2})
                QVERIFY(lengthOf(graph.centre(copy) - graph.centre(old)) > 44);
    }

    void pastesAnEdgeListAndRefusesProse() {
        Graph graph;
        QApplication::clipboard()->setText("Dear all, see you on Monday.");
        graph.press(Qt::Key_V, Qt::ControlModifier);
        QVERIFY(graph.waitUntil([&] { return graph.notice.startsWith("Nothing was pasted"); }));
        QVERIFY(!graph.document.isModified());
        QApplication::clipboard()->setText("from,to,time\nHere,There,4\nThere,Here,6\n");
        graph.press(Qt::Key_V, Qt::ControlModifier);
        QVERIFY(graph.waitUntil([&] { return graph.notice.startsWith("Pasted"); }));
        QCOMPARE(graph.model().names(), (Names{"Here", "There"}));
        QVERIFY((graph.model().arcs == std::vector<Arc>{{0, 1, 4}, {1, 0, 6}}));
    }

    void findsAnEventByPartOfItsName() {
        Graph graph(example("underground/network"));
        graph.press(Qt::Key_F, Qt::ControlModifier);
        graph.type("rixto\n");
        const EventId brixton = *graph.model().find("Brixton");
        QCOMPARE(graph.selection().events(), Ids{brixton});
        QVERIFY(lengthOf(graph.centre(brixton) - graph.view().rect().center()) < 2);
        QVERIFY(graph.view().scene().projection.showsPlatforms());
    }
};

QTEST_MAIN(GraphEditingTest)
#include "editing_test.moc"
