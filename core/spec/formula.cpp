#include "core/spec/formula.h"

#include <algorithm>

namespace headway {

bool satisfies(std::strong_ordering order, Comparison comparison) {
    switch (comparison) {
        case Comparison::Less: return order < 0;
        case Comparison::AtMost: return order <= 0;
        case Comparison::Equal: return order == 0;
        case Comparison::Unequal: return order != 0;
        case Comparison::AtLeast: return order >= 0;
        case Comparison::Greater: return order > 0;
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
