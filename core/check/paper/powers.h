#pragma once

#include <vector>

#include "core/algebra/integer_matrix.h"
#include "core/check/paper/recurrence.h"

namespace headway::paper {

/// U, A ⊗ U, A² ⊗ U, …, worked out as far as they are asked for. As many as fit are kept, evenly spaced.
class Powers {
public:
    // The recurrence is periodic.

    /// U is one column.
    static Powers ofStart(const Recurrence& recurrence, const Vector& start, const Task& task);
    /// U is the identity's columns for the started events.
    static Powers ofUnits(const Recurrence& recurrence, const Task& task);
    /// U generates the problem's zone.
    static Powers ofGenerators(const Recurrence& recurrence, const Task& task);

    /// Row `state` of Aᵏ ⊗ U.
    Vector row(Step k, int state);
    /// Whether the first `states` rows at k + period are those at k, but for period · λ.
    bool repeats(Step k, Step period, int states);
    /// The paper's TransCone: where the powers begin to repeat, and how often. Throws GaveUp past `maxBound`.
    Lasso lasso(Step maxBound);

private:
    Powers(const Recurrence& recurrence, int columns, std::vector<SparseMatrix::Entry> u, Task task);

    const IntegerMatrix& at(Step k);
    void keepCurrent();

    Task task_;
    Rational rate_;
    /// Powers are held as (Aᵏ ⊗ U − k·λ) · scale, so they are whole and repeat exactly.
    Rational scale_;
    SparseIntegers a_;
    /// Powers 0, stride, 2·stride, …
    std::vector<IntegerMatrix> kept_;
    Step stride_ = 1;
    IntegerMatrix current_;
    Step step_ = 0;
};

} // namespace headway::paper
