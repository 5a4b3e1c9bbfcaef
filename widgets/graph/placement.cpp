#include "widgets/graph/placement.h"

#include <algorithm>
#include <cmath>

#include "widgets/layout/layout.h"

namespace headway::ui {
namespace {

/// Whether two models are alike in all that a layout looks at.
bool sameShape(const Model& a, const Model& b) {
    const auto sameEvent = [](const Event& x, const Event& y) {
        return x.position == y.position && x.station == y.station && x.line == y.line;
    };
    const auto sameArc = [](const Arc& x, const Arc& y) { return x.from == y.from && x.to == y.to; };
    return std::ranges::equal(a.events, b.events, sameEvent) && std::ranges::equal(a.arcs, b.arcs, sameArc);
}

std::vector<Position> inRows(int count) {
    const int columns = static_cast<int>(std::ceil(std::sqrt(2.0 * count)));
    std::vector<Position> positions;
    for (int i = 0; i < count; ++i) {
        const auto [row, column] = std::div(i, columns);
        positions.push_back({column * spacing::events, row * spacing::events});
    }
    return positions;
}

} // namespace

Placement::Placement(Jobs& jobs, std::function<void()> arrived)
    : arrived_(std::move(arrived)), job_(jobs, QObject::tr("Laying out")) {}

std::optional<std::vector<Position>> Placement::positionsFor(const std::shared_ptr<const Model>& model) {
    const bool isPlaced =
        std::ranges::all_of(model->events, [](const Event& event) { return event.position.has_value(); });
    if (!isPlaced) {
        if (!asked_ || !sameShape(*asked_, *model)) startLayout(model);
        // Until the new layout comes, the last one will do, if it has a place for each event.
        if (laidOut_.size() != model->events.size()) return std::nullopt;
    }
    std::vector<Position> positions;
    positions.reserve(model->events.size());
    for (const Event& event : model->events)
        positions.push_back(event.position ? *event.position : laidOut_[positions.size()]);
    return positions;
}

void Placement::startLayout(const std::shared_ptr<const Model>& model) {
    asked_ = model;
    const auto adopt = [this](std::vector<Position> positions) {
        laidOut_ = std::move(positions);
        arrived_();
    };
    job_.start([model](const Task& task) { return completePositions(*model, task); }, adopt,
               [adopt, count = model->eventCount()](const QString&) { adopt(inRows(count)); });
}

void Placement::forget() {
    job_.cancel();
    asked_.reset();
    laidOut_.clear();
}

} // namespace headway::ui
