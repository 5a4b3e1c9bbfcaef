// The graph editor on the whole Underground, on ten of them, and on 100,000 events. A frame is one move of
// the view and a complete repaint, in software, at 1200 × 600.

#include <QApplication>
#include <QEventLoop>
#include <functional>

#include "core/io/model_file.h"
#include "core/model/edits.h"
#include "tests/bench/stopwatch.h"
#include "widgets/document/analysis.h"
#include "widgets/document/document.h"
#include "widgets/document/jobs.h"
#include "widgets/document/verdicts.h"
#include "widgets/graph/graph_editor.h"
#include "widgets/graph/graph_view.h"
#include "widgets/style/theme.h"

using namespace headway;
using namespace headway::bench;
using namespace headway::ui;

namespace {

constexpr int frames = 40;

/// Copies side by side, each joined to the one before at a terminus. The specs speak of the first.
Model tiled(const Model& one, int copies, QSizeF size) {
    Model all = one;
    for (int copy = 1; copy < copies; ++copy) {
        const auto [row, column] = std::div(copy, 4);
        Model part = one;
        for (Event& event : part.events)
            event.position = {event.position->x + column * size.width(),
                              event.position->y + row * size.height()};
        const EventId first = all.eventCount();
        append(all, std::move(part));
        addArc(all, {first - one.eventCount(), first, 60});
        addArc(all, {first, first - one.eventCount(), 60});
    }
    return all;
}

/// A square of events, each with arcs to six that are near.
Model mesh(int side) {
    Model model;
    for (EventId i = 0; i < side * side; ++i) {
        const auto [row, column] = std::div(i, side);
        model.events.push_back({"e" + std::to_string(i), Position{160.0 * column, 160.0 * row}});
        for (const int way : {-1, 1})
            for (const QPoint step : {QPoint(1, 0), QPoint(0, 1), QPoint(1, 1)})
                if (const QPoint to = QPoint(column, row) + way * step; QRect(0, 0, side, side).contains(to))
                    addArc(model, {i, to.y() * side + to.x(), 1 + model.arcCount() % 97});
    }
    return model;
}

void waitUntil(const std::function<bool()>& condition) {
    while (!condition()) QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
}

void printTimes(const char* model, const char* work, const std::vector<double>& seconds) {
    fmt::print("| {} | {} | {:.1f} ms | {:.1f} ms |\n", model, work, 1000 * median(seconds),
               1000 * std::ranges::max(seconds));
    std::fflush(stdout);
}

void measureFrames(const char* name, Document& document, GraphView& view) {
    const auto measure = [&](const char* work, int count, const std::function<void(int)>& move) {
        std::vector<double> seconds;
        for (int frame = 0; frame < count; ++frame)
            seconds.push_back(secondsOf([&] {
                move(frame);
                view.repaint();
            }));
        printTimes(name, work, seconds);
    };
    const auto pan = [&](int frame) { view.panBy({frame % 20 < 10 ? 7.0 : -7.0, 1}); };
    measure("pan, all in sight", frames, pan);

    const EventId event =
        document.model().find("Pimlico Southbound").value_or(document.model().eventCount() / 3);
    const double factor = std::pow(1 / view.viewport().scale, 1.0 / frames);
    measure("zoom, from all to full size", frames, [&](int) { view.zoom(factor, view.centreOf(event)); });
    view.goTo(event);
    measure("pan, at full size", frames, pan);

    GraphEditor editor(document, view);
    const Gesture drag = document.beginGesture();
    measure("drag an event", frames / 4, [&](int) { editor.move({event}, {3, 1}, drag); });
}

void measureVerdicts(const char* name, Document& document) {
    std::vector<double> seconds;
    for (ArcId arc = 0; arc < 5; ++arc)
        seconds.push_back(secondsOf([&] {
            document.edit("Change arc", [&](Model& model) { model.arcs[arc].time += 15; });
            waitUntil([&] {
                return std::ranges::all_of(document.verdicts().all(), [](const SpecStatus& spec) {
                    return spec.state == SpecStatus::State::Current ||
                           spec.state == SpecStatus::State::Broken;
                });
            });
        }));
    const auto decided = std::ranges::count_if(document.verdicts().all(), [](const SpecStatus& spec) {
        return spec.result && spec.result->verdict != Verdict::Unknown;
    });
    printTimes(
        name,
        fmt::format("edit to fresh verdicts, {} of {} decided", decided, document.verdicts().all().size())
            .c_str(),
        seconds);
}

void measure(const char* name, const Model& model) {
    Document document;
    GraphView view(document);
    document.reset(model);
    view.resize(1200, 600);
    view.show();
    waitUntil([&] { return document.analysis().system() && view.drawing(); });
    waitUntil([&] { return model.specs.empty() || !document.verdicts().all().empty(); });
    // Frames are timed with nothing running behind them.
    document.jobs().stopAll();
    waitUntil([&] { return !document.jobs().isBusy(); });
    measureFrames(name, document, view);
    if (!model.specs.empty()) measureVerdicts(name, document);
}

} // namespace

int main(int argc, char** argv) {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    applyAppearance(Appearance::Light);
    const Model underground = readModel(":/examples/underground/network.toml").model;
    QPolygonF points;
    for (const Event& event : underground.events) points << QPointF(event.position->x, event.position->y);

    fmt::print("| Model | Work | Median | Worst |\n|---|---|--:|--:|\n");
    measure("The Underground", underground);
    measure("Ten Undergrounds", tiled(underground, 10, points.boundingRect().size()));
    measure("A mesh of 99,856 events", mesh(316));
}
