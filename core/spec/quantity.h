#pragma once

#include <vector>

#include "core/spec/formula.h"

namespace headway::syntax {

struct Multiple {
    Term term;
    Rational factor;
};

/// The value of an arithmetic expression: a constant, plus multiples of terms, plus and minus absolute
/// values.
struct Quantity {
    Rational constant;
    std::vector<Multiple> multiples;
    /// What stands inside each abs(), with the size of its factor taken in.
    std::vector<Quantity> absolutes;
    /// As one of `absolutes`: whether it is subtracted.
    bool subtracted = false;

    bool isConstant() const { return multiples.empty() && absolutes.empty(); }
    /// The number of abs(), at any depth.
    int absoluteCount() const;
    /// The number of multiples, at any depth.
    std::size_t size() const;

    void add(Quantity other);
    void scale(const Rational& factor);
    /// Leaves each term once, in ascending order, and none with a factor of 0.
    void collect();
};

/// `inner` must be collected.
Quantity absolute(Quantity inner);

} // namespace headway::syntax
