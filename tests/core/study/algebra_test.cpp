#include <QTest>

#include "core/dynamics/orbit.h"
#include "core/model/system.h"
#include "core/study/latest_start.h"
#include "core/study/normalised.h"
#include "core/study/powers.h"
#include "core/study/working.h"
#include "tests/core/study/random_models.h"
#include "tests/support/models.h"
#include "tests/support/printing.h"

using namespace headway;
using namespace headway::test;

namespace {

struct Walk {
    EventId end = 0;
    Rational time;
    Step trains = 0;
};

/// Nothing if the arcs do not join up.
std::optional<Walk> walk(const System& system, EventId from, const std::vector<ArcId>& arcs) {
    Walk sum{.end = from};
    for (const ArcId id : arcs) {
        const Arc& arc = system.arc(id);
        if (arc.from != sum.end) return std::nullopt;
        sum = {arc.to, sum.time + arc.time, sum.trains + arc.tokens};
    }
    return sum;
}

bool meets(const Vector& times, const Deadlines& deadlines) {
    for (std::size_t i = 0; i < times.size(); ++i)
        if (deadlines[i] && times[i] > Time(*deadlines[i])) return false;
    return true;
}

} // namespace

class AlgebraTest : public QObject {
    Q_OBJECT

private slots:
    void workingMarksTheWinnerAndTies() {
        const Orbit orbit(systemOf(twoStations()), vectorOf("0 0"));
        QVERIFY(workingOf(orbit, 0, 0).demands.empty());
        const Working first = workingOf(orbit, 0, 1);
        QCOMPARE(first.result, Time(5));
        QCOMPARE(first.demands[0].total, Time(2));
        QVERIFY(!first.demands[0].wins && first.demands[1].wins);
        const Working tie = workingOf(orbit, 1, 1);
        QVERIFY(tie.demands[0].wins && tie.demands[1].wins);
    }

    void workingLooksBackAsFarAsTheTrains() {
        Model model = modelOf(matrixOf("4"));
        model.arcs[0].tokens = 2;
        const Orbit orbit(systemOf(model), vectorOf("1"));
        const Working early = workingOf(orbit, 0, 1);
        QCOMPARE(early.demands[0].step, -1);
        QVERIFY(!early.result.isFinite() && !early.demands[0].wins);
        QCOMPARE(workingOf(orbit, 0, 2).result, Time(5));
    }

    void powersAgreeWithProductsAndTheirPaths() {
        for (int seed = 0; seed < 60; ++seed) {
            const auto system = randomSystem(seed, 4, Trains::Any);
            for (const Step k : {0, 1, 2, 7, 30}) {
                const Matrix expected = power(system->matrix().dense(), k);
                const Matrix found = powerOf(system, k);
                for (int entry = 0; entry < 16; ++entry) {
                    const int i = entry / 4;
                    const int j = entry % 4;
                    QCOMPARE(found(i, j), expected(i, j));
                    const auto path = powerPath(system, j, i, k);
                    QCOMPARE(path.has_value(), found(i, j).isFinite());
                    if (!path) continue;
                    const Walk sum = walk(*system, j, *path).value();
                    QVERIFY(sum.end == i && sum.trains == k && Time(sum.time) == found(i, j));
                }
            }
        }
    }

    void thePapersMatrixSettlesAtItsSecondPower() {
        QCOMPARE(settlingOfPowers(systemOf(twoStations())).all, std::optional<Step>(2));
    }

    void eachEntrySettlesWhereItsSequenceDoes() {
        constexpr int period = 6; // of any circuit on three events
        constexpr int last = 160;
        for (int seed = 0; seed < 60; ++seed) {
            const auto system = randomSystem(seed, 3, Trains::One);
            const Matrix a = system->matrix().dense();
            std::vector<Matrix> powers{Matrix::identity(3)};
            while (powers.size() <= last + 2 * period) powers.push_back(product(a, powers.back()));
            const Settling settling = settlingOfPowers(system);
            for (int entry = 0; entry < 9; ++entry) {
                const auto at = [&](int k) { return powers[k](entry / 3, entry % 3); };
                const auto even = [&](int k) {
                    return at(k).isFinite() == at(k + period).isFinite() &&
                           at(k) + at(k + 2 * period) == at(k + period) + at(k + period);
                };
                int from = last;
                while (from > 0 && even(from - 1)) --from;
                QCOMPARE(settling.from[entry / 3][entry % 3].value(), from);
            }
        }
    }

    void starOfThePapersMatrix() {
        const auto system = systemOf(twoStations());
        QVERIFY(normalisedMatrix(*system) == matrixOf("-2 1; -1 -1"));
        QVERIFY(normalisedStar(*system) == matrixOf("0 1; -1 0"));
        QVERIFY(eigenvectorColumns(*system, 10) == matrixOf("1; 0"));
    }

    void starPathsWeighTheirEntries() {
        for (int seed = 0; seed < 100; ++seed) {
            const auto system = randomSystem(seed, 5, Trains::Any);
            const Matrix closure = normalisedStar(*system);
            QVERIFY(closure == star(normalisedMatrix(*system)));
            for (int entry = 0; entry < 25; ++entry) {
                const Time& weight = closure(entry / 5, entry % 5);
                const auto path = starPath(*system, closure, entry % 5, entry / 5);
                QCOMPARE(path.has_value(), weight.isFinite());
                if (!path) continue;
                const Walk sum = walk(*system, entry % 5, *path).value();
                QCOMPARE(sum.end, entry / 5);
                QCOMPARE(Time(sum.time - system->spectrum().eigenvalue.value() * sum.trains), weight);
            }
        }
    }

    void latestStartIsTheGreatestSolution() {
        const Rational veryLate = 1'000'000;
        for (int seed = 0; seed < 200; ++seed) {
            const auto system = randomSystem(seed, 4, Trains::Any);
            const Deadlines deadlines{seed % 7, std::nullopt, 12, Rational(seed, 3)};
            const LatestStart latest = latestStart(*system, deadlines);
            Vector start;
            for (const auto& time : latest.start) start.emplace_back(time.value_or(veryLate));
            const Vector reached = Orbit(system, start, 2).state(1);
            QVERIFY(meets(reached, deadlines));
            for (EventId event = 0; event < 4; ++event) {
                if (latest.reached[event]) QCOMPARE(*latest.reached[event], reached[event]);
                if (!latest.start[event]) continue;
                Vector later = start;
                later[event] = later[event] + Rational(1, 100);
                QVERIFY(!meets(Orbit(system, later, 2).state(1), deadlines));
                const Walk sum = walk(*system, event, latest.limitingPath(*system, event)).value();
                QCOMPARE(*latest.start[event] + sum.time, deadlines[sum.end].value());
            }
        }
    }

    void largeModelsAreRefused() {
        const auto system = systemOf(modelOf(Matrix::identity(denseStudyLimit + 1)));
        QVERIFY_THROWS_EXCEPTION(GaveUp, powerOf(system, 2));
        QVERIFY_THROWS_EXCEPTION(GaveUp, normalisedStar(*system));

        Model crowded = modelOf(Matrix::identity(denseStudyLimit));
        QCOMPARE(powerOf(systemOf(crowded), 2)(0, 0), Time(0));
        crowded.arcs.resize(denseWorkLimit / denseStudyLimit + 1);
        QVERIFY_THROWS_EXCEPTION(GaveUp, powerOf(systemOf(crowded), 2));
    }
};

QTEST_APPLESS_MAIN(AlgebraTest)
#include "algebra_test.moc"
