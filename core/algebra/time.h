#pragma once

#include <cstdint>
#include <vector>

#include "core/algebra/rational.h"

namespace headway {

/// The counter k of x(k), or a number of steps.
using Step = std::int64_t;

/// A max-plus scalar: a rational, or ε, which is below all of them. ⊕ is std::max and ⊗ is +.
class Time {
public:
    /// ε.
    Time() = default;
    Time(Rational value) : value_(std::move(value)), finite_(true) {}
    template <std::integral Integer>
    Time(Integer value) : value_(value), finite_(true) {}

    static Time epsilon() { return {}; }

    bool isFinite() const { return finite_; }
    /// Zero for ε: ask isFinite() first.
    const Rational& value() const { return value_; }

    /// `4`, `-7/2` or `eps`, as in files and JSON.
    std::string toString() const { return finite_ ? value_.toString() : "eps"; }
    /// `4`, `-3.5`, `1/3` or `ε`, for people. Always exact.
    std::string toDisplay() const { return finite_ ? value_.toDecimal() : "ε"; }

    friend Time operator+(const Time& a, const Time& b) {
        return a.finite_ && b.finite_ ? Time(a.value_ + b.value_) : Time();
    }
    friend bool operator==(const Time& a, const Time& b) {
        return a.finite_ == b.finite_ && (!a.finite_ || a.value_ == b.value_);
    }
    friend std::strong_ordering operator<=>(const Time& a, const Time& b) {
        return a.finite_ && b.finite_ ? a.value_ <=> b.value_ : a.finite_ <=> b.finite_;
    }

private:
    Rational value_;
    bool finite_ = false;
};

/// time ← time ⊕ other.
inline void raiseTo(Time& time, Time other) {
    if (other > time) time = std::move(other);
}

using Vector = std::vector<Time>;

/// x(k + period) is x(k), shifted, for every k from `start` on.
struct Lasso {
    Step start = 0;
    Step period = 1;

    bool operator==(const Lasso&) const = default;
};

} // namespace headway
