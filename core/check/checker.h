#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "core/check/result.h"
#include "core/dynamics/transient.h"
#include "core/spec/formula.h"

namespace headway {

class Engine;
class Problem;

/// What is done with a counterexample once it has been replayed.
enum class Witness {
    Explained, ///< moved to the simplest start that still fails, replayed again, and put in words
    AsFound,
};

/// Checks formulas against one problem, with the engine that the settings name. Its formulas share their
/// work, so keep it for as long as the problem stands. Several threads may use it at once.
class Checker {
public:
    explicit Checker(std::shared_ptr<const Problem> problem, CheckSettings settings = {});
    ~Checker();

    const Problem& problem() const { return *problem_; }
    const CheckSettings& settings() const { return settings_; }

    /// Stop, the timeout, the bound and lack of memory all give Unknown, with a reason.
    CheckResult check(const Formula& formula, const Task& task = {},
                      Witness witness = Witness::Explained) const;

    /// Checks the formulas on several cores. `done` hears of each by its index, from any thread, as it ends.
    /// `taskFor` gives each a task of its own in place of `task`, so that their reports can be told apart.
    std::vector<CheckResult> checkAll(std::span<const Formula* const> formulas, const Task& task = {},
                                      const std::function<void(int, const CheckResult&)>& done = {},
                                      const std::function<Task(int)>& taskFor = {}) const;

private:
    std::shared_ptr<const Problem> problem_;
    CheckSettings settings_;
    std::unique_ptr<Engine> engine_;
};

/// The transient of the initial set, by the settings' transient engine. Giving up is Status::Unknown.
Transient findTransient(const Problem& problem, const CheckSettings& settings = {}, const Task& task = {});

} // namespace headway
