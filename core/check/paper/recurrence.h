#pragma once

#include <optional>
#include <string_view>

#include "core/algebra/sparse_matrix.h"
#include "core/check/problem.h"

namespace headway::paper {

/// A problem as the paper states it: x(k + 1) = A ⊗ x(k), with x(0) in X. The states are the events, and
/// after them the helpers for arcs with several tokens.
class Recurrence {
public:
    /// `problem` must outlive it.
    Recurrence(const Problem& problem, const Task& task);

    const Problem& problem() const { return problem_; }
    const SparseMatrix& matrix() const { return matrix_; }
    int states() const { return matrix_.size(); }
    int events() const { return static_cast<int>(problem_.initial().started.size()); }
    bool isStarted(int state) const { return state < events() && problem_.initial().started[state]; }

    /// Whether every orbit becomes periodic.
    bool isPeriodic() const { return rate_.has_value(); }
    /// λ, if it is periodic.
    const Rational& rate() const { return rate_.value(); }
    /// Throws GaveUp unless it is periodic, saying that `method` needs that.
    void requirePeriodic(std::string_view method) const;
    /// Whether the graph alone shows that no one transient covers X.
    bool isUnbounded(const Task& task) const;

private:
    const Problem& problem_;
    const SparseMatrix& matrix_;
    std::optional<Rational> rate_;
};

/// The step of the lasso's first round that step k repeats.
inline Step wrapped(Step k, const Lasso& lasso) {
    return k < lasso.start ? k : lasso.start + (k - lasso.start) % lasso.period;
}

/// To throw when an orbit needs more than `maxBound` steps.
GaveUp pastBound(Step maxBound);

} // namespace headway::paper
