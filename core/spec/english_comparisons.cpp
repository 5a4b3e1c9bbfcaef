#include "core/spec/english_comparisons.h"

#include <algorithm>

#include <fmt/core.h>

namespace headway::syntax {

namespace {

std::string_view extentOf(Comparison comparison) {
    switch (comparison) {
        case Comparison::Less: return "less than";
        case Comparison::AtMost: return "at most";
        case Comparison::Equal: return "exactly";
        case Comparison::Unequal: return "anything but";
        case Comparison::AtLeast: return "at least";
        default: return "more than";
    }
}

std::string_view orderOf(Comparison comparison) {
    switch (comparison) {
        case Comparison::Less: return "before";
        case Comparison::AtMost: return "no later than";
        case Comparison::Equal: return "at the same time as";
        case Comparison::Unequal: return "at a different time from";
        case Comparison::AtLeast: return "no earlier than";
        default: return "after";
    }
}

std::string ordinal(std::int64_t number) {
    const auto last = number / 10 % 10 == 1 ? 0 : number % 10;
    return std::to_string(number) + (last == 1 ? "st" : last == 2 ? "nd" : last == 3 ? "rd" : "th");
}

} // namespace

std::string ComparisonReader::written(ExpressionId id) const {
    const Expression& expression = tree_[id];
    if (expression.kind == Kind::Name) return tree_.names[expression.value];
    const std::string_view source = slice(text_, expression.range);
    std::string line;
    int end = 0;
    for (const Token& token : tokenize(source)) {
        if (std::exchange(end, token.range.end) < token.range.begin) line += ' ';
        line += token.kind == TokenKind::Minus    ? "−"
                : token.kind == TokenKind::Lambda ? "λ"
                : token.kind == TokenKind::Times  ? "×"
                                                  : slice(source, token.range);
    }
    return line;
}

bool ComparisonReader::isTerm(ExpressionId id) const {
    const Expression& expression = tree_[id];
    return expression.kind == Kind::Ahead ||
           (expression.kind == Kind::Name && !lets_.contains(tree_.names[expression.value]));
}

bool ComparisonReader::isConstant(ExpressionId id) const {
    return !isTerm(id) &&
           std::ranges::all_of(tree_[id].operands, [this](ExpressionId part) { return isConstant(part); });
}

std::optional<ComparisonReader::Gap> ComparisonReader::gapIn(ExpressionId id) const {
    const std::vector<ExpressionId>& parts = tree_[id].operands;
    if (tree_[id].kind != Kind::Sum || parts.size() != 2 || tree_[parts[1]].joint != TokenKind::Minus ||
        !isTerm(parts[0]) || !isTerm(parts[1]))
        return std::nullopt;
    return Gap{parts[0], parts[1]};
}

std::string ComparisonReader::term(ExpressionId id) const {
    if (tree_[id].kind != Kind::Ahead) return written(id);
    const std::string event = written(tree_[id].operands[0]);
    const Expression& steps = tree_[tree_[id].operands[1]];
    const auto count = steps.kind == Kind::Number ? tree_.numbers[steps.value].toInt64() : std::nullopt;
    if (!count) return fmt::format("{} ({} steps on)", event, written(tree_[id].operands[1]));
    return *count == 0   ? event
           : *count == 1 ? "the next " + event
                         : fmt::format("the {} next {}", ordinal(*count), event);
}

std::string ComparisonReader::amount(ExpressionId id) const {
    const Expression& expression = tree_[id];
    if (expression.kind == Kind::Lambda) return "one cycle time";
    const bool figure =
        tree_[expression.kind == Kind::Negative ? expression.operands[0] : id].kind == Kind::Number;
    return figure && !unit_.empty() ? fmt::format("{} {}", written(id), unit_) : term(id);
}

std::string ComparisonReader::order(Gap gap, Comparison comparison) const {
    return fmt::format("{} comes {} {}", term(gap.later), orderOf(comparison), term(gap.earlier));
}

/// That `value` is as large as `extent` says.
std::string ComparisonReader::measured(ExpressionId value, const std::string& extent) const {
    if (const auto gap = gapIn(value))
        return fmt::format("{} comes {} after {}", term(gap->later), extent, term(gap->earlier));
    if (const auto gap = tree_[value].kind == Kind::Abs ? gapIn(tree_[value].operands[0]) : std::nullopt)
        return fmt::format("{} and {} are {} apart", term(gap->later), term(gap->earlier), extent);
    return fmt::format("{} is {}", term(value), extent);
}

std::string ComparisonReader::link(ExpressionId left, Comparison comparison, ExpressionId right) const {
    if (isTerm(left) && isTerm(right)) return order({left, right}, comparison);
    if (isConstant(left) && !isConstant(right)) return link(right, mirrored(comparison), left);

    const Expression& bound = tree_[right];
    const auto extent = [this](Comparison how, ExpressionId id) {
        return fmt::format("{} {}", extentOf(how), amount(id));
    };
    if (const auto gap = gapIn(left)) {
        if (bound.kind == Kind::Number && tree_.numbers[bound.value] == 0) return order(*gap, comparison);
        if (bound.kind == Kind::Negative && isConstant(right))
            return fmt::format("{} comes {} before {}", term(gap->later),
                               extent(mirrored(comparison), bound.operands[0]), term(gap->earlier));
    }
    // a <= b + 5
    if (isTerm(left) && bound.kind == Kind::Sum && bound.operands.size() == 2 && isTerm(bound.operands[0]) &&
        isConstant(bound.operands[1])) {
        const bool after = tree_[bound.operands[1]].joint == TokenKind::Plus;
        return fmt::format("{} comes {} {} {}", term(left),
                           extent(after ? comparison : mirrored(comparison), bound.operands[1]),
                           after ? "after" : "before", term(bound.operands[0]));
    }
    return isConstant(right) ? measured(left, extent(comparison, right))
                             : fmt::format("{} is {}", term(left), extent(comparison, right));
}

std::vector<std::string> ComparisonReader::clauses(const Expression& chain) const {
    const std::vector<ExpressionId>& sides = chain.operands;
    const auto before = [&](std::size_t i) { return comparisonOf(tree_[sides[i]].joint); };
    if (sides.size() == 3 && isConstant(sides[0]) && isConstant(sides[2]))
        return {measured(sides[1], fmt::format("{} {} and {} {}", extentOf(mirrored(before(1))),
                                               amount(sides[0]), extentOf(before(2)), amount(sides[2])))};
    std::vector<std::string> all;
    for (std::size_t i = 1; i < sides.size(); ++i) all.push_back(link(sides[i - 1], before(i), sides[i]));
    return all;
}

} // namespace headway::syntax
