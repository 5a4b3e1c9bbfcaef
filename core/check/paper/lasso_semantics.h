#pragma once

#include <functional>

#include "core/smt/expressions.h"

namespace headway::paper {

using AtomAtStep = std::function<smt::Expr(const Atom&, Step)>;

/// The truth of `formula` at step 0 of an orbit with this lasso. Atoms are asked for at steps of the lasso's
/// first round, and no further than the formula looks.
smt::Expr truthOnLasso(smt::Expressions& expressions, const Formula& formula, const Lasso& lasso,
                       const AtomAtStep& atomAt);

} // namespace headway::paper
