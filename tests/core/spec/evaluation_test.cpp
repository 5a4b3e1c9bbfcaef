#include "core/spec/evaluation.h"

#include <QTest>

#include "core/dynamics/orbit.h"
#include "core/model/system.h"
#include "tests/support/dice.h"
#include "tests/support/models.h"

using namespace headway;
using namespace headway::test;

namespace {

/// The textbook semantics, by search, on an orbit whose atoms all repeat from step `calm` on.
class Textbook {
public:
    Textbook(const Formula& formula, const Orbit& orbit, Step calm)
        : calm_(calm), period_(orbit.settled()->period) {
        for (const Node& node : formula.nodes) {
            std::vector<bool> row;
            for (Step k = 0; k < calm_ + period_; ++k)
                row.push_back(node.op == Op::Atom ? holdsAt(formula.atoms[node.atom], orbit, k)
                                                  : meaning(node, k));
            truth_.push_back(row);
        }
    }

    bool at(NodeId node, Step k) const { return truth_[node][k < calm_ ? k : calm_ + (k - calm_) % period_]; }

private:
    bool meaning(const Node& node, Step k) const {
        const auto a = [&](Step j) { return at(node.operands.front(), j); };
        const auto b = [&](Step j) { return at(node.operands.back(), j); };
        const auto now = [&](NodeId operand) { return at(operand, k); };
        const auto future = std::views::iota(k, std::max(k, calm_) + period_);
        const auto window = std::views::iota(k + node.from, k + node.to + 1);
        switch (node.op) {
            case Op::Not: return !a(k);
            case Op::And: return std::ranges::all_of(node.operands, now);
            case Op::Or: return std::ranges::any_of(node.operands, now);
            case Op::Implies: return !a(k) || b(k);
            case Op::Iff: return a(k) == b(k);
            case Op::Next: return a(k + node.from);
            case Op::Finally: return std::ranges::any_of(future, a);
            case Op::Globally: return std::ranges::all_of(future, a);
            case Op::FinallyWithin: return std::ranges::any_of(window, a);
            case Op::GloballyWithin: return std::ranges::all_of(window, a);
            case Op::Until:
            case Op::WeakUntil:
                for (Step j : future)
                    if (b(j) || !a(j)) return b(j);
                return node.op == Op::WeakUntil;
            case Op::Release:
                for (Step j : future)
                    if (a(j) || !b(j)) return b(j);
                return true;
            default: return node.op == Op::True;
        }
    }

    Step calm_;
    Step period_;
    std::vector<std::vector<bool>> truth_;
};

Truth truthOf(const char* formula, const Orbit& orbit) {
    return evaluate(formulaOf(orbit.system(), formula), orbit).verdict();
}

} // namespace

class EvaluationTest : public QObject {
    Q_OBJECT

private slots:
    void thePapersExample() {
        const Orbit orbit(systemOf(twoStations()), vectorOf("0 0"));
        QCOMPARE(truthOf("G (x1[1] - x1 <= 5)", orbit), Truth::True);
        QCOMPARE(truthOf("F G (x1 = x2)", orbit), Truth::False);
        QCOMPARE(truthOf("G F (x1 = x2)", orbit), Truth::True);
    }

    void epsilonIsBelowEveryNumberAndEqualToItself() {
        const Orbit orbit(systemOf(fourStations()), vectorOf("0 eps eps 0 eps eps"));
        QCOMPARE(truthOf("P1 - P2 > 1000000 & P2 - P3 = 7 & !(P2 - P3 < 7) & P2 - P1 < -1000000", orbit),
                 Truth::True);
    }

    void followsDriftFarAhead() {
        const Orbit orbit(systemOf(modelOf(matrixOf("2 eps; eps 1"))), vectorOf("0 0"));
        const Formula formula = formulaOf(orbit.system(), "G (x1 - x2 < 1000000000000)");
        const Evaluation evaluation = evaluate(formula, orbit);
        QCOMPARE(evaluation.verdict(), Truth::False);
        QVERIFY(evaluation.length() < 30);
        QCOMPARE(evaluation.truth[0][*evaluation.positionOf(999'999'999'999)], Truth::True);
        QCOMPARE(evaluation.truth[0][*evaluation.positionOf(1'000'000'000'000)], Truth::False);
    }

    void agreesWithTheTextbookAtEveryStep() {
        Dice dice(1);
        const Model slowlyDrifting = modelOf(matrixOf("eps 1 eps; 2 eps eps; eps eps 5/4"));
        int skipping = 0;
        for (int round = 0; round < cases(500); ++round) {
            const auto system = systemOf(round % 2 == 0 ? dice.model(4) : slowlyDrifting);
            const Orbit orbit(system, dice.start(system->events()));
            const Formula formula = formulaOf(*system, dice.formula(system->events(), dice.between(1, 7)));
            const Evaluation evaluation = evaluate(formula, orbit);
            const Evaluation prefix = evaluate(formula, Orbit(system, orbit.start(), dice.between(0, 6)));
            const Step calm = evaluation.steps.back() + 40;
            if (calm > 600) continue;
            skipping += evaluation.steps.back() >= evaluation.length();
            const Textbook textbook(formula, orbit, calm);
            for (NodeId node = 0; node <= formula.root(); ++node) {
                for (Step k = 0; k < calm; ++k) {
                    const Truth truth = textbook.at(node, k) ? Truth::True : Truth::False;
                    QCOMPARE(evaluation.truth[node][*evaluation.positionOf(k)], truth);
                    if (const auto position = prefix.positionOf(k);
                        position && prefix.truth[node][*position] != Truth::Unknown)
                        QCOMPARE(prefix.truth[node][*position], truth);
                }
            }
        }
        QVERIFY(skipping > 20);
    }
};

QTEST_GUILESS_MAIN(EvaluationTest)
#include "evaluation_test.moc"
