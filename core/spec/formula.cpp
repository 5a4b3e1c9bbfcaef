#include "core/spec/formula.h"

#include <algorithm>

namespace headway {

bool satisfies(std::strong_ordering order, Comparison comparison) {
    switch (comparison) {
        case Comparison::Less: return std::is_lt(order);
        case Comparison::AtMost: return std::is_lteq(order);
        case Comparison::Equal: return std::is_eq(order);
        case Comparison::Unequal: return std::is_neq(order);
        case Comparison::AtLeast: return std::is_gteq(order);
        case Comparison::Greater: return std::is_gt(order);
    }
    return false;
}

Comparison negated(Comparison comparison) {
    switch (comparison) {
        case Comparison::Less: return Comparison::AtLeast;
        case Comparison::AtMost: return Comparison::Greater;
        case Comparison::Equal: return Comparison::Unequal;
        case Comparison::Unequal: return Comparison::Equal;
        case Comparison::AtLeast: return Comparison::Less;
        case Comparison::Greater: return Comparison::AtMost;
    }
    return comparison;
}

Comparison mirrored(Comparison comparison) {
    switch (comparison) {
        case Comparison::Less: return Comparison::Greater;
        case Comparison::AtMost: return Comparison::AtLeast;
        case Comparison::AtLeast: return Comparison::AtMost;
        case Comparison::Greater: return Comparison::Less;
        default: return comparison;
    }
}

Step lookAhead(const Formula& formula) {
    Step most = 0;
    for (const Atom& atom : formula.atoms) most = std::max({most, atom.left.ahead, atom.right.ahead});
    return most;
}

} // namespace headway
