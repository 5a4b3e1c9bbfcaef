#include "core/model/edits.h"

#include <QTest>
#include <algorithm>
#include <random>

#include "core/base/diagnostic.h"
#include "core/base/limits.h"

using namespace headway;
using Names = std::vector<std::string>;

namespace {

Model ring() {
    return {.events = {{.name = "P1"}, {.name = "Bank", .station = "Bank", .line = 1}, {.name = "P2"}},
            .arcs = {{0, 1, 10}, {1, 2, 20, 2, 1}, {2, 0, 30}},
            .lines = {{"Circle"}, {"Central"}}};
}

Names arcsByName(const Model& model) {
    Names arcs;
    for (const Arc& arc : model.arcs)
        arcs.push_back(model.events[arc.from].name + model.events[arc.to].name + ':' + arc.time.toString());
    std::ranges::sort(arcs);
    return arcs;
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

    void arcsAndEventsFindEachOther() {
        Model model = ring();
        addArc(model, {1, 1, 5});
        QCOMPARE(arcsAt(model, 1), (std::vector{0, 1, 3}));
        QCOMPARE(eventsOf(model, {1}, std::vector{2}), (std::vector{1, 2, 0}));
        QCOMPARE(lineBetween(model, 1, 1), 1);
        QCOMPARE(lineBetween(model, 0, 1), noLine);
    }

    void removingAnExcerptAndAppendingItKeepsItsArcs() {
        std::mt19937 random(1);
        for (int round = 0; round < 200; ++round) {
            Model model;
            std::vector<EventId> chosen;
            const int count = 1 + static_cast<int>(random() % 8);
            const auto anyEvent = [&] { return static_cast<EventId>(random() % count); };
            for (int i = 0; i < count; ++i) {
                addEvent(model);
                chosen.push_back(anyEvent());
            }
            for (int a = 0; a < 2 * count; ++a) addArc(model, {anyEvent(), anyEvent(), a});

            Model uncut = model;
            std::erase_if(uncut.arcs, [&](const Arc& arc) {
                return (std::ranges::count(chosen, arc.from) > 0) != (std::ranges::count(chosen, arc.to) > 0);
            });
            const Model part = excerpt(model, chosen);
            removeEvents(model, chosen);
            append(model, part);
            QCOMPARE(model.eventCount(), count);
            QCOMPARE(arcsByName(model), arcsByName(uncut));
        }
    }

    void theLimitOnEventsHolds() {
        Model model;
        model.events.resize(limits::events);
        QVERIFY_THROWS_EXCEPTION(InputError, addEvent(model));
        QVERIFY_THROWS_EXCEPTION(InputError, append(model, ring()));
        QCOMPARE(model.eventCount(), limits::events);
        QVERIFY(model.lines.empty());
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
