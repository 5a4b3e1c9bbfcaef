#pragma once

#include <string>

#include "core/spec/printing.h"

namespace headway {

/// "−3.5 min" or "ε".
inline std::string amountText(const Time& amount, const Model& model) {
    if (!amount.isFinite()) return "ε";
    const std::string number = numberText(amount.value(), Notation::Display);
    return model.unit.empty() ? number : number + ' ' + model.unit;
}

/// The parts of a formula as they stand in a sentence.
class Wording {
public:
    Wording(const Formula& formula, const Model& model) : formula_(formula), model_(model) {}

    std::string term(Term term) const { return termText(term, model_); }
    std::string difference(Term left, Term right) const {
        return differenceText(left, right, model_, Notation::Display);
    }
    /// Cut short if it is long.
    std::string subformula(NodeId node) const {
        const bool atom = formula_.nodes[node].op == Op::Atom;
        const std::string text = formulaText(formula_, node, model_, Notation::Display, atom ? 1000 : 140);
        return atom ? text : "‘" + text + "’";
    }

private:
    const Formula& formula_;
    const Model& model_;
};

} // namespace headway
