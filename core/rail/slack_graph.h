#pragma once

#include <functional>
#include <span>
#include <vector>

#include "core/base/task.h"
#include "core/model/model.h"

namespace headway {

class System;

/// The time that each arc has to spare when every event happens at its time in `times`, and again each
/// `period`.
std::vector<Rational> slacksOf(const Model& model, std::span<const Rational> times, const Rational& period);

/// Times at which no arc's slack is negative, for a `period` of at least the eigenvalue.
std::vector<Rational> feasibleTimes(const System& system, const Rational& period);

/// Paths of least slack. No slack is negative, so Dijkstra's method finds them.
class SlackGraph {
public:
    /// Keeps a reference to `model`.
    SlackGraph(const Model& model, std::vector<Rational> slacks);

    const Rational& slack(ArcId arc) const { return slacks_[arc]; }
    std::span<const ArcId> outgoing(EventId event) const { return outgoing_[event]; }

    /// Hears of an event, the least slack on the way to it and the last arc of that way.
    enum class Next { Continue, SkipOnward, Stop };
    using Visitor = std::function<Next(EventId, const Rational&, ArcId)>;
    /// Visits the events that a path of one or more arcs leads to from `origin`, least slack first. It costs
    /// only what it visits, and returns the number of arcs that it followed.
    std::int64_t search(EventId origin, const Visitor& visit, const Task& task = {});

private:
    struct Label {
        std::int64_t search = 0;
        Rational slack;
        ArcId arc = 0;
    };

    const Model& model_;
    std::vector<Rational> slacks_;
    std::vector<std::vector<ArcId>> outgoing_;
    std::vector<Label> labels_;
    std::int64_t searches_ = 0;
};

} // namespace headway
