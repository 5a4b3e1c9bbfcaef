#include "core/dynamics/transient.h"

#include <QTest>
#include <numeric>
#include <set>

#include "core/dynamics/orbit.h"
#include "core/dynamics/response.h"
#include "core/dynamics/zone.h"
#include "core/model/system.h"
#include "tests/support/dice.h"
#include "tests/support/models.h"
#include "tests/support/printing.h"

using namespace headway;
using namespace headway::test;
using Status = Transient::Status;

namespace {

Zone everything(int events) {
    return Zone::of(std::vector<bool>(events, true), {}).value();
}

Transient transientOfAll(const char* matrix) {
    const System system(modelOf(matrixOf(matrix)));
    return transientOf(system, everything(system.events()));
}

/// Gaps that `inside` meets.
Zone zoneAround(const Vector& inside, Dice& dice) {
    std::vector<bool> started;
    std::vector<EventId> nodes{timeZero};
    for (const Time& time : inside) {
        if (time.isFinite()) nodes.push_back(static_cast<EventId>(started.size()));
        started.push_back(time.isFinite());
    }
    const auto timeOf = [&](EventId event) { return event == timeZero ? Rational() : inside[event].value(); };
    const int sparseness = dice.between(1, 4);
    std::vector<Gap> gaps;
    for (EventId later : nodes)
        for (EventId earlier : nodes)
            if (later != earlier && dice.oneIn(sparseness))
                gaps.push_back({later, earlier, timeOf(later) - timeOf(earlier) - dice.between(0, 6)});
    return Zone::of(started, gaps).value();
}

/// A start in the zone that follows one generator for as long as `lead` lets it.
Vector nearGenerator(const Zone& zone, EventId pivot, const Rational& lead) {
    Vector start = zone.generator(pivot);
    for (std::size_t i = 0; i < start.size(); ++i) raiseTo(start[i], zone.point()[i] + -lead);
    return zone.placed(start);
}

} // namespace

class TransientTest : public QObject {
    Q_OBJECT

private slots:
    void thePapersOrbits() {
        const Orbit two(systemOf(twoStations()), vectorOf("0 0"));
        QCOMPARE(two.state(3), vectorOf("13 11"));
        QCOMPARE(two.lasso(), (Lasso{0, 2}));
        QCOMPARE(two.shift(), Rational(8));
        QCOMPARE(transientOfAll("2 5; 3 3").lasso, (Lasso{2, 2}));

        const Orbit four(systemOf(fourStations()), vectorOf("0 eps eps 0 eps eps"));
        QCOMPARE(four.state(1), vectorOf("180 360 eps 180 300 eps"));
        QCOMPARE(four.state(7), vectorOf("1980 2160 1860 1980 2100 1860"));
        QCOMPARE(four.lasso(), (Lasso{2, 3}));
        QCOMPARE(four.system().arc(four.decidingArc(0, 3).value()).from, 5);
    }

    void findsFarTransientsBySquaring() {
        QCOMPARE(transientOfAll("1000000000000 -2000000000000; 0 999999999999").lasso,
                 (Lasso{4'000'000'000'000, 1}));
        QVERIFY_THROWS_EXCEPTION(GaveUp, transientOfAll("0 -1e30; 0 -1"));
    }

    void tellsNeverFromUnbounded() {
        QCOMPARE(transientOfAll("2 eps; 0 1").status, Status::Unbounded);
        QCOMPARE(transientOfAll("1 eps; 0 2").status, Status::Never);
        // The fast circuit feeds the slow one only at every other step.
        const System phases(modelOf(matrixOf("eps 5 eps eps; 5 eps eps eps; 0 eps eps 1; eps eps 1 eps")));
        QVERIFY(!commonRate(phases, {true, false, true, false}));
        QCOMPARE(commonRate(phases, {true, false, false, true}), Rational(5));
        QCOMPARE(commonRate(phases, {false, false, true, true}), Rational(1));
    }

    void strictGapsLeaveRoomOrNone() {
        const std::vector<bool> all(3, true);
        QVERIFY(!Zone::of(all, {{0, 1, 0, true}, {1, 0, 0}}));
        QVERIFY(!Zone::of(all, {{0, timeZero, 2}, {timeZero, 0, -1}}));
        const auto sliver = Zone::of(
            all, {{0, timeZero, 0, true}, {1, 0, 0, true}, {2, 1, 0, true}, {timeZero, 2, -1, true}});
        QVERIFY(sliver && sliver->contains(sliver->point()) && sliver->hasBoundedSpread());
        QCOMPARE(Zone::of(all, {{0, 2, 3}, {2, 0, -3}})->pivots(), (std::vector{0, 1}));
    }

    void squaringAgreesWithPlainOrbits() {
        Dice dice(1);
        for (int round = 0; round < cases(600); ++round) {
            const auto system = systemOf(dice.model(6));
            const Orbit orbit(system, dice.start(system->events()));
            QVERIFY(orbit.settled());
            QCOMPARE(lassoOf(*system, orbit.start()), orbit.lasso());
        }
    }

    void zonesAgreeWithTheirOrbits() {
        Dice dice(2);
        std::set<Status> seen;
        for (int round = 0; round < cases(400); ++round) {
            const auto system = systemOf(dice.model(5));
            const Zone zone = zoneAround(dice.start(system->events()), dice);
            const Transient transient = transientOf(*system, zone);
            seen.insert(transient.status);
            QCOMPARE(Orbit(system, zone.point()).drifts(), transient.status == Status::Never);
            if (transient.status == Status::Never) continue;

            const auto lassoAtLead = [&](const Rational& lead) {
                Lasso all;
                for (EventId pivot : zone.pivots()) {
                    const Lasso one = Orbit(system, nearGenerator(zone, pivot, lead)).lasso().value();
                    all = {std::max(all.start, one.start), std::lcm(all.period, one.period)};
                }
                return all;
            };
            if (transient.status == Status::Unbounded) {
                QVERIFY(lassoAtLead(600).start > lassoAtLead(300).start);
                continue;
            }
            QCOMPARE(transient.lasso, lassoAtLead(600));
            QVERIFY(zone.contains(*transient.slowest));
            QCOMPARE(Orbit(system, *transient.slowest).lasso()->start, transient.lasso.start);
        }
        QCOMPARE(seen.size(), 3U);
    }

    void responseGivesEveryOrbit() {
        Dice dice(3);
        for (int round = 0; round < cases(150); ++round) {
            // Large models with one observed event are stepped by rows.
            const bool large = round % 5 == 0;
            const auto system = systemOf(dice.model(large ? 90 : 5));
            Vector start = dice.start(system->events());
            if (large) std::ranges::generate(start, [&] { return dice.between(0, 9); });
            const Zone zone = large && dice.oneIn(2) ? everything(system->events()) : zoneAround(start, dice);
            const EventId event = dice.between(0, system->events() - 1);
            const Response response(*system, zone, {event}, 10'000, {});
            const Orbit orbit(system, start);
            QVERIFY(response.settled());
            for (const Step k : {0, 1, 2, 7, 50, 100'001}) {
                Time latest;
                for (int j = 0; j < std::ssize(zone.pivots()); ++j)
                    if (const Time entry = response.at(k)->at(0, j); entry.isFinite())
                        raiseTo(latest, start[zone.pivots()[j]] +
                                            (entry.value() / response.scale() + response.rate() * k));
                QCOMPARE(latest, orbit.time(event, k));
            }
        }
    }
};

QTEST_GUILESS_MAIN(TransientTest)
#include "transient_test.moc"
