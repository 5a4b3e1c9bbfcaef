#include "widgets/layout/layout.h"

#include <QTest>
#include <cmath>
#include <future>

using namespace headway;
using namespace headway::ui;

namespace {

double distance(Position a, Position b) {
    return std::hypot(a.x - b.x, a.y - b.y);
}

double closestPair(const std::vector<Position>& positions) {
    double closest = INFINITY;
    for (std::size_t i = 0; i < positions.size(); ++i)
        for (std::size_t j = 0; j < i; ++j) closest = std::min(closest, distance(positions[i], positions[j]));
    return closest;
}

/// Each node after the first is linked to `parent(node)`.
template <class Parent>
std::vector<Link> tree(int count, Parent parent) {
    std::vector<Link> links;
    for (int i = 1; i < count; ++i) links.push_back({parent(i), i});
    return links;
}

std::vector<Link> mesh(int side) {
    std::vector<Link> links;
    for (int i = 0; i < side * side; ++i) {
        if (i % side > 0) links.push_back({i - 1, i});
        if (i >= side) links.push_back({i - side, i});
    }
    return links;
}

/// Two platforms at each station, eastbound first.
Model railway(int stations) {
    Model model;
    for (int i = 0; i < 2 * stations; ++i) {
        model.events.push_back({.name = "P" + std::to_string(i), .station = "S" + std::to_string(i / 2)});
        if (i >= 2) model.arcs.push_back(i % 2 == 0 ? Arc{i - 2, i} : Arc{i, i - 2});
    }
    return model;
}

} // namespace

class LayoutTest : public QObject {
    Q_OBJECT

private slots:
    void nodesKeepApart() {
        for (const int n : {1, 2, 3, 4, 7, 30}) {
            QVERIFY(closestPair(layOutGraph(n, {}, 100)) >= 100);
            QVERIFY(closestPair(layOutGraph(n, tree(n, [](int) { return 0; }), 100)) > 50);
            QVERIFY(closestPair(layOutGraph(n, tree(n, [](int i) { return i / 2; }), 100)) > 50);
        }
        QVERIFY(layOut({}).empty());
    }

    void aPathLiesLevelFromLeftToRight() {
        const auto positions = layOutGraph(8, tree(8, [](int i) { return i - 1; }), 100);
        for (int i = 1; i < 8; ++i) {
            QVERIFY(std::abs(positions[i].x - positions[i - 1].x - 100) < 5);
            QVERIFY(std::abs(positions[i].y - positions[0].y) < 10);
        }
    }

    void aLargeMeshUnfolds() {
        const auto links = mesh(30);
        const auto positions = layOutGraph(900, links, 100);
        for (const auto [from, to] : links) QVERIFY(distance(positions[from], positions[to]) < 200);
        QVERIFY(closestPair(positions) > 50);
    }

    void threadsGetTheSamePicture() {
        const auto run = [] { return layOutGraph(64, mesh(8), 100); };
        auto other = std::async(std::launch::async, run);
        QVERIFY(run() == other.get());
    }

    void platformsStayTogetherAndOnTheirSide() {
        const auto positions = layOut(railway(6));
        for (int i = 0; i < 12; i += 2) {
            QVERIFY(std::abs(distance(positions[i], positions[i + 1]) - spacing::platforms) < 2);
            QVERIFY(positions[i].y < positions[i + 1].y);
        }
    }

    void givenPositionsAreKept() {
        Model model = railway(3);
        model.events[2].position = {0.25, -7};
        const auto positions = completePositions(model);
        QVERIFY(positions[2] == *model.events[2].position);
        QVERIFY(closestPair(positions) > spacing::platforms - 2);
    }

    void itStopsPartWay() {
        std::stop_source stop;
        const Task task(stop.get_token(), [&](const Progress&) { stop.request_stop(); });
        QVERIFY_THROWS_EXCEPTION(GaveUp, layOutGraph(900, mesh(30), 100, task));
    }
};

QTEST_GUILESS_MAIN(LayoutTest)
#include "layout_test.moc"
