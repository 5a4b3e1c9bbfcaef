#include "core/model/edits.h"

#include <QTest>

using namespace headway;
using Names = std::vector<std::string>;

namespace {

Model ring() {
    return {.events = {{.name = "P1"}, {.name = "Bank", .station = "Bank", .line = 1}, {.name = "P2"}},
            .arcs = {{0, 1, 10}, {1, 2, 20, 2, 1}, {2, 0, 30}},
            .lines = {{"Circle"}, {"Central"}}};
}

} // namespace

class EditsTest : public QObject {
    Q_OBJECT

private slots:
    void newEventsCarryOnTheNumbering() {
        Model model;
        addEvent(model);
        addEvent(model);
        addEvent(model, {.name = "P1"});
        addEvent(model);
        addEvent(model, {.name = "x1"});
        QCOMPARE(model.names(), (Names{"x1", "x2", "P1", "P2", "x3"}));
    }

    void namesMustBeDistinctAndOnOneLine() {
        QVERIFY(!objectionToName(ring(), 0, "P1"));
        QVERIFY(!objectionToName(ring(), 0, "King's Cross"));
        for (const char* name : {"", "Bank", "a\nb"}) QVERIFY(objectionToName(ring(), 0, name));
    }

    void anEventTakesItsArcsWithIt() {
        Model model = ring();
        removeEvents(model, std::vector{0, 0});
        QCOMPARE(model.names(), (Names{"Bank", "P2"}));
        QVERIFY((model.arcs == std::vector<Arc>{{0, 1, 20, 2, 1}}));
    }

    void arcsGoInAnyOrder() {
        Model model = ring();
        removeArcs(model, std::vector{2, 0});
        QVERIFY(model.arcs == std::vector{ring().arcs[1]});
    }

    void aCopyGetsItsOwnNamesAndSharesItsLine() {
        Model model = ring();
        const Model part = excerpt(model, std::vector{2, 1});
        QVERIFY(part.lines == std::vector{model.lines[1]});
        append(model, part);
        QCOMPARE(model.names(), (Names{"P1", "Bank", "P2", "Bank 2", "P3"}));
        QCOMPARE(model.events[3].station, "Bank 2");
        QVERIFY(model.lines == ring().lines);
        QVERIFY((model.arcs.back() == Arc{3, 4, 20, 2, 1}));
    }
};

QTEST_APPLESS_MAIN(EditsTest)
#include "edits_test.moc"
