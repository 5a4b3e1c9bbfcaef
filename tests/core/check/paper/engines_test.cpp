#include "core/check/paper/engines.h"

#include <QTest>
#include <set>

#include "core/check/paper/generate.h"
#include "core/check/paper/get_initial.h"
#include "core/check/problem.h"
#include "core/model/system.h"
#include "tests/support/models.h"
#include "tests/support/printing.h"

using namespace headway;
using namespace headway::test;
using Cause = GaveUp::Cause;

namespace {

constexpr auto paperEngines = std::span(checkEngines).subspan(1);
constexpr std::array transientMethods{transientByPower, transientBySmt, transientByIc3};

Claim decide(CheckEngine engine, const std::shared_ptr<const Problem>& problem, std::string_view formula,
             const Task& task = {}, Step maxBound = 10'000) {
    return makePaperEngine(problem, {.engine = engine, .maxBound = maxBound})
        ->decide(formulaOf(problem->system(), formula), task);
}

template <class Work>
GaveUp refusal(Work work) {
    try {
        work();
    } catch (const GaveUp& gaveUp) {
        return gaveUp;
    }
    return {Cause::Incomplete, "it did not give up"};
}

bool mentions(const GaveUp& gaveUp, const char* words) {
    return QByteArray(gaveUp.what()).contains(words);
}

std::shared_ptr<const Problem> problemOfMatrix(std::string_view matrix, std::string_view sheet = {}) {
    return problemOf(modelOf(matrixOf(matrix)), sheet);
}

} // namespace

class PaperEnginesTest : public QObject {
    Q_OBJECT

private slots:
    void theTwoStationsHaveThePapersTransients() {
        for (const auto method : transientMethods) {
            QCOMPARE(method(*problemOf(twoStations()), 100, {}).lasso, (Lasso{2, 2}));
            QCOMPARE(method(*problemOf(twoStations(), "init x1 = x2"), 100, {}).lasso, (Lasso{0, 2}));
            QCOMPARE(method(*problemOf(twoStations(), "init x1 - x2 = 1"), 100, {}).lasso, (Lasso{0, 1}));
        }
    }

    void helperStatesDoNotLengthenATransient() {
        Model ring = modelOf(Matrix(2, 2));
        ring.arcs = {{0, 0, 4}, {0, 0, 1, 3}, {0, 1, 1, 0}};
        for (const auto method : transientMethods)
            QCOMPARE(method(*problemOf(ring, "init x2 - x1 = 1"), 100, {}).lasso, (Lasso{0, 1}));
    }

    void aCounterexampleMayBeOnePoint() {
        const auto problem = problemOf(twoStations(), "init x2 = 0");
        for (const CheckEngine engine : paperEngines) {
            QCOMPARE(decide(engine, problem, "G (x1 - x2 != 7/3)").counterexample.value(), vectorOf("7/3 0"));
            QVERIFY(!decide(engine, problem, "F G (x1[2] - x1 = 8)").counterexample);
        }
    }

    void lookingFarAheadCostsNoSteps() {
        const auto problem = problemOf(twoStations(), "init x1 = x2");
        for (const CheckEngine engine : paperEngines.first(4)) {
            QVERIFY(!decide(engine, problem, "G[0..40000] (x1[60000] - x1 = 240000)", {}, 5).counterexample);
            QVERIFY(decide(engine, problem, "X[99999] (x1 = x2)", {}, 5).counterexample);
        }
    }

    void progressShowsEachGuess() {
        std::vector<std::string> lines;
        const Task task({}, [&](const Progress& progress) { lines.push_back(progress.message); });
        decide(CheckEngine::InitialisedIncremental, problemOf(twoStations()), "F G (x1 - x2 <= 2)", task);
        QVERIFY(lines.front().starts_with("(l, c) = (0, 1)"));
        QVERIFY(lines.back().starts_with("(l, c) = (2, 2)"));
    }

    void anEngineThatDoesNotApplyNamesOneThatDoes() {
        const auto drifting = problemOfMatrix("1 eps; eps 2");
        for (const CheckEngine engine : paperEngines) {
            const GaveUp gaveUp = refusal([&] { decide(engine, drifting, "G (x1 <= x2)"); });
            QCOMPARE(gaveUp.cause(), Cause::NotApplicable);
            QVERIFY(mentions(gaveUp, "drift") && mentions(gaveUp, "auto"));
        }
        for (const auto method : transientMethods)
            QCOMPARE(method(*drifting, 100, {}).status, Transient::Status::Never);
        const GaveUp noZone =
            refusal([] { transientByPower(*problemOf(twoStations(), "init x1 + x2 <= 3"), 100); });
        QCOMPARE(noZone.cause(), Cause::NotApplicable);
        QVERIFY(mentions(noZone, "smt"));
    }

    void theRateIsThatOfTheStartedEvents() {
        for (const CheckEngine engine : paperEngines)
            QVERIFY(
                !decide(engine, problemOfMatrix("1 eps; eps 2", "start x1"), "G (x1[1] - x1 = 1 & x2 < x1)")
                     .counterexample);
    }

    void withoutACommonTransientOnlySearchIsLeft() {
        const auto problem = problemOfMatrix("2 eps; 0 1");
        for (const auto method : transientMethods)
            QCOMPARE(method(*problem, 100, {}).status, Transient::Status::Unbounded);
        QCOMPARE(refusal([&] { decide(CheckEngine::InitialisedUpfront, problem, "true"); }).cause(),
                 Cause::NotApplicable);
        const auto search = [&](const char* text) {
            return decide(CheckEngine::InitialisedIncremental, problem, text, {}, 20);
        };
        QVERIFY(search("X[5] (x2 < x1)").counterexample);
        QCOMPARE(refusal([&] { search("F (x2 < x1)"); }).cause(), Cause::Bound);
    }

    void theBoundCountsTransientAndCyclicity() {
        const auto slow = problemOfMatrix("0 -50; -50 -1");
        for (const auto method : {transientByPower, transientBySmt}) {
            QCOMPARE(method(*slow, 101, {}).lasso, (Lasso{100, 1}));
            QCOMPARE(refusal([&] { method(*slow, 100, {}); }).cause(), Cause::Bound);
        }
    }

    void stopAndTimeoutEndLongWork() {
        constexpr Step noBound = INT64_MAX;
        const auto endless = problemOfMatrix("0 -1e12; -1e12 -1", "init x2 - x1 = 1e12");
        for (const CheckEngine engine : paperEngines) {
            const auto work = [&](const Task& task) {
                return refusal([&] { decide(engine, endless, "G (x2 > x1)", task, noBound); }).cause();
            };
            QCOMPARE(work(Task().within(Seconds(0.05))), Cause::Timeout);
            std::stop_source stop;
            QCOMPARE(work(Task(stop.get_token(), [&](const Progress&) { stop.request_stop(); })),
                     Cause::Stopped);
        }
        for (const auto method : transientMethods)
            QCOMPARE(refusal([&] { method(*endless, noBound, Task().within(Seconds(0.05))); }).cause(),
                     Cause::Timeout);
    }

    void getInitialGivesThePapersExample() {
        const auto system = systemOf(twoStations());
        const auto rewritten = [&](const char* atom) {
            return QString::fromStdString(getInitialText(*system, formulaOf(*system, atom).atoms[0]));
        };
        QCOMPARE(rewritten("x1[1] - x1 <= 5"), "x1 - x2 >= 0");
        QCOMPARE(rewritten("x1[1] - x1 >= 2"), "true");
        QCOMPARE(rewritten("x1[1] - x2[1] = 1"), "x1 - x2 >= 1 & x2 - x1 >= -1");
    }

    void randomMatricesFollowTheRecipe() {
        for (const int perRow : {1, 2, 20, 40}) {
            const Model model = randomModel(MatrixRecipe::forTransients(40, perRow), 7);
            QVERIFY(System(model).spectrum().irreducible());
            std::set<std::pair<int, int>> places;
            for (const Arc& arc : model.arcs) {
                QVERIFY(arc.time > 0 && arc.time.numerator() <= 100 && arc.time.denominator() <= 5);
                places.emplace(arc.to, arc.from);
            }
            QCOMPARE(std::ssize(places), 40 * perRow);
        }
        const auto recipe = MatrixRecipe::forChecking(6);
        QVERIFY(randomModel(recipe, 1) == randomModel(recipe, 1) &&
                randomModel(recipe, 1) != randomModel(recipe, 2));
        QVERIFY_THROWS_EXCEPTION(InputError, randomModel(MatrixRecipe::forTransients(3, 4), 1));
    }

    void randomFormulasHaveTheirSize() {
        const auto system = systemOf(randomModel(MatrixRecipe::forChecking(40), 1));
        for (const int size : {1, 2, 5, 10})
            QCOMPARE(std::ssize(formulaOf(*system, randomFormula(40, size, size)).nodes), size);
        // What a seed gives is a promise to whoever has published one.
        QCOMPARE(QString::fromStdString(randomFormula(4, 5, 1)), "F (X (! (F (x1 - x2 > -8))))");
    }
};

QTEST_APPLESS_MAIN(PaperEnginesTest)
#include "engines_test.moc"
