#pragma once

#include <optional>

#include "core/algebra/rational.h"

namespace headway {

/// The infimum and supremum of a difference; nothing on a side where it is unbounded.
struct Band {
    std::optional<Rational> low;
    std::optional<Rational> high;

    bool operator==(const Band&) const = default;
};

} // namespace headway
