// Cheapest first: fold the atoms that are constant on the zone, try a few orbits, and only then ask the
// solver about what is left.

#include "core/check/auto/auto_engine.h"

#include <algorithm>
#include <mutex>

#include <fmt/core.h>

#include "core/check/auto/hull.h"
#include "core/check/auto/query.h"
#include "core/check/auto/sampling.h"
#include "core/check/paper/engines.h"
#include "core/check/problem.h"
#include "core/check/replay.h"
#include "core/model/system.h"

namespace headway {

namespace {

std::vector<EventId> eventsOf(const Formula& formula) {
    std::vector<EventId> events;
    for (const Atom& atom : formula.atoms) events.insert(events.end(), {atom.left.event, atom.right.event});
    std::ranges::sort(events);
    events.erase(std::ranges::unique(events).begin(), events.end());
    return events;
}

class AutoEngine : public Engine {
public:
    AutoEngine(std::shared_ptr<const Problem> problem, Step maxBound)
        : problem_(std::move(problem)), maxBound_(maxBound) {}

    Claim decide(const Formula& formula, const Task& task) override {
        try {
            return widen(formula, *responseFor(formula, task), task);
        } catch (const GaveUp& gaveUp) {
            if (gaveUp.cause() != GaveUp::Cause::Limit && gaveUp.cause() != GaveUp::Cause::Bound) throw;
            // One orbit may still be within reach when all of them at once are not.
            if (!failsOn(formula, problem_->example(), task)) throw;
            return {problem_->example(), DecidedBy::Simulation};
        }
    }

private:
    /// A small model's specs share one table of all events. In a large one each keeps only its own rows.
    std::shared_ptr<const Response> responseFor(const Formula& formula, const Task& task) {
        std::unique_lock lock(mutex_, std::defer_lock);
        while (!lock.try_lock_until(std::chrono::system_clock::now() + std::chrono::milliseconds(20)))
            task.poll();
        if (!hull_) hull_ = hullOf(*problem_, task);
        const System& system = problem_->system();
        if (system.events() * std::max<Step>(16, std::ssize(hull_->pivots())) > 8'192) {
            lock.unlock();
            return std::make_shared<const Response>(system, *hull_, eventsOf(formula), maxBound_, task);
        }
        if (!shared_) {
            const auto all = std::views::iota(0, system.events());
            shared_ = std::make_shared<const Response>(system, *hull_, std::vector(all.begin(), all.end()),
                                                       maxBound_, task);
        }
        return shared_;
    }

    /// Periodic orbits take one round. For the rest, a short horizon is often enough.
    Claim widen(const Formula& formula, const Response& response, const Task& task) const {
        int tried = 0;
        for (Step budget = std::min<Step>(32, maxBound_);; budget = std::min(4 * budget, maxBound_)) {
            const Horizon horizon = horizonOf(formula, response, budget, task);
            if (horizon.length() > tried) {
                if (auto claim = decideOn(Folding(formula, response, horizon), task))
                    return std::move(*claim);
                tried = horizon.length();
            }
            if (budget >= maxBound_ || budget > INT32_MAX) throw undecided(response);
        }
    }

    std::optional<Claim> decideOn(Folding folding, const Task& task) const {
        if (folding.proves(task)) return Claim{std::nullopt, DecidedBy::Folding};
        if (auto start = failingSample(folding, *problem_, task))
            return Claim{std::move(start), DecidedBy::Simulation};

        const Horizon& horizon = folding.horizon();
        task.report(fmt::format("asking the solver about {} steps", horizon.length()));
        Query query(folding, problem_->initial(), task);
        const auto claim = [&](std::optional<Vector> start) {
            return Claim{std::move(start), query.folded() ? DecidedBy::Folding : DecidedBy::Solver};
        };
        if (auto start = query.failingStart(); start || horizon.tail == Horizon::Tail::Exact)
            return claim(std::move(start));
        if (auto start = query.doubtfulStart(); !start || failsOn(folding.formula(), *start, task))
            return claim(std::move(start));
        return std::nullopt;
    }

    bool failsOn(const Formula& formula, const Vector& start, const Task& task) const {
        try {
            return replay(*problem_, formula, start, maxBound_, task).has_value();
        } catch (const GaveUp&) {
            task.poll();
            return false;
        }
    }

    GaveUp undecided(const Response& response) const {
        if (!response.settled()) return response.unsettled();
        if (hull_->hasBoundedSpread())
            return {GaveUp::Cause::Bound,
                    fmt::format("events drift apart so slowly that the spec is still open after the bound of "
                                "{} steps; raise the bound, or narrow init",
                                maxBound_)};
        return {
            GaveUp::Cause::Incomplete,
            fmt::format("parts of the network run at different speeds and may start arbitrarily far apart; "
                        "{} steps showed no counterexample and no proof. "
                        "Bound the start, as in “init forall e in events: 0 <= e <= 60”, for a sure answer",
                        maxBound_)};
    }

    std::shared_ptr<const Problem> problem_;
    Step maxBound_;
    std::timed_mutex mutex_;
    std::optional<Zone> hull_;
    std::shared_ptr<const Response> shared_;
};

} // namespace

std::unique_ptr<Engine> makeAutoEngine(std::shared_ptr<const Problem> problem, Step maxBound) {
    return std::make_unique<AutoEngine>(std::move(problem), maxBound);
}

Transient transientByAuto(const Problem& problem, Step maxBound, const Task& task) {
    const System& system = problem.system();
    if (problem.isZone()) return transientOf(system, problem.zone(), task);

    Transient bound = transientOf(system, hullOf(problem, task), task);
    if (bound.status == Transient::Status::Never) return bound;
    if (bound.status == Transient::Status::Found) {
        for (const Vector& start : {*bound.slowest, problem.example()})
            if (problem.initial().contains(start) && lassoOf(system, start, task) == bound.lasso)
                return {Transient::Status::Found, bound.lasso, start};
    }
    return transientBySmt(problem, maxBound, task);
}

} // namespace headway
