// In the long run, the time of an event gains the largest mean of any component that a walk from the start to
// it can pass through. Which walks there are depends on the step, when not all events start or arcs have
// several tokens, so we follow ranks of means instead of times: they repeat soon, however long the transient.

#include <algorithm>
#include <deque>

#include "core/dynamics/transient.h"
#include "core/dynamics/zone.h"
#include "core/model/system.h"

namespace headway {

namespace {

/// The slowest and fastest long-run rates of an orbit; both ε if it ends up without any time.
struct Rates {
    Time slowest;
    Time fastest;

    void include(const Time& rate) {
        if (!rate.isFinite()) return;
        if (!slowest.isFinite() || rate < slowest) slowest = rate;
        raiseTo(fastest, rate);
    }
};

class RateFinder {
public:
    RateFinder(const System& system, const Task& task) : system_(system), task_(task), means_{Time()} {
        const Spectrum& spectrum = system.spectrum();
        for (const Component& component : spectrum.components) means_.push_back(component.mean);
        std::ranges::sort(means_);
        means_.erase(std::ranges::unique(means_).begin(), means_.end());
        for (int component : spectrum.componentOf)
            rank_.push_back(static_cast<int>(
                std::ranges::lower_bound(means_, spectrum.components[component].mean) - means_.begin()));
        unitTokens_ =
            std::ranges::all_of(system.model().arcs, [](const Arc& arc) { return arc.tokens == 1; });
    }

    int rankOf(EventId event) const { return rank_[event]; }

    Rates from(const std::vector<bool>& started) const {
        if (unitTokens_ && std::ranges::all_of(started, std::identity())) {
            Rates rates;
            for (const Time& cycleTime : system_.spectrum().cycleTimes) rates.include(cycleTime);
            return rates;
        }
        const Rates reached = reachedFrom(started);
        return reached.slowest == reached.fastest ? reached : followRanks(started);
    }

private:
    static constexpr int noTime = -1;
    /// The ranks at the latest steps, newest first.
    using Window = std::deque<std::vector<int>>;

    /// The means of all components that the starts reach. Step 0 acts only through arcs with tokens.
    Rates reachedFrom(const std::vector<bool>& started) const {
        const Spectrum& spectrum = system_.spectrum();
        std::vector<bool> reached(spectrum.components.size());
        Rates rates;
        for (std::size_t c = 0; c < reached.size(); ++c) {
            for (EventId event : spectrum.components[c].events) {
                for (ArcId id : system_.incoming(event)) {
                    const Arc& arc = system_.arc(id);
                    if (reached[spectrum.componentOf[arc.from]] || (arc.tokens > 0 && started[arc.from]))
                        reached[c] = true;
                }
            }
            if (reached[c]) rates.include(spectrum.components[c].mean);
        }
        return rates;
    }

    void advance(Window& window) const {
        task_.poll();
        std::vector<int>& now = window.emplace_front(system_.events(), noTime);
        for (EventId event : system_.order()) {
            for (ArcId id : system_.incoming(event)) {
                const Arc& arc = system_.arc(id);
                if (arc.tokens < std::ssize(window))
                    now[event] = std::max(now[event], window[arc.tokens][arc.from]);
            }
            if (now[event] != noTime) now[event] = std::max(now[event], rank_[event]);
        }
        if (std::ssize(window) > system_.memory()) window.pop_back();
    }

    Rates followRanks(const std::vector<bool>& started) const {
        if (Step{system_.events()} * system_.memory() > 50'000'000)
            throw GaveUp(GaveUp::Cause::Limit, "so many events and trains are past the limit on memory");
        Window window(1);
        for (bool starts : started) window.front().push_back(starts ? 0 : noTime);
        // Brent's method: once the window comes back to the checkpoint, `seen` covers one whole cycle.
        for (Step stretch = 1;; stretch *= 2) {
            const Window checkpoint = window;
            std::vector<bool> seen(means_.size());
            for (Step k = 0; k < stretch; ++k) {
                advance(window);
                for (int rank : window.front())
                    if (rank != noTime) seen[rank] = true;
                if (window != checkpoint) continue;
                Rates rates;
                for (std::size_t rank = 0; rank < seen.size(); ++rank)
                    if (seen[rank]) rates.include(means_[rank]);
                return rates;
            }
        }
    }

    const System& system_;
    const Task& task_;
    /// Ascending, from ε.
    Vector means_;
    std::vector<int> rank_;
    bool unitTokens_ = false;
};

} // namespace

std::optional<Rational> commonRate(const System& system, const std::vector<bool>& started, const Task& task) {
    if (system.spectrum().periodicity == Periodicity::Bounded) return system.spectrum().eigenvalue.value();
    const Rates rates = RateFinder(system, task).from(started);
    return rates.slowest == rates.fastest ? std::optional(rates.fastest.value()) : std::nullopt;
}

Transient::Status periodicityOf(const System& system, const Zone& zone, const Task& task) {
    const auto rate = commonRate(system, zone.started(), task);
    if (!rate) return Transient::Status::Never;
    if (system.spectrum().periodicity == Periodicity::Bounded || zone.hasBoundedSpread())
        return Transient::Status::Found;

    // Starts come as near as one likes to each generator, and follow it for as long. If one is slower than
    // the rest, there is no bound on when they catch up. Those in slow components are the likeliest.
    const RateFinder finder(system, task);
    std::vector<EventId> pivots = zone.pivots();
    std::ranges::stable_sort(pivots, {}, [&](EventId event) {
        return std::pair(finder.rankOf(event) == 0, finder.rankOf(event));
    });
    for (EventId pivot : pivots) {
        std::vector<bool> support;
        for (const Time& time : zone.generator(pivot, task)) support.push_back(time.isFinite());
        if (const Time slowest = finder.from(support).slowest; slowest.isFinite() && slowest < *rate)
            return Transient::Status::Unbounded;
    }
    return Transient::Status::Found;
}

} // namespace headway
