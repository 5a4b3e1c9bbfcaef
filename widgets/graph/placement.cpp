#include "widgets/graph/placement.h"

#include <algorithm>
#include <cmath>

#include "widgets/layout/layout.h"

namespace headway::ui {
namespace {

/// Whether two models are alike in all that a layout or a drawing looks at.
bool sameShape(const Model& a, const Model& b) {
    const auto sameEvent = [](const Event& x, const Event& y) {
        return x.position == y.position && x.station == y.station && x.line == y.line;
    };
    const auto sameArc = [](const Arc& x, const Arc& y) {
        return x.from == y.from && x.to == y.to && x.line == y.line;
    };
    return std::ranges::equal(a.events, b.events, sameEvent) && std::ranges::equal(a.arcs, b.arcs, sameArc);
}

/// For when the layout was stopped.
std::vector<Position> inRows(const Model& model) {
    const int count = model.eventCount();
    const int columns = static_cast<int>(std::ceil(std::sqrt(2.0 * count)));
    std::vector<Position> positions;
    for (int i = 0; i < count; ++i) {
        const auto [row, column] = std::div(i, columns);
        positions.push_back(
            model.events[i].position.value_or(Position{column * spacing::events, row * spacing::events}));
    }
    return positions;
}

} // namespace

Placement::Placement(Jobs& jobs, std::function<void()> arrived)
    : arrived_(std::move(arrived)), job_(jobs, QObject::tr("Laying out")) {}

std::shared_ptr<const Drawing> Placement::drawingOf(const std::shared_ptr<const Model>& model) {
    if (last_ && last_->model == model) return last_;
    if (last_ && sameShape(*last_->model, *model))
        return last_ = std::make_shared<const Drawing>(model, *last_);

    const bool isPlaced =
        std::ranges::all_of(model->events, [](const Event& event) { return event.position.has_value(); });
    const bool isSlow = model->eventCount() + model->arcCount() > 50'000;
    // An edit must find its drawing at once, however large, but a model that has just been opened can wait.
    if (isPlaced && (last_ || !isSlow)) {
        job_.cancel();
        asked_.reset();
    } else {
        if (!asked_ || !sameShape(*asked_, *model)) startLayout(model);
        // Until the new layout comes, the last one will do, if it has a place for each event.
        if (isSlow || !last_ || last_->points.size() != model->events.size()) return nullptr;
    }
    std::vector<Position> positions;
    for (EventId i = 0; i < model->eventCount(); ++i) {
        const std::optional<Position>& own = model->events[i].position;
        positions.push_back(own ? *own : Position{last_->points[i].x(), last_->points[i].y()});
    }
    return last_ = std::make_shared<const Drawing>(model, positions);
}

void Placement::startLayout(const std::shared_ptr<const Model>& model) {
    asked_ = model;
    const auto adopt = [this](std::shared_ptr<const Drawing> drawing) {
        last_ = std::move(drawing);
        asked_.reset();
        arrived_();
    };
    job_.start(
        [model](const Task& task) {
            return std::make_shared<const Drawing>(model, completePositions(*model, task));
        },
        adopt,
        [adopt, model](const QString&) { adopt(std::make_shared<const Drawing>(model, inRows(*model))); });
}

void Placement::forget() {
    job_.cancel();
    asked_.reset();
    last_.reset();
}

} // namespace headway::ui
