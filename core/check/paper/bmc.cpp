#include "core/check/paper/bmc.h"

#include <mutex>

#include <fmt/core.h>

#include "core/check/paper/bounded_query.h"
#include "core/check/paper/refinement.h"

namespace headway::paper {
namespace {

class BmcEngine final : public Engine {
public:
    BmcEngine(std::shared_ptr<const Problem> problem, Encoding encoding, Strategy strategy, Step maxBound)
        : problem_(std::move(problem)), encoding_(encoding), strategy_(strategy), maxBound_(maxBound) {}

    Claim decide(const Formula& formula, const Task& task) override {
        const Recurrence recurrence(*problem_, task);
        recurrence.requirePeriodic("bounded model checking");
        if (strategy_ == Strategy::Upfront && !guesses().complete)
            remember({{commonLasso(recurrence, "an upfront engine", maxBound_, task, &pool_)}, true});

        BoundedQuery query(recurrence, encoding_, task, &pool_);
        Guesses known = guesses();
        for (std::size_t round = 0;; ++round) {
            const Lasso lasso = known.lassos[round];
            const bool isLatest = round + 1 == known.lassos.size();
            const bool coversAll = isLatest && known.complete;
            reportStep(task, lasso, "looking for a counterexample");
            auto start = query.startWith(query.violation(formula, lasso, coversAll));
            if (start || coversAll) return {std::move(start)};
            if (!isLatest) continue;

            reportStep(task, lasso, "looking for an orbit with a longer lasso");
            const auto stray = query.startOutside(lasso, recurrence.states());
            if (stray) known.lassos.push_back(widened(recurrence, lasso, *stray, maxBound_, task));
            known.complete = !stray;
            remember(known);
            if (known.complete) return {};
        }
    }

private:
    /// Ever longer lassos. They do not depend on the formula, so later ones start from them.
    struct Guesses {
        std::vector<Lasso> lassos{Lasso{}};
        /// Whether the last covers every orbit.
        bool complete = false;
    };

    Guesses guesses() const {
        const std::scoped_lock lock(mutex_);
        return guesses_;
    }

    void remember(const Guesses& known) {
        const std::scoped_lock lock(mutex_);
        if (!guesses_.complete && (known.complete || known.lassos.size() > guesses_.lassos.size()))
            guesses_ = known;
    }

    std::shared_ptr<const Problem> problem_;
    Encoding encoding_;
    Strategy strategy_;
    Step maxBound_;
    mutable std::mutex mutex_;
    Guesses guesses_;
    smt::ContextPool pool_;
};

} // namespace

std::unique_ptr<Engine> makeBmcEngine(std::shared_ptr<const Problem> problem, Encoding encoding,
                                      Strategy strategy, Step maxBound) {
    return std::make_unique<BmcEngine>(std::move(problem), encoding, strategy, maxBound);
}

Lasso commonLasso(const Recurrence& recurrence, std::string_view method, Step maxBound, const Task& task,
                  smt::ContextPool* pool) {
    recurrence.requirePeriodic(method);
    if (recurrence.isUnbounded(task))
        throw GaveUp(
            GaveUp::Cause::NotApplicable,
            fmt::format("{} needs one transient for all starts, but here it grows with their spread; "
                        "bound them in `init`, or search with initialised-incremental or auto",
                        method));
    BoundedQuery query(recurrence, Encoding::Initialised, task, pool);
    return refine(recurrence, std::bind_front(&BoundedQuery::startOutside, &query), maxBound, task).lasso;
}

} // namespace headway::paper
