#include "core/smt/solver.h"

#include <QTest>
#include <array>
#include <thread>

#include <z3.h>

#include "core/smt/context_pool.h"
#include "tests/support/dice.h"
#include "tests/support/printing.h"

using namespace headway;
using namespace headway::smt;
using enum Comparison;

namespace {

/// `count` numbers, each at least 1 from every other, within a span that is too short: hard to refute.
Expr pigeons(Expressions& e, int count) {
    const std::vector<Real> x = e.reals(count);
    std::vector<Expr> parts;
    for (int i = 0; i < count; ++i) {
        parts.push_back(e.difference(x[i], zero, AtLeast, 0));
        parts.push_back(e.difference(x[i], zero, Less, count - 1));
        for (int j = 0; j < i; ++j)
            parts.push_back(
                e.either(e.difference(x[i], x[j], AtLeast, 1), e.difference(x[j], x[i], AtLeast, 1)));
    }
    return e.all(parts);
}

std::optional<GaveUp::Cause> causeOfGivingUp(const Task& task, int count = 30) {
    try {
        Expressions e(task);
        Solver(e).satisfiable(pigeons(e, count));
    } catch (const GaveUp& gaveUp) {
        return gaveUp.cause();
    }
    return std::nullopt;
}

} // namespace

class SolverTest : public QObject {
    Q_OBJECT

private slots:
    void equalExpressionsAreOneNode() {
        Expressions e;
        const Real x = e.real(), y = e.real();
        const Expr p = e.difference(x, y, AtLeast, 2), q = e.flag();
        QCOMPARE(e.difference(y, x, Greater, -2), !p);
        QCOMPARE(e.linear({{y, 3}, {x, -3}}, AtMost, -6), p);
        QCOMPARE(e.all({p, q, p, Expr::constant(true)}), e.both(q, p));
        QCOMPARE(e.iff(!p, q), !e.iff(q, p));
        QVERIFY(e.both(p, !p).isFalse());
        QVERIFY(e.difference(x, x, Less, 1).isTrue());
        QVERIFY(e.linear({{x, 1}, {x, -1}}, Unequal, 0).isFalse());
    }

    void solutionsAreExact() {
        Expressions e;
        Solver solver(e);
        const Real x = e.real(), y = e.real();
        const Rational huge = *Rational::parse("1e900") * *Rational::parse("1e900");
        solver.require(e.linear({{x, 3}, {y, 1}}, Equal, huge));
        QVERIFY(!solver.satisfiable(e.both(e.difference(x, zero, Less, 0), e.difference(y, zero, Less, 0))));
        QVERIFY(solver.satisfiable(e.difference(y, zero, Equal, Rational(-1, 7))));
        QCOMPARE(solver.value(x), (huge + Rational(1, 7)) / 3);
        QVERIFY(solver.holds(e.difference(x, y, Greater, 0)));
    }

    /// Constraints on other variables steer the choice of Z3's procedure, and leave the answer alone.
    void eachProcedureForArithmeticGivesTheSameAnswer() {
        test::Dice dice(1);
        ContextPool pool;
        const int rounds = test::cases(100);
        int satisfiable = 0;
        for (int round = 0; round < rounds; ++round) {
            Expressions e;
            std::vector<Real> x = e.reals(4);
            x.push_back(zero);
            const auto literal = [&] {
                const std::array numbers{dice.between(0, 4), dice.between(1, 4), dice.between(0, 5),
                                         dice.between(-3, 3)};
                return e.difference(x[numbers[0]], x[(numbers[0] + numbers[1]) % 5],
                                    static_cast<Comparison>(numbers[2]), Rational(numbers[3], 3));
            };
            Solver solver(e, &pool);
            for (int clause = 0; clause < 22; ++clause) solver.require(e.any({literal(), literal()}));
            const std::vector<Real> others = e.reals(30);
            std::vector<Expr> chain;
            for (int i = 1; i < 30; ++i) chain.push_back(e.difference(others[i], others[i - 1], Greater, 1));

            const bool bySimplex = solver.satisfiable(e.linear({{others[0], 1}, {others[1], 1}}, Less, 0));
            QCOMPARE(solver.satisfiable(), bySimplex);
            QCOMPARE(solver.satisfiable(e.all(chain)), bySimplex);
            satisfiable += bySimplex;
        }
        QVERIFY2(satisfiable > rounds / 5 && satisfiable < rounds * 4 / 5,
                 qPrintable(QString::number(satisfiable)));
    }

    void aPoolServesOnAfterATimeout() {
        ContextPool pool;
        Expressions hard(Task().within(Seconds(0.1)));
        QVERIFY_THROWS_EXCEPTION(GaveUp, Solver(hard, &pool).satisfiable(pigeons(hard, 30)));
        for (const int count : {3, 4}) {
            Expressions e;
            QVERIFY(!Solver(e, &pool).satisfiable(pigeons(e, count)));
        }
    }

    void supremaAreAttainedApproachedOrInfinite() {
        Expressions e;
        Solver solver(e);
        const Real x = e.real(), y = e.real();
        solver.require(e.difference(y, zero, AtLeast, 1));
        solver.require(e.either(e.difference(x, zero, AtMost, 2), e.linear({{x, 2}, {y, 1}}, Less, 8)));
        const Supremum open = solver.maximise(x, y).value();
        QCOMPARE(open.value.value(), Rational(5, 2));
        QVERIFY(!open.attained);
        const Supremum closed = solver.maximise(x, zero, e.difference(y, zero, Greater, 4)).value();
        QCOMPARE(closed.value.value(), Rational(2));
        QVERIFY(closed.attained);
        QCOMPARE(solver.value(x), Rational(2));
        QVERIFY(!solver.maximise(y, x).value().value);
        QVERIFY(!solver.maximise(x, y, e.difference(y, zero, Less, 0)));
    }

    void deepExpressionsNeedNoStack() {
        Expressions e;
        Expr chain = e.flag();
        for (int i = 0; i < 20'000; ++i) chain = !e.both(chain, e.flag());
        bool satisfiable = false;
        std::jthread([&] { satisfiable = Solver(e).satisfiable(chain); }).join();
        QVERIFY(satisfiable);
    }

    void threadsDoNotDisturbEachOther() {
        std::atomic<int> refuted = 0;
        {
            std::vector<std::jthread> threads;
            for (int i = 0; i < 4; ++i)
                threads.emplace_back([&] {
                    Expressions e;
                    refuted += !Solver(e).satisfiable(pigeons(e, 4));
                });
        }
        QCOMPARE(refuted.load(), 4);
    }

    void stopAndTimeoutEndAHardQuestion() {
        QCOMPARE(causeOfGivingUp(Task().within(Seconds(0.1))), GaveUp::Cause::Timeout);
        std::stop_source stop;
        const std::jthread user([&] {
            std::this_thread::sleep_for(Seconds(0.1));
            stop.request_stop();
        });
        QCOMPARE(causeOfGivingUp(Task(stop.get_token())), GaveUp::Cause::Stopped);
    }

    void runningOutOfMemoryIsNoAnswer() {
        // From too little to start, through too little for the formula, to too little for the search.
        for (const int megabytes : {1, 20, 30, 50}) {
            const auto most = (Z3_get_estimated_alloc_size() >> 20) + megabytes;
            Z3_global_param_set("memory_max_size", std::to_string(most).c_str());
            const auto cause = causeOfGivingUp({}, 200);
            Z3_global_param_set("memory_max_size", "0");
            QCOMPARE(cause, GaveUp::Cause::Limit);
            QCOMPARE(causeOfGivingUp({}, 3), std::nullopt);
        }
    }
};

// Z3 leaks when it is made to run out of memory.
extern "C" const char* __lsan_default_suppressions() {
    return "leak:libz3.so";
}

QTEST_APPLESS_MAIN(SolverTest)
#include "solver_test.moc"
