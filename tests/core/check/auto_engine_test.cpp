#include <QTest>
#include <map>

#include <fmt/core.h>

#include "core/check/bounds.h"
#include "core/check/checker.h"
#include "core/check/problem.h"
#include "core/dynamics/orbit.h"
#include "core/model/system.h"
#include "core/spec/evaluation.h"
#include "tests/support/dice.h"
#include "tests/support/models.h"
#include "tests/support/printing.h"

using namespace headway;
using namespace headway::test;

namespace {

CheckResult checked(const char* matrix, const char* sheet, const char* formula, CheckSettings settings = {}) {
    const auto problem = problemOf(modelOf(matrixOf(matrix)), sheet);
    return Checker(problem, settings).check(formulaOf(problem->system(), formula), {}, Witness::AsFound);
}

Bounds boundsFor(const char* matrix, const char* sheet, Term left, Term right) {
    return boundsOf(*problemOf(modelOf(matrixOf(matrix)), sheet), left, right);
}

/// A random problem, with some of its starts.
struct Scenario {
    std::string sheet;
    std::shared_ptr<const Problem> problem;
    std::vector<Vector> starts;
    bool bounded = true;

    explicit Scenario(Dice& dice) : bounded(!dice.oneIn(3)) {
        const Model model = dice.model(4);
        Vector corner = dice.start(model.eventCount());
        corner.front() = 0;
        std::string started;
        for (int i = 0; i < model.eventCount(); ++i) {
            if (!corner[i].isFinite()) continue;
            started += fmt::format("{}x{}", i == 0 ? "start " : ", ", i + 1);
            const std::string low = corner[i].toString();
            if (bounded || dice.oneIn(3))
                sheet +=
                    fmt::format("init {} {} x{} <= {} + 3\n", low, dice.oneIn(6) ? "<" : "<=", i + 1, low);
            if (i > 0 && dice.oneIn(10))
                sheet += fmt::format("init x{} + 2 * x1 >= {} + 2 | x1 = 0\n", i + 1, low);
        }
        sheet += started;
        problem = problemOf(model, sheet);
        for (int sample = 0; sample < 40; ++sample) {
            Vector start = corner;
            for (Time& time : start)
                time = time +
                       (bounded || dice.oneIn(2) ? Rational(dice.between(0, 6), 2) : dice.between(-150, 150));
            if (problem->initial().contains(start)) starts.push_back(start);
        }
    }
};

} // namespace

class AutoEngineTest : public QObject {
    Q_OBJECT

private slots:
    void saysWhichStepDecided() {
        const char* matrix = "2 5; 3 3";
        QCOMPARE(checked(matrix, "", "X G (x1 - x2 <= 2)").decidedBy, DecidedBy::Folding);
        QCOMPARE(checked(matrix, "init 0 <= x1 - x2 <= 2", "G (x1 - x2 < 2)").decidedBy,
                 DecidedBy::Simulation);
        const CheckResult sliver = checked(matrix, "init 0 <= x1 - x2 <= 2", "G (x1 - x2 != 1/7)");
        QCOMPARE(sliver.verdict, Verdict::Fails);
        QCOMPARE(sliver.decidedBy, DecidedBy::Solver);
    }

    void decidesDriftHoweverFarAway() {
        const char* matrix = "2 eps; eps 1";
        const char* box = "init 0 <= x1 <= 5 & 0 <= x2 <= 5";
        const CheckResult apart = checked(matrix, box, "G (x1 - x2 <= 1e12)");
        QCOMPARE(apart.verdict, Verdict::Fails);
        QVERIFY(!apart.counterexample->lasso);
        QCOMPARE(checked(matrix, box, "F (1e12 <= x1 - x2 < 1e12 + 1)").verdict, Verdict::Holds);
        QCOMPARE(checked(matrix, box, "F (1e12 < x1 - x2 < 1e12 + 1)").verdict, Verdict::Fails);
    }

    void provesWhatItCanOfAnUnboundedSet() {
        QCOMPARE(checked("2 eps; 0 1", "", "F G (x1 - x2 = 2)").verdict, Verdict::Holds);
        QCOMPARE(checked("2 eps; 0 1", "", "X G (x1 - x2 <= 2)").verdict, Verdict::Holds);
        QCOMPARE(checked("2 eps; 0 1", "", "X[500] (x1 - x2 = 2)").verdict, Verdict::Fails);
        const CheckResult open =
            checked("2 eps; eps 1", "init x1 <= x2", "F (0 <= x1 - x2 < 1)", {.maxBound = 50});
        QCOMPARE(open.verdict, Verdict::Unknown);
        QVERIFY(QString::fromStdString(open.reason).contains("Bound the start"));
    }

    void findsBoundsThatInitOnlyImplies() {
        const char* diamond = "init -1 <= x1 + x2 <= 1 & -1 <= x1 - 2 * x2 <= 1";
        QCOMPARE(checked("2 eps; eps 1", diamond, "F (9 <= x1 - x2 < 10)").verdict, Verdict::Holds);
    }

    void aPrefixSettlesWhatItCanOfAFarTransient() {
        const char* far = "1000000 -8000000; 0 999999";
        const char* start = "init x1 = 0 & x2 = 9000000";
        const CheckResult early = checked(far, start, "G (x2 - x1 > 8999990)");
        QCOMPARE(early.verdict, Verdict::Fails);
        QCOMPARE(early.counterexample->lasso, (Lasso{10'000'000, 1}));
        QCOMPARE(checked(far, start, "F (x2 - x1 < 8999990)").verdict, Verdict::Holds);
        QCOMPARE(checked(far, start, "F (x2 - x1 = 7)").cause, GaveUp::Cause::Bound);
    }

    void stopAndTimeoutAreUnknown() {
        QCOMPARE(checked("2 5; 3 3", "", "true", {.timeout = Seconds(0)}).cause, GaveUp::Cause::Timeout);
        const auto problem = problemOf(twoStations());
        std::stop_source stop;
        stop.request_stop();
        QCOMPARE(Checker(problem).check(formulaOf(problem->system(), "true"), Task(stop.get_token())).cause,
                 GaveUp::Cause::Stopped);
    }

    void anEmptyInitialSetIsAnError() {
        QVERIFY_THROWS_EXCEPTION(InputError, problemOf(twoStations(), "init x1 > x2 & x2 >= x1"));
        QVERIFY_THROWS_EXCEPTION(InputError, problemOf(twoStations(), "init x1 + x2 > 2 & x1 < 1 & x2 < 1"));
    }

    void checksSeveralSpecsInOrder() {
        const auto problem = problemOf(twoStations(), "init x1 = x2");
        std::vector<Formula> formulas;
        for (int gap = 0; gap < 8; ++gap)
            formulas.push_back(formulaOf(problem->system(), fmt::format("G (x1 - x2 <= {})", gap)));
        std::vector<const Formula*> list;
        for (const Formula& formula : formulas) list.push_back(&formula);
        const auto results = Checker(problem).checkAll(list);
        for (int gap = 0; gap < 8; ++gap)
            QCOMPARE(results[gap].verdict, gap < 2 ? Verdict::Fails : Verdict::Holds);
    }

    void agreesWithPlainSimulation() {
        Dice dice(1);
        std::map<Verdict, int> drifting;
        for (int round = 0; round < cases(250); ++round) {
            const Scenario scenario(dice);
            const System& system = scenario.problem->system();
            const Checker checker(scenario.problem, {.maxBound = scenario.bounded ? 10'000 : 200});
            std::vector<Orbit> orbits;
            for (const Vector& start : scenario.starts)
                orbits.emplace_back(scenario.problem->sharedSystem(), start);
            for (int spec = 0; spec < 4; ++spec) {
                const std::string text = dice.formula(system.events(), dice.between(2, 8));
                const Formula formula = formulaOf(system, text);
                const CheckResult result = checker.check(formula, {}, Witness::AsFound);
                const std::string story =
                    fmt::format("round {}: {}\n{}\n{}", round, text, scenario.sheet, result.reason);
                if (system.spectrum().periodicity != Periodicity::Bounded) ++drifting[result.verdict];
                if (result.verdict == Verdict::Unknown)
                    QVERIFY2(!scenario.bounded && result.reason.starts_with("parts of"), story.c_str());
                if (result.verdict == Verdict::Holds)
                    for (const Orbit& orbit : orbits)
                        QVERIFY2(evaluate(formula, orbit).verdict() == Truth::True, story.c_str());
            }
        }
        QVERIFY(drifting[Verdict::Holds] > 50 && drifting[Verdict::Fails] > 50);
        QVERIFY(drifting[Verdict::Unknown] < drifting[Verdict::Holds] / 10);
    }

    void boundsOfKnownCases() {
        QVERIFY(boundsFor("2 5; 3 3", "init x1 = x2", {0, 1}, {0, 0}).overall == (Band{3, 5}));
        QVERIFY(boundsFor("2 5; 3 3", "", {0, 1}, {0, 0}).overall == (Band{2, std::nullopt}));
        QVERIFY(boundsFor("2 eps; eps 1", "init x1 = x2", {0, 0}, {1, 0}).overall == (Band{0, std::nullopt}));
        QVERIFY(!boundsFor("2 eps; eps 1", "start x1", {0, 0}, {1, 0}).overall);
        const Bounds triangle =
            boundsFor("1 eps; eps 1", "init x1 >= 0 & x2 >= 0 & 2 * x1 + 3 * x2 < 1", {0, 0}, {1, 0});
        QVERIFY(triangle.overall == (Band{Rational(-1, 3), Rational(1, 2)}));
        QVERIFY(!triangle.highest->attained);
    }

    void boundsHoldAndAreTight() {
        Dice dice(2);
        for (int round = 0; round < cases(120); ++round) {
            const Scenario scenario(dice);
            const Problem& problem = *scenario.problem;
            if (!problem.isZone() && !scenario.bounded) continue;
            const Term left{dice.between(0, problem.system().events() - 1), dice.between(0, 2)};
            const Term right{dice.between(0, problem.system().events() - 1), 0};
            const Bounds bounds = boundsOf(problem, left, right);
            const auto differenceAt = [&](const Orbit& orbit, Step k) {
                const Time subtracted = orbit.time(right.event, k);
                return subtracted.isFinite() ? orbit.time(left.event, k + left.ahead) + -subtracted.value()
                                             : Time();
            };
            const auto within = [](const Rational& value, const std::optional<Band>& band) {
                return band && value >= band->low.value_or(value) && value <= band->high.value_or(value);
            };
            for (const Vector& start : scenario.starts) {
                const Orbit orbit(problem.sharedSystem(), start);
                for (Step k = 0; k < 60; ++k) {
                    const Time difference = differenceAt(orbit, k);
                    if (!difference.isFinite()) continue;
                    QVERIFY(within(difference.value(), bounds.overall));
                    QVERIFY(k >= std::ssize(bounds.bands) || within(difference.value(), bounds.bands[k]));
                }
            }
            if (!bounds.overall) continue;
            for (const auto& [extreme, value] : {std::pair(*bounds.lowest, bounds.overall->low),
                                                 std::pair(*bounds.highest, bounds.overall->high)}) {
                QVERIFY(problem.initial().contains(extreme.start));
                if (scenario.sheet.find("< x") == std::string::npos)
                    QCOMPARE(extreme.attained, value.has_value());
                if (extreme.attained)
                    QCOMPARE(differenceAt(Orbit(problem.sharedSystem(), extreme.start), extreme.step),
                             Time(*value));
            }
        }
    }
};

QTEST_GUILESS_MAIN(AutoEngineTest)
#include "auto_engine_test.moc"
