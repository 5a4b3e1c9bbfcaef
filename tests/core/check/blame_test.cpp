#include <QTest>
#include <random>

#include "core/check/checker.h"
#include "core/check/explain/another.h"
#include "core/check/explain/assurance.h"
#include "core/check/explain/explanation.h"
#include "core/check/explain/witness.h"
#include "core/check/problem.h"
#include "core/check/replay.h"
#include "core/dynamics/orbit.h"
#include "core/model/system.h"
#include "tests/support/models.h"

using namespace headway;
using namespace headway::test;

namespace {

class Dice {
public:
    explicit Dice(unsigned seed) : engine_(seed) {}
    int operator()(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }

private:
    std::mt19937 engine_;
};

NodeId addRandom(Formula& formula, Dice& roll, int events, int depth) {
    if (!formula.nodes.empty() && depth < 3 && roll(0, 5) == 0) return roll(0, formula.root());
    if (depth == 0) {
        const Term left{roll(0, events - 1), roll(0, 1)};
        const Term right{roll(0, events - 1), roll(0, 1)};
        if (left == right) return formula.add(Node{.op = roll(0, 1) == 0 ? Op::True : Op::False});
        return formula.add(Atom{left, right, static_cast<Comparison>(roll(0, 5)), roll(-6, 6) * roll(1, 4)});
    }
    Node node{.op = static_cast<Op>(roll(static_cast<int>(Op::Not), static_cast<int>(Op::Release)))};
    const bool unary = node.op == Op::Not || (node.op >= Op::Next && node.op < Op::Until);
    const int operands = unary ? 1 : node.op == Op::And || node.op == Op::Or ? roll(2, 3) : 2;
    for (int i = 0; i < operands; ++i)
        node.operands.push_back(addRandom(formula, roll, events, roll(0, depth - 1)));
    const bool window = node.op == Op::FinallyWithin || node.op == Op::GloballyWithin;
    if (window || node.op == Op::Next) node.from = node.to = roll(0, 5);
    if (window) node.to += roll(0, 6);
    return formula.add(node);
}

/// Kleene's logic by the textbook, on a lasso of which only the blamed atoms are known. If it still gives the
/// verdict, every way of filling in the rest does.
class BlamedAlone {
public:
    BlamedAlone(const Run& run, const Blame& blame) : table_(run.evaluation) {
        // Past the end of an orbit that has not settled stands one unknown position, for ever.
        length_ = table_.length() + (table_.loop ? 0 : 1);
        loop_ = table_.loop.value_or(table_.length());
        for (NodeId id = 0; id <= run.formula.root(); ++id) {
            std::vector<Truth> row;
            for (int p = 0; p < length_; ++p) {
                const bool known = p < table_.length() && blame.covers(id, p);
                row.push_back(run.node(id).op != Op::Atom ? valueAt(run.node(id), p)
                              : known                     ? table_.truth[id][p]
                                                          : Truth::Unknown);
            }
            rows_.push_back(row);
        }
    }

    Truth verdict() const { return rows_.back().front(); }

private:
    static Truth no(Truth truth) { return static_cast<Truth>(2 - static_cast<int>(truth)); }

    Truth valueAt(const Node& node, int p) const {
        const auto at = [&](std::size_t operand, Step ahead = 0) {
            const Step k = p + ahead;
            return rows_[node.operands[operand]][k < length_ ? k : loop_ + (k - loop_) % (length_ - loop_)];
        };
        const auto over = [](Step first, Step last, bool all, auto value) {
            Truth result = all ? Truth::True : Truth::False;
            for (Step i = first; i <= last; ++i)
                result = all ? std::min(result, value(i)) : std::max(result, value(i));
            return result;
        };
        const auto first = [&](Step i) { return at(0, i); };
        const auto until = [&](auto sign) {
            Truth result = Truth::False;
            Truth soFar = Truth::True;
            for (Step i = 0; i < length_; soFar = std::min(soFar, sign(at(0, i++))))
                result = std::max(result, std::min(soFar, sign(at(1, i))));
            return result;
        };
        switch (node.op) {
            case Op::True: return Truth::True;
            case Op::Not: return no(at(0));
            case Op::And:
            case Op::Or: return over(0, std::ssize(node.operands) - 1, node.op == Op::And, at);
            case Op::Implies: return std::max(no(at(0)), at(1));
            case Op::Iff: return std::max(std::min(at(0), at(1)), std::min(no(at(0)), no(at(1))));
            case Op::Next: return at(0, node.from);
            case Op::Finally:
            case Op::Globally: return over(0, length_, node.op == Op::Globally, first);
            case Op::FinallyWithin:
            case Op::GloballyWithin: return over(node.from, node.to, node.op == Op::GloballyWithin, first);
            case Op::Until: return until(std::identity());
            case Op::WeakUntil: return std::max(until(std::identity()), over(0, length_, true, first));
            case Op::Release: return no(until(no));
            default: return Truth::False;
        }
    }

    const Evaluation& table_;
    int length_ = 0;
    int loop_ = 0;
    std::vector<std::vector<Truth>> rows_;
};

Explanation explained(const Model& model, std::string_view start, std::string_view spec) {
    const auto system = systemOf(model);
    const Formula formula = formulaOf(*system, spec);
    const Orbit orbit(system, vectorOf(start));
    const Evaluation evaluation = evaluate(formula, orbit);
    if (evaluation.verdict() != Truth::False) return {.sentence = "holds"};
    const Run run{formula, orbit, evaluation};
    return explain(run, Blame(run));
}

} // namespace

class BlameTest : public QObject {
    Q_OBJECT

private slots:
    void blamedAtomsAloneForceTheVerdict() {
        int failures = 0;
        int drifting = 0;
        int unsettled = 0;
        int cells = 0;
        int blamed = 0;
        for (unsigned seed = 0; seed < 2500; ++seed) {
            Dice roll(seed);
            const int events = roll(2, 4);
            Matrix matrix(events, events);
            Vector start(events);
            for (int i = 0; i < events; ++i) {
                if (roll(0, 5) > 0) start[i] = roll(0, 12);
                for (int j = 0; j < events; ++j)
                    if (roll(0, 1) == 0) matrix(i, j) = roll(0, 9);
            }
            Formula formula;
            addRandom(formula, roll, events, 4);
            const Orbit orbit(systemOf(modelOf(matrix)), start, roll(0, 6) == 0 ? 2 : 1000);
            const Evaluation evaluation = evaluate(formula, orbit);
            const Run run{formula, orbit, evaluation};
            const Blame blame(run);
            QVERIFY2(BlamedAlone(run, blame).verdict() == evaluation.verdict(), QByteArray::number(seed));
            if (evaluation.verdict() != Truth::False) continue;

            ++failures;
            drifting += orbit.drifts() ? 1 : 0;
            unsettled += orbit.settled() ? 0 : 1;
            for (NodeId id = 0; id <= formula.root(); ++id) {
                for (int p = 0; p < evaluation.length() && run.node(id).op == Op::Atom; ++p, ++cells)
                    blamed += blame.covers(id, p) ? 1 : 0;
            }
            const Explanation explanation = explain(run, blame);
            QVERIFY2(explanation.sentence.starts_with("Fails"), QByteArray::number(seed));
            for (const auto& [node, step] : explanation.citations) {
                const bool isBlamed =
                    orbit.drifts() || blame.covers(node, evaluation.positionOf(step).value());
                QVERIFY2(isBlamed, QByteArray::number(seed));
            }
        }
        QVERIFY(failures > 800 && drifting > 50 && unsettled > 20);
        // Blaming everything would force the verdict too.
        QVERIFY(blamed * 4 < cells);
    }

    void saysWhatGoesWrong_data() {
        QTest::addColumn<QString>("spec");
        QTest::addColumn<int>("step");
        QTest::addColumn<QString>("sentence");
        const auto row = [](const char* spec, int step, const char* sentence) {
            QTest::newRow(spec) << spec << step << sentence;
        };
        // From (0, 0), x1 − x2 is 0, 2, 0, 2, … and x1 gains 5, 3, 5, 3, …
        row("G x1 - x2 <= 1", 1, "Fails at step 1: x1 − x2 is 2, above 1.");
        row("G x1 - x2 < 2", 1, "Fails at step 1: x1 − x2 is 2, not below 2.");
        row("X[7] x1 - x2 = 0", 7, "Fails at step 7: x1 − x2 is 2, not 0.");
        row("X[3] G x1 - x2 <= 1 & G x1[1] - x1 >= 4", 1, "Fails at step 1: x1[1] − x1 is 3, below 4.");
        row("x1[1] - x1 <= 4 & x1[1] - x2 <= 1", 0, "Fails at step 0: x1[1] − x2 is 5, above 1.");
        row("G (x1 - x2 >= 1 -> X x1 - x2 >= 1)", 1,
            "Fails at step 1: x1 − x2 is 2, at least 1, but at step 2, x1 − x2 is 0, below 1.");
        row("x1 - x2 <= 0 U x1 - x2 >= 5", 1,
            "Fails at step 1: x1 − x2 is 2, above 0, while x1 − x2 ≥ 5 has not held yet.");
        row("F x1 - x2 >= 5", 0,
            "Fails: x1 − x2 ≥ 5 never holds; it comes closest at step 1, where x1 − x2 is 2, below 5 (3 "
            "away). "
            "From step 0 the orbit repeats every 2 steps.");
        row("F[2..4] x1 - x2 > 2", 2,
            "Fails: x1 − x2 > 2 never holds from step 2 to 4; it comes closest at step 3, where x1 − x2 is "
            "2, "
            "not above 2.");
        row("F G x1 - x2 <= 1", 0,
            "Fails: x1 − x2 ≤ 1 never holds for good; on the loop, at step 1, x1 − x2 is 2, above 1. "
            "From step 0 the orbit repeats every 2 steps.");
        row("G (forall a, b in events where a != b: a - b >= -1)", 1,
            "Fails at step 1: x2 − x1 is −2, below −1.");
    }

    void saysWhatGoesWrong() {
        QFETCH(QString, spec);
        const Explanation explanation = explained(twoStations(), "0 0", spec.toStdString());
        QTEST(QString::fromStdString(explanation.sentence), "sentence");
        QTEST(static_cast<int>(explanation.step), "step");
    }

    void saysWhenAnEventHasNoTime() {
        QCOMPARE(explained(twoStations(), "0 eps", "G x1 - x2 <= 9").text().c_str(),
                 "Fails at step 0: x2 has no time (ε), so x1 − x2 ≤ 9 is false.");
    }

    void countsRealStepsOnADriftingOrbit() {
        const Model drifting = modelOf(matrixOf("3 eps; eps 2"));
        const Explanation far = explained(drifting, "0 0", "G x1 - x2 <= 1000000000");
        QCOMPARE(far.step, 1'000'000'001);
        QVERIFY2(far.because.find("rounds of the loop at x1") != std::string::npos, far.because.c_str());
        QCOMPARE(explained(drifting, "0 0", "X[500] G x1 - x2 >= 9000").step, 500);
        QVERIFY(explained(drifting, "0 0", "F x2 - x1 >= 4")
                    .sentence.ends_with("drift apart, so this never changes."));
    }

    void tracesTimesBackToWhereTheyMeet() {
        // x(1) = (5, 3), and both times of x(2) = (8, 8) are set from it: x1 by x2, and x2 by x1.
        QCOMPARE(explained(twoStations(), "0 0", "X[2] x1 - x2 >= 1").because.c_str(),
                 "The two times are set by x1 → x2 → x1 (8) from a start at 0 and by x2 → x1 → x2 (8) from a "
                 "start "
                 "at 0.");
        QCOMPARE(explained(twoStations(), "0 9", "X x1 - x2 <= 1").because.c_str(),
                 "The two times are set by x2 → x1 (5) and by x2 → x2 (3), both from step 0.");
    }

    void movesAWitnessToRoundNumbersWhereItStillFails() {
        const auto problem = problemOf(twoStations(), "init 0 <= x1 <= 1000 & 0 <= x2 <= 1000");
        const auto simplest = [&](const char* spec, const char* start) {
            const Formula formula = formulaOf(problem->system(), spec);
            const Counterexample found = replay(*problem, formula, vectorOf(start), 1000, {}).value();
            const Vector moved = explainedWitness(*problem, formula, found).initial;
            return replay(*problem, formula, moved, 1000, {}) ? moved[0].value() - moved[1].value()
                                                              : Rational(-1);
        };
        QCOMPARE(simplest("!(170 < x1 - x2 < 230)", "1931/7 93.25").toString().c_str(), "200");
        // No whole start fails here.
        const Rational sliver = simplest("!(0 < x1 - x2 < 1)", "5.4321 5");
        QVERIFY(sliver > 0 && sliver < 1 && sliver.denominator() <= 10);
    }

    void prefersAnEarlyFailure() {
        // From (0, 0) it fails at step 1, and from (2, 0) at once.
        const auto problem = problemOf(twoStations(), "init 0 <= x1 <= 2 & x2 = 0");
        const Formula formula = formulaOf(problem->system(), "G x1 - x2 <= 1");
        QCOMPARE(
            explainedWitness(*problem, formula, replay(*problem, formula, vectorOf("0 0"), 1000, {}).value())
                .step,
            0);
    }

    void otherCounterexamplesRunOut() {
        const Checker checker(problemOf(twoStations(), "init x1 - x2 = 0 | x1 - x2 = 7 | x1 - x2 = 9"));
        const Formula formula = formulaOf(checker.problem().system(), "x1 - x2 <= 1");
        std::vector<Vector> seen{vectorOf("7 0")};
        seen.push_back(anotherCounterexample(checker, formula, seen).value().initial);
        QVERIFY(seen[1][0].value() - seen[1][1].value() == 9);
        QVERIFY(!anotherCounterexample(checker, formula, seen));
    }

    void aSpecThatHoldsHasAMarginOrAnIdlePremise() {
        const Checker checker(problemOf(twoStations(), "init x1 = x2"));
        const auto about = [&](const char* spec) {
            return assuranceOf(checker, formulaOf(checker.problem().system(), spec));
        };
        QVERIFY(about("G (-5 <= x1 - x2 <= 9)").margin.value().amount == 5);
        QCOMPARE(about("G (x1 - x2 > 2 -> x1 = x2)").idlePremises.size(), 1U);
        QVERIFY(about("G (x1 - x2 > 1 -> X x1 = x2)").warning.empty());
    }

    void chainsAddUpToTheTimes() {
        const auto system = systemOf(fourStations());
        const Orbit orbit(system, vectorOf("0 eps eps 120 eps eps"));
        for (Step k = 3; k < 30; ++k) {
            const Cause cause = causeOf({1, 1}, {5, 0}, orbit, k);
            for (const Chain& chain : {cause.left, cause.right}) {
                Time time = orbit.time(chain.origin.event, chain.origin.step);
                for (const ArcId arc : chain.arcs) time = time + system->arc(arc).time;
                QVERIFY(time == orbit.time(chain.end.event, chain.end.step));
                QVERIFY(cause.meets() || chain.origin.step == 0);
            }
        }
    }
};

QTEST_APPLESS_MAIN(BlameTest)
#include "blame_test.moc"
