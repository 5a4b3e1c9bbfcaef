// Frame times and memory of the Orbit view's plot, for 100 events by 10,000 steps.

#include <QApplication>
#include <QWheelEvent>
#include <numeric>

#include <malloc.h>

#include "core/dynamics/orbit.h"
#include "core/model/system.h"
#include "tests/bench/stopwatch.h"
#include "widgets/chart/chart.h"
#include "widgets/plots/orbit_figures.h"

using namespace headway;
using namespace headway::ui;

namespace {

constexpr int events = 100;
constexpr Step steps = 10'000;

/// Pairs of events that zigzag at slightly different speeds, so loosely tied that the orbit never settles
/// here.
std::shared_ptr<const Orbit> longOrbit() {
    Model model;
    Vector start;
    for (EventId event = 0; event < events; ++event) {
        model.events.push_back({.name = "e" + std::to_string(event)});
        model.arcs.push_back(
            {.from = event, .to = event ^ 1, .time = (event % 2 == 0 ? 1100 : 100) - event / 2 % 7});
        model.arcs.push_back({.from = event, .to = (event + 1) % events, .time = -1'000'000});
        start.emplace_back(event / 2 * 7919 % 100 * 1000);
    }
    return std::make_shared<const Orbit>(std::make_shared<const System>(std::move(model)), start, steps);
}

double heapMiB() {
    const auto heap = mallinfo2();
    return static_cast<double>(heap.uordblks + heap.hblkhd) / (1 << 20);
}

void printFrames(const char* work, Chart& chart, const std::function<void(int frame)>& act) {
    std::vector<double> seconds;
    for (int frame = 0; frame < 40; ++frame) {
        seconds.push_back(bench::secondsOf([&] {
            act(frame);
            // The replot is queued, and the paint comes after it.
            QApplication::processEvents();
            chart.repaint();
        }));
    }
    fmt::print("| {} | {:.1f} ms | {:.1f} ms |\n", work, 1000 * bench::median(seconds),
               1000 * std::ranges::max(seconds));
}

} // namespace

int main(int argc, char** argv) {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    Chart chart;
    chart.resize(1300, 600);
    chart.show();
    QApplication::processEvents();

    const double atFirst = heapMiB();
    OrbitPlot plot{.orbit = longOrbit(), .events = std::vector<EventId>(events), .window = {0, steps - 1}};
    std::iota(plot.events.begin(), plot.events.end(), 0);
    const double withOrbit = heapMiB();
    const double building = bench::secondsOf([&] { chart.setFigure(orbitFigure(plot)); });

    fmt::print(
        "| Orbit plot, {} events by {} steps, at 1300 × 600 | Median frame | Slowest |\n|---|--:|--:|\n",
        events, steps);
    printFrames("Redraw everything", chart, [&](int) { chart.resetView(); });
    printFrames("Move the step cursor", chart, [&](int frame) { chart.setStepCursor(100.0 * frame); });
    printFrames("Zoom in, from all steps to 10", chart, [&](int) {
        QWheelEvent wheel({600, 300}, {600, 300}, {}, {0, 93}, {}, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(&chart, &wheel);
    });
    for (const int width : {2000, 100}) {
        printFrames(fmt::format("Scroll, with {} steps in view", width).c_str(), chart, [&](int frame) {
            chart.setVisibleX({150.0 * frame, 150.0 * frame + width});
        });
    }
    fmt::print("\n| Memory | MiB | Bytes for each time |\n|---|--:|--:|\n");
    const auto printMemory = [](const char* what, double mib) {
        fmt::print("| {} | {:.1f} | {:.1f} |\n", what, mib, mib * (1 << 20) / (events * steps));
    };
    printMemory("The exact orbit", withOrbit - atFirst);
    printMemory("Its plot", heapMiB() - withOrbit);
    fmt::print("\nBuilding the plot, which the workbench does in the background, takes {:.0f} ms.\n",
               1000 * building);
}
