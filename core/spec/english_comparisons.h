#pragma once

#include <unordered_set>

#include "core/spec/syntax.h"

namespace headway::syntax {

/// Reads comparisons aloud: "the next a comes at most 5 min after b".
class ComparisonReader {
public:
    /// A name in `lets` stands for a number, and any other for an event.
    ComparisonReader(const Tree& tree, std::string_view text,
                     const std::unordered_set<std::string_view>& lets, std::string_view unit)
        : tree_(tree), text_(text), lets_(lets), unit_(unit) {}

    /// One clause for each link, or one for a value between two bounds.
    std::vector<std::string> clauses(const Expression& chain) const;
    /// A name without its quotes, and anything else as it was written, on one line.
    std::string written(ExpressionId id) const;

private:
    struct Gap {
        ExpressionId later;
        ExpressionId earlier;
    };

    bool isTerm(ExpressionId id) const;
    bool isConstant(ExpressionId id) const;
    std::optional<Gap> gapIn(ExpressionId id) const;
    std::string term(ExpressionId id) const;
    std::string amount(ExpressionId id) const;
    std::string link(ExpressionId left, Comparison comparison, ExpressionId right) const;
    std::string order(Gap gap, Comparison comparison) const;
    std::string measured(ExpressionId value, const std::string& extent) const;

    const Tree& tree_;
    std::string_view text_;
    const std::unordered_set<std::string_view>& lets_;
    std::string_view unit_;
};

} // namespace headway::syntax
