#include "core/check/checker.h"

#include <algorithm>
#include <atomic>
#include <thread>

#include "core/check/auto/auto_engine.h"
#include "core/check/explain/witness.h"
#include "core/check/paper/engines.h"
#include "core/check/problem.h"
#include "core/check/replay.h"

namespace headway {

namespace {

/// Runs `work`. Whatever ends it early is an honest "unknown", never a crash or a verdict.
template <class Work>
std::optional<GaveUp> attempt(Work work) {
    try {
        work();
        return std::nullopt;
    } catch (const GaveUp& gaveUp) {
        return gaveUp;
    } catch (const std::bad_alloc&) {
        return GaveUp(GaveUp::Cause::Limit, "there was not enough memory");
    } catch (const std::exception& fault) {
        return GaveUp(GaveUp::Cause::Incomplete,
                      std::string("a fault in Headway ended the work: ") + fault.what());
    }
}

} // namespace

Checker::Checker(std::shared_ptr<const Problem> problem, CheckSettings settings)
    : problem_(std::move(problem)),
      settings_(settings),
      engine_(settings.engine == CheckEngine::Auto ? makeAutoEngine(problem_, settings.maxBound)
                                                   : makePaperEngine(problem_, settings)) {}

Checker::~Checker() = default;

CheckResult Checker::check(const Formula& formula, const Task& task, Witness witness) const {
    const auto began = Task::Clock::now();
    const Task timed = task.within(settings_.timeout);
    const auto replayed = [&](const Vector& start) {
        return replay(*problem_, formula, start, settings_.maxBound, timed);
    };

    CheckResult result{.engine = settings_.engine};
    const auto gaveUp = attempt([&] {
        timed.poll();
        const Claim claim = engine_->decide(formula, timed);
        if (claim.counterexample) {
            result.counterexample = replayed(*claim.counterexample);
            if (!result.counterexample)
                throw std::logic_error("the engine's counterexample did not fail when it was replayed");
        }
        result.verdict = claim.counterexample ? Verdict::Fails : Verdict::Holds;
        result.decidedBy = claim.decidedBy;
    });
    if (gaveUp) {
        result.reason = gaveUp->what();
        result.cause = gaveUp->cause();
    }

    // The verdict stands on the first counterexample, whatever becomes of the search for a simpler one.
    if (result.counterexample && witness == Witness::Explained) {
        result.counterexample->explanation = "The spec fails on the orbit from this start.";
        attempt([&] {
            Counterexample simpler = explainedWitness(*problem_, formula, *result.counterexample, timed);
            const auto confirmed = simpler.initial == result.counterexample->initial
                                       ? result.counterexample
                                       : replayed(simpler.initial);
            if (!confirmed) return;
            simpler.lasso = confirmed->lasso;
            result.counterexample = std::move(simpler);
        });
    }
    result.seconds = Task::Clock::now() - began;
    return result;
}

std::vector<CheckResult> Checker::checkAll(std::span<const Formula* const> formulas, const Task& task,
                                           const std::function<void(int, const CheckResult&)>& done,
                                           const std::function<Task(int)>& taskFor) const {
    std::vector<CheckResult> results(formulas.size());
    std::atomic<int> next = 0;
    const auto work = [&] {
        for (int i = next++; i < std::ssize(formulas); i = next++) {
            results[i] = check(*formulas[i], taskFor ? taskFor(i) : task);
            if (done) done(i, results[i]);
        }
    };
    std::vector<std::jthread> others;
    while (others.size() + 1 < std::min<std::size_t>(formulas.size(), std::thread::hardware_concurrency()))
        others.emplace_back(work);
    work();
    others.clear();
    return results;
}

Transient findTransient(const Problem& problem, const CheckSettings& settings, const Task& task) {
    const Task timed = task.within(settings.timeout);
    Transient result;
    const auto gaveUp = attempt([&] {
        switch (settings.transientEngine) {
            case TransientEngine::Auto: result = transientByAuto(problem, settings.maxBound, timed); break;
            case TransientEngine::Power: result = transientByPower(problem, settings.maxBound, timed); break;
            case TransientEngine::Smt: result = transientBySmt(problem, settings.maxBound, timed); break;
            case TransientEngine::Ic3: result = transientByIc3(problem, settings.maxBound, timed); break;
        }
    });
    if (gaveUp) result.reason = gaveUp->what();
    return result;
}

} // namespace headway
