#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/spec/formula.h"

/// Formulas and their parts as text of the spec language. Whatever is not cut short parses back to the same,
/// in either notation: see parseFormula() and parseDifference() in sheet.h.
namespace headway {

enum class Notation {
    Ascii,   ///< `a - b <= 2 & !c`, as people type it
    Display, ///< `a − b ≤ 2 ∧ ¬c`
};

/// The events' names, from a model or from a list. It must not outlive them.
class EventNames {
public:
    EventNames(const Model& model) : model_(&model) {}
    EventNames(const std::vector<std::string>& list) : list_(&list) {}

    const std::string& operator[](EventId event) const {
        return model_ != nullptr ? model_->events[event].name : (*list_)[event];
    }

private:
    const Model* model_ = nullptr;
    const std::vector<std::string>* list_ = nullptr;
};

/// `name` as it is written in a spec: in double quotes, unless it is an identifier and no keyword or
/// operator.
std::string quoteName(std::string_view name);

std::string_view comparisonText(Comparison comparison, Notation notation = Notation::Ascii);
/// `-3.5` or `1/3`.
std::string numberText(const Rational& number, Notation notation = Notation::Ascii);
/// `a` or `a[2]`.
std::string termText(Term term, EventNames names);
/// `a[1] - b`.
std::string differenceText(Term left, Term right, EventNames names, Notation notation = Notation::Ascii);
/// `a[1] - b <= 5`.
std::string atomText(const Atom& atom, EventNames names, Notation notation = Notation::Ascii);
/// `2*a - b <= 5`.
std::string atomText(const LinearAtom& atom, EventNames names, Notation notation = Notation::Ascii);

/// Shared subformulas are written out each time, which can make a text of any length; so past `maxBytes` it
/// ends with "…".
constexpr std::size_t longestFormulaText = std::size_t{1} << 24;

/// The subformula at `node`.
std::string formulaText(const Formula& formula, NodeId node, EventNames names,
                        Notation notation = Notation::Ascii, std::size_t maxBytes = longestFormulaText);
std::string formulaText(const Condition& condition, NodeId node, EventNames names,
                        Notation notation = Notation::Ascii, std::size_t maxBytes = longestFormulaText);

/// The `start` and `init` statements, each with its newline, that allow just this start.
std::string startText(const Vector& start, EventNames names);

} // namespace headway
