#include "core/study/regions.h"

#include <QTest>
#include <set>

#include "core/dynamics/orbit.h"
#include "core/study/survey.h"
#include "tests/core/study/random_models.h"
#include "tests/support/models.h"
#include "tests/support/printing.h"

using namespace headway;
using namespace headway::test;

namespace {

Choice choiceAfter(const Orbit& orbit, Step k) {
    Choice choice;
    for (EventId event = 0; event < orbit.system().events(); ++event)
        choice.push_back(orbit.decidingArc(event, k + 1));
    return choice;
}

/// With whole constants, lines through whole numbers cut the plane into triangles. This is a point in each.
std::vector<Point> pointsOfAllTriangles(int reach) {
    std::vector<Point> points;
    for (int a = -reach; a < reach; ++a)
        for (int b = -reach; b < reach; ++b) {
            points.push_back({Rational(1, 3) + a, Rational(2, 3) + b});
            points.push_back({Rational(2, 3) + a, Rational(1, 3) + b});
        }
    return points;
}

/// Whether making every event follow `choice` leaves an interior, by closing all its strict constraints.
bool hasInterior(const Matrix& a, const std::vector<int>& choice) {
    const int n = a.rows();
    Matrix gaps(n, n);
    for (int i = 0; i < n; ++i)
        for (int j = 0; j < n; ++j) {
            if (j == choice[i]) continue;
            const Time gap = a(i, j) + Time(Rational(1, 100) - a(i, choice[i]).value());
            gaps(choice[i], j) = std::max(gaps(choice[i], j), gap);
        }
    return star(gaps).has_value();
}

bool covers(const std::vector<Patch>& patches, const Point& point) {
    return std::ranges::any_of(patches, [&](const Patch& patch) { return patch.contains(point); });
}

/// A point is in a max-plus hull exactly when the greatest combination below it reaches it.
bool inHull(const std::vector<Triple>& generators, const Triple& point) {
    Triple reached;
    for (const Triple& generator : generators) {
        std::optional<Rational> shift;
        for (int i = 0; i < 3; ++i)
            if (const Rational room = point[i].value() - generator[i].value(); generator[i].isFinite())
                shift = shift ? std::min(*shift, room) : room;
        for (int i = 0; i < 3 && shift; ++i) reached[i] = std::max(reached[i], generator[i] + *shift);
    }
    return reached == point;
}

} // namespace

class RegionsTest : public QObject {
    Q_OBJECT

private slots:
    void thePapersTwoStations() {
        const auto system = systemOf(twoStations());
        std::vector<std::string> found;
        for (const Region& region : regionsOf(*system)) {
            std::string& text = found.emplace_back();
            for (const Atom& atom : region.constraints) text += constraintText(atom, system->model()) + "; ";
            for (const int successor : region.successors) text += regionName(successor);
        }
        const std::vector<std::string> expected{"x1 - x2 >= 3; R3", "x2 - x1 >= -3; x1 - x2 >= 0; R2R3",
                                                "x2 - x1 >= 0; R2"};
        QCOMPARE(found, expected);
    }

    void regionsAreTheChoicesWithAnInterior() {
        constexpr int n = 4;
        for (int seed = 0; seed < 60; ++seed) {
            const auto system = randomSystem(seed, n, Trains::One, 4);
            if (!system->sources().empty()) continue;
            const Matrix a = system->matrix().dense();
            std::multiset<std::vector<int>> expected;
            for (int code = 0; code < n * n * n * n; ++code) {
                const std::vector choice{code % n, code / n % n, code / n / n % n, code / n / n / n};
                bool exists = true;
                for (int i = 0; i < n; ++i) exists = exists && a(i, choice[i]).isFinite();
                if (exists && hasInterior(a, choice)) expected.insert(choice);
            }
            std::multiset<std::vector<int>> found;
            for (const Region& region : regionsOf(*system)) {
                std::vector<int> choice;
                for (const auto& arc : region.choice) choice.push_back(system->arc(arc.value()).from);
                found.insert(choice);
            }
            QVERIFY2(found == expected, qPrintable(QString::number(seed)));
        }
    }

    void constraintsAndSuccessorsAgreeWithEveryTriangleOfThePlane() {
        const std::vector<Point> points = pointsOfAllTriangles(9);
        for (int seed = 0; seed < 40; ++seed) {
            const auto system = randomSystem(seed, 3, Trains::One, 2);
            const std::vector<Region> regions = regionsOf(*system);
            const Plane plane{0, 1, 2, vectorOf("0 0 0")};
            const std::vector<PlaneRegion> drawn = regionsIn(plane, *system);
            QCOMPARE(drawn.size(), regions.size());
            std::vector<std::set<int>> successors(regions.size());
            for (const Point& point : points) {
                const Orbit orbit(system, plane.startAt(point), 2);
                const Choice choice = choiceAfter(orbit, 0);
                const auto home = std::ranges::find(regions, choice, &Region::choice) - regions.begin();
                QVERIFY(home < std::ssize(regions));
                QVERIFY(drawn[home].image(point) == plane.project(orbit, 1));
                for (int other = 0; other < std::ssize(regions); ++other) {
                    QCOMPARE(contains(regions[other], orbit, 0), other == home);
                    QCOMPARE(drawn[other].patch.contains(point), other == home);
                    if (contains(regions[other], orbit, 1)) successors[home].insert(other);
                }
            }
            for (std::size_t i = 0; i < regions.size(); ++i)
                QCOMPARE(regions[i].successors, std::vector(successors[i].begin(), successors[i].end()));
        }
    }

    void everyOrbitIsAPathWithAnyTrains() {
        std::mt19937 random(1);
        for (int seed = 0; seed < 150; ++seed) {
            const auto system = randomSystem(seed, 4, Trains::Any);
            const std::vector<Region> regions = regionsOf(*system);
            Vector start;
            for (int i = 0; i < 4; ++i) start.push_back(random() % 6 == 0 ? Time() : Time(random() % 20));
            const Orbit orbit(system, start, 8);
            for (Step k = 0; k < 6; ++k) {
                const auto holds = [&](const Region& region) { return contains(region, orbit, k); };
                QVERIFY(std::ranges::any_of(regions, holds));
                for (const Region& region : regions) {
                    if (!holds(region)) continue;
                    QVERIFY(std::ranges::any_of(region.successors,
                                                [&](int to) { return contains(regions[to], orbit, k + 1); }));
                    for (EventId event = 0; event < 4; ++event) {
                        const Arc* arc = region.choice[event] ? &system->arc(*region.choice[event]) : nullptr;
                        QCOMPARE(arc ? orbit.time(arc->from, k + 1 - arc->tokens) + arc->time : Time(),
                                 orbit.time(event, k + 1));
                    }
                }
            }
        }
    }

    void tooManyAreRefusedWithTheLimit() {
        Matrix a(12, 12);
        for (int i = 0; i < 12; ++i)
            for (int j = 0; j < 12; ++j) a(i, j) = i * j;
        for (const Model& model : {modelOf(a), modelOf(Matrix::identity(regionLimits::times + 1))}) {
            try {
                regionsOf(System(model));
                QFAIL("not refused");
            } catch (const GaveUp& refusal) {
                QVERIFY(QString(refusal.what()).contains("limit"));
            }
        }
    }

    void hullsHoldExactlyTheCombinations() {
        std::mt19937 random(2);
        for (int round = 0; round < 120; ++round) {
            std::vector<Triple> generators(1 + round % 5);
            for (Triple& generator : generators)
                for (Time& time : generator) time = random() % 6 == 0 ? Time() : Time(random() % 4);
            const std::vector<Patch> hull = maxPlusHull(generators);
            for (int a = -8; a <= 8; ++a)
                for (int b = -8; b <= 8; ++b) {
                    const Point point{Rational(a, 2), Rational(b, 2)};
                    QCOMPARE(covers(hull, point), inHull(generators, {0, point.across, point.up}));
                }
            for (const Patch& patch : hull)
                for (const Point& landmark : patch.landmarks()) QVERIFY(patch.contains(landmark));
        }
    }

    void cornersAreClippedToTheWindow() {
        const Window window{{0, 0}, {4, 3}};
        const Patch below = Patch().where(1, 2, 2).value();
        QVERIFY((below.corners(window) == std::vector<Point>{{2, 0}, {4, 0}, {4, 2}}));
        QVERIFY((below.where(2, 1, -2)->corners(window) == std::vector<Point>{{2, 0}, {4, 2}}));
        QVERIFY(below.where(1, 0, 5)->corners(window).empty());
    }

    void imagesAndEigenspaceOfTwoStations() {
        const auto system = systemOf(twoStations());
        const Plane line{1, 0, 0, vectorOf("0 0")};
        const Window window{{-10, -10}, {10, 10}};
        const auto images = imagesIn(line, system, Zone::of({true, true}, {}).value(), 2);
        const auto ends = [&](const std::vector<Patch>& patches) {
            std::set<Rational> all;
            for (const Patch& patch : patches)
                for (const Point& corner : patch.corners(window)) all.insert(corner.across);
            return Vector{*all.begin(), *all.rbegin()};
        };
        QCOMPARE(ends(images[0]), vectorOf("-10 10"));
        QCOMPARE(ends(images[1]), vectorOf("-1 2"));
        QCOMPARE(ends(images[2]), vectorOf("0 2"));
        QCOMPARE(ends(eigenspaceIn(line, *system)), vectorOf("1 1"));
    }

    void projectedImagesHoldTheOrbits() {
        std::mt19937 random(3);
        std::vector<Gap> box;
        for (EventId event = 0; event < 5; ++event) {
            box.push_back({.later = event, .least = 0});
            box.push_back({.earlier = event, .least = -6});
        }
        const Zone zone = Zone::of(std::vector(5, true), box).value();
        const Plane plane{4, 0, 2, zone.point()};
        for (int seed = 0; seed < 40; ++seed) {
            const auto system = randomSystem(seed, 5, Trains::Any);
            const auto images = imagesIn(plane, system, zone, 4);
            Vector start;
            for (int i = 0; i < 5; ++i) start.emplace_back(random() % 7);
            const Orbit orbit(system, start, 5);
            for (Step k = 0; k <= 4; ++k) {
                const std::optional<Point> point = plane.project(orbit, k);
                QVERIFY(point ? covers(images[k], *point) : images[k].empty());
            }
        }
    }

    void surveysJudgeEachStart() {
        const auto system = systemOf(modelOf(matrixOf("60 10; 10 59.99")));
        const Plane line{1, 0, 0, vectorOf("0 0")};
        const Grid grid = Grid::covering({{1, 0}, {49, 1}}, 2, 1);
        QVERIFY(grid.spacing.across == 20 && grid.origin.across == 0);
        QCOMPARE(grid.nearest({31, 7}), std::optional(2));
        QVERIFY(!grid.nearest({-11, 0}));
        const std::vector<std::optional<Step>> transients{5000, 3000, 1000, 1};
        QVERIFY(surveyTransients(system, line, grid) == transients);
        const std::vector truths{Truth::False, Truth::False, Truth::True, Truth::True};
        QVERIFY(surveyTruth(system, formulaOf(*system, "G x1 - x2 >= 30"), line, grid) == truths);
    }
};

QTEST_APPLESS_MAIN(RegionsTest)
#include "regions_test.moc"
