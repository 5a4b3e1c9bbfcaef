#include "core/rail/timetable.h"

#include <QTest>
#include <functional>
#include <set>

#include "core/io/model_file.h"
#include "core/model/system.h"
#include "core/rail/delay.h"
#include "core/rail/improvement.h"
#include "tests/support/dice.h"
#include "tests/support/files.h"
#include "tests/support/models.h"
#include "tests/support/printing.h"

using namespace headway;
using namespace headway::test;

namespace {

struct Circuit {
    std::vector<ArcId> arcs;
    Rational time;
    int trains = 0;
};

/// Every elementary circuit, found from its lowest event.
std::vector<Circuit> circuitsOf(const Model& model) {
    std::vector<Circuit> circuits;
    std::vector<bool> visited(model.events.size());
    const std::function<void(EventId, EventId, const Circuit&)> extend = [&](EventId first, EventId at,
                                                                             const Circuit& path) {
        visited[at] = true;
        for (ArcId id = 0; id < model.arcCount(); ++id) {
            const Arc& arc = model.arcs[id];
            if (arc.from != at) continue;
            Circuit longer{path.arcs, path.time + arc.time, path.trains + arc.tokens};
            longer.arcs.push_back(id);
            if (arc.to == first) circuits.push_back(longer);
            if (arc.to > first && !visited[arc.to]) extend(first, arc.to, longer);
        }
        visited[at] = false;
    };
    for (EventId first = 0; first < model.eventCount(); ++first) extend(first, first, {});
    return circuits;
}

Time cycleTimeOf(const Model& model) {
    Time largest;
    for (const Circuit& circuit : circuitsOf(model)) raiseTo(largest, circuit.time / circuit.trains);
    return largest;
}

using Delays = std::vector<std::vector<Rational>>;

/// Runs the timetable step by step, with `origin` late at step 0, and gives each departure's delay.
Delays simulate(const Model& model, const Timetable& timetable, EventId origin, const Rational& delay,
                int steps) {
    const auto due = [&](EventId event, int step) {
        return timetable.times[event] + timetable.period * step;
    };
    Delays late(steps, std::vector<Rational>(model.events.size()));
    late[0][origin] = delay;
    for (int step = 0; step < steps; ++step)
        for (bool moved = true; std::exchange(moved, false);)
            for (const Arc& arc : model.arcs) {
                const int before = step - arc.tokens;
                const Rational ready =
                    due(arc.from, before) + (before < 0 ? Rational() : late[before][arc.from]) + arc.time;
                if (ready <= due(arc.to, step) + late[step][arc.to]) continue;
                late[step][arc.to] = ready - due(arc.to, step);
                moved = true;
            }
    return late;
}

bool isAllOnTime(const Delays& late) {
    return std::ranges::all_of(late, [](const std::vector<Rational>& step) {
        return std::ranges::count(step, Rational()) == std::ssize(step);
    });
}

/// With a positive period, often the shortest that will do.
Timetable runnableTimetable(const System& system, Dice& dice) {
    const Rational shortest = std::max<Time>(system.spectrum().eigenvalue, Rational(1, 2)).value();
    return deriveTimetable(system, shortest + (dice.oneIn(3) ? 0 : dice.between(1, 3)));
}

Model mainLine() {
    return readModel(":/examples/main-line.toml").model;
}

} // namespace

class TimetableTest : public QObject {
    Q_OBJECT

private slots:
    void canBeRunExactlyIfNothingIsLateInASimulation() {
        Dice dice(1);
        std::set<bool> seen;
        for (int round = 0; round < cases(300); ++round) {
            const System system(dice.model(4));
            Timetable timetable{dice.between(1, 14)};
            for (int i = 0; i < system.events(); ++i) timetable.times.emplace_back(dice.between(0, 9), 2);
            const Assessment assessment = assess(system, timetable);
            QCOMPARE(assessment.canBeRun(), isAllOnTime(simulate(system.model(), timetable, 0, 0, 2)));
            seen.insert(assessment.canBeRun());
            if (!assessment.canBeRun())
                QCOMPARE(assessment.slacks[assessment.shortArcs.front()],
                         std::ranges::min(assessment.slacks));
        }
        QCOMPARE(seen.size(), 2U);
    }

    void anArcMayGrowByItsSlackAndNoMore() {
        Dice dice(2);
        for (int round = 0; round < cases(150); ++round) {
            const System system(dice.model(5));
            const Timetable timetable = runnableTimetable(system, dice);
            const ArcId arc = dice.between(0, system.model().arcCount() - 1);
            Model slower = system.model();
            slower.arcs[arc].time += assess(system, timetable).slacks[arc];
            QVERIFY(isAllOnTime(simulate(slower, timetable, 0, 0, 1)));
            slower.arcs[arc].time += Rational(1, 1000);
            QVERIFY(!isAllOnTime(simulate(slower, timetable, 0, 0, 1)));
        }
    }

    void marginsAreThoseOfTheWorstCircuit() {
        Dice dice(3);
        for (int round = 0; round < cases(300); ++round) {
            const System system(dice.model(5));
            const Timetable timetable{dice.between(1, 9), std::vector<Rational>(system.events())};
            const Assessment assessment = assess(system, timetable);
            const Time cycleTime = cycleTimeOf(system.model());
            QCOMPARE(assessment.margin.has_value(), cycleTime.isFinite());
            QCOMPARE(assessment.stability == Stability::Critical, cycleTime == Time(timetable.period));
            QCOMPARE(assessment.stability == Stability::Unstable, cycleTime > Time(timetable.period));
            if (!assessment.margin) continue;
            QCOMPARE(*assessment.margin, timetable.period - cycleTime.value());
            Model slower = system.model();
            for (Arc& arc : slower.arcs) arc.time += assessment.marginPerArc.value();
            QCOMPARE(cycleTimeOf(slower), Time(timetable.period));
        }
    }

    void aDerivedTimetableCanBeRun() {
        Dice dice(4);
        for (int round = 0; round < cases(400); ++round) {
            const System system(dice.model(7));
            const Timetable timetable = runnableTimetable(system, dice);
            QVERIFY(isAllOnTime(simulate(system.model(), timetable, 0, 0, 1)));
            QCOMPARE(std::ranges::min(timetable.times), Rational());
        }
    }

    void derivesTheEigenvectorOfThePapersTwoStations() {
        const System system(twoStations());
        QVERIFY(deriveTimetable(system) == Timetable({4, {1, 0}}));
        QVERIFY(deriveTimetable(system, 6) == Timetable({6, {1, 0}}));
        VERIFY_CONTAINS(errorOf([&] { deriveTimetable(system, 3); }), "because the cycle time is 4");
        VERIFY_CONTAINS(errorOf([&] { deriveTimetable(system, 0); }), "must be positive");
        VERIFY_CONTAINS(errorOf([] { deriveTimetable(System(modelOf(matrixOf("eps 1; eps eps")))); }),
                        "give a period");
    }

    void derivesAnEigenvectorThatFavoursNoTerminus() {
        const System system(modelOf(matrixOf("10 2 eps; 2 eps 2; eps 2 10")));
        QVERIFY(deriveTimetable(system) == Timetable({10, {8, 0, 8}}));
    }

    void recoveryTimesAreTheLongestDelaysThatDoNotArrive() {
        Dice dice(5);
        constexpr int huge = 10'000;
        for (int round = 0; round < cases(150); ++round) {
            const System system(dice.model(5));
            const Timetable timetable = runnableTimetable(system, dice);
            const EventId origin = dice.between(0, system.events() - 1);
            const auto times = recoveryTimes(system, timetable, origin);
            // A path of least slack has at most 5 arcs of 3 trains.
            const Delays late = simulate(system.model(), timetable, origin, huge, 16);
            for (EventId event = 0; event < system.events(); ++event) {
                Rational worst;
                for (int step = event == origin ? 1 : 0; step < 16; ++step)
                    worst = std::max(worst, late[step][event]);
                QCOMPARE(times[event].value_or(huge), huge - worst);
            }
        }
    }

    void aDelaySpreadsAsInASimulation() {
        Dice dice(6);
        std::set<DelaySpread::Ending> endings;
        for (int round = 0; round < cases(200); ++round) {
            const System system(dice.model(5));
            const Timetable timetable = runnableTimetable(system, dice);
            const EventId origin = dice.between(0, system.events() - 1);
            const Rational delay(dice.between(1, 24), 2);
            const DelaySpread spread = spreadDelay(system, timetable, origin, delay);
            endings.insert(spread.ending);

            Delays expected =
                simulate(system.model(), timetable, origin, delay, static_cast<int>(spread.horizon) + 20);
            QCOMPARE(isAllOnTime({expected.begin() + spread.horizon + 1, expected.end()}),
                     spread.ending == DelaySpread::Ending::Recovers);
            expected.resize(spread.horizon + 1);
            Delays found(expected.size(), std::vector<Rational>(system.events()));
            Vector worst(system.events());
            Time lastLate;
            for (const Lateness& late : spread.late) {
                found[late.step][late.event] = late.delay;
                raiseTo(worst[late.event], late.delay);
                raiseTo(lastLate, timetable.times[late.event] + timetable.period * late.step + late.delay);
                if (late.cause) QCOMPARE(system.arc(*late.cause).to, late.event);
            }
            QVERIFY(found == expected);
            Vector hit(system.events());
            for (const Impact& impact : spread.hits) hit[impact.event] = impact.worst;
            QCOMPARE(hit, worst);
            if (spread.ending == DelaySpread::Ending::Recovers)
                QCOMPARE(spread.settlingTime, lastLate.value() - timetable.times[origin]);
        }
        QCOMPARE(endings.size(), 2U);
    }

    void aDelayThatFadesTooSlowlyToFollowSaysSo() {
        const System system(modelOf(matrixOf("10")));
        const DelaySpread spread = spreadDelay(system, {11, {0}}, 0, 1'000'000'000);
        QVERIFY(spread.ending == DelaySpread::Ending::Outruns);
        VERIFY_CONTAINS(QString::fromStdString(describe(spread, system.model())),
                        "It dies out, but not within");
    }

    void roomToGrowIsWhatTheTightestCircuitLeaves() {
        Dice dice(7);
        for (int round = 0; round < cases(300); ++round) {
            const System system(dice.model(6));
            const Rational cycleTime = cycleTimeOf(system.model()).value();
            std::vector<std::optional<Rational>> expected(system.model().arcs.size());
            for (const Circuit& circuit : circuitsOf(system.model())) {
                const Rational spare = cycleTime * circuit.trains - circuit.time;
                for (const ArcId arc : circuit.arcs)
                    expected[arc] = std::min(expected[arc].value_or(spare), spare);
            }
            QVERIFY(roomToGrow(system) == expected);
        }
    }

    void anExtraTrainGivesTheCycleTimeOfTheEditedModel() {
        Dice dice(8);
        for (int round = 0; round < cases(200); ++round) {
            const System system(dice.model(6));
            const std::vector<ExtraTrain> trains = extraTrains(system);
            QCOMPARE(trains.size(), system.spectrum().criticalArcs.size());
            QVERIFY(std::ranges::is_sorted(trains, {}, &ExtraTrain::cycleTime));
            for (const ExtraTrain& train : trains) {
                Model more = system.model();
                ++more.arcs[train.arc].tokens;
                QCOMPARE(Time(train.cycleTime), cycleTimeOf(more));
            }
        }
    }

    void saysWhatIsMissingFromATimetable() {
        Model model = twoStations();
        const auto error = [&] { return errorOf([&] { timetableOf(model); }); };
        QCOMPARE(error(), "the model has no timetable");
        model.events[0].scheduled = 0;
        QCOMPARE(error(), "the timetable has no period");
        model.period = -1;
        QCOMPARE(error(), "the period is -1, but it must be positive");
        model.period = 4;
        QCOMPARE(error(), "x2 has no scheduled time");
        model.events[0].scheduled.reset();
        QCOMPARE(error(), "x1 and 1 other event have no scheduled time");
    }

    void refusesToDelayWhatCannotBeRun() {
        const System system(twoStations());
        const Timetable tight{4, {0, 0}};
        VERIFY_CONTAINS(errorOf([&] { spreadDelay(system, tight, 0, 1); }), "x2 → x1 takes 1 longer");
        VERIFY_CONTAINS(errorOf([&] { recoveryTimes(system, tight, 0); }), "cannot be run");
        VERIFY_CONTAINS(errorOf([&] { spreadDelay(system, {4, {1, 0}}, 0, 0); }), "must be positive");
    }

    void theMainLineIsStable() {
        const System system(mainLine());
        const Timetable timetable = timetableOf(system.model());
        const Assessment assessment = assess(system, timetable);
        QVERIFY(assessment.canBeRun());
        QCOMPARE(assessment.margin.value(), Rational(5));
        VERIFY_CONTAINS(QString::fromStdString(describe(assessment, system)),
                        "Its stability margin is 5 min over the cycle time of 55 min.");
        VERIFY_CONTAINS(
            QString::fromStdString(describe(spreadDelay(system, timetable, 0, 10), system.model())),
            "at worst Kingsford east by 8 min");
        VERIFY_CONTAINS(QString::fromStdString(describe(extraTrains(system), system)),
                        "cuts the cycle time from 55 min to");
    }
};

QTEST_GUILESS_MAIN(TimetableTest)
#include "timetable_test.moc"
