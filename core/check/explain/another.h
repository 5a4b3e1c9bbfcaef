#pragma once

#include <span>

#include "core/check/result.h"
#include "core/spec/formula.h"

namespace headway {

class Checker;

/// An explained counterexample whose start is none of `seen`, nor one of them moved as a whole, which would
/// be the same orbit. Nothing if it is proven that there is no other. Throws GaveUp if the checker cannot
/// tell.
std::optional<Counterexample> anotherCounterexample(const Checker& checker, const Formula& formula,
                                                    std::span<const Vector> seen, const Task& task = {});

} // namespace headway
