#pragma once

#include <algorithm>

#include "core/spec/initial_set.h"

namespace headway::ui {

/// Whether two formulas differ at most in where they stand in the text.
template <class AtomType>
bool sameMeaning(const BasicFormula<AtomType>& a, const BasicFormula<AtomType>& b) {
    const auto sameNode = [](const Node& m, const Node& n) {
        return m.op == n.op && m.atom == n.atom && m.from == n.from && m.to == n.to &&
               m.operands == n.operands;
    };
    return a.atoms == b.atoms && std::ranges::equal(a.nodes, b.nodes, sameNode);
}

inline bool sameMeaning(const InitialSet& a, const InitialSet& b) {
    return a.started == b.started && sameMeaning(a.condition, b.condition);
}

} // namespace headway::ui
