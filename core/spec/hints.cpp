#include "core/spec/hints.h"

#include <algorithm>
#include <numeric>

#include <fmt/core.h>

#include "core/spec/printing.h"

namespace headway::syntax {

namespace {

using enum TokenKind;

/// The most tokens that a name without its quotes is taken to fall into.
constexpr int longestName = 12;

bool joinsTerms(TokenKind kind) {
    return classOf(kind) == TokenClass::Comparison || (kind >= Plus && kind <= Comma);
}

/// Whether the word at `i` stands where only an event could.
bool standsAsEvent(const std::vector<Token>& tokens, int i) {
    const auto kindAt = [&](int at) { return at >= 0 && at < std::ssize(tokens) ? tokens[at].kind : End; };
    const bool stepFollows = kindAt(i + 1) == OpenBracket && kindAt(i + 3) == CloseBracket;
    const TokenKind next = kindAt(i + (stepFollows ? 4 : 1));
    const TokenKind previous = kindAt(i - 1);
    return joinsTerms(next) || closesBracket(next) || previous == Start || previous == OpenBrace ||
           (joinsTerms(previous) && previous != Prime && kindAt(i - 3) != Let);
}

std::optional<Fault> missingQuotes(const Fault& fault, const Statement& statement,
                                   const std::vector<Token>& tokens, std::string_view text,
                                   const EventIndex& events) {
    const auto indexOf = [&](int byte) {
        const auto before = [&](const Token& token) { return token.range.begin < byte; };
        return static_cast<int>(std::ranges::partition_point(tokens, before) - tokens.begin());
    };
    const int first = std::max(indexOf(statement.range.begin), indexOf(fault.range.begin) - longestName);
    const int last = std::min(indexOf(fault.range.end), indexOf(fault.range.begin) + longestName);
    const int end = indexOf(statement.range.end);
    for (int i = first; i <= last && i < end; ++i) {
        for (int j = std::min(i + longestName, end) - 1; j >= i; --j) {
            const TextRange range{tokens[i].range.begin, tokens[j].range.end};
            const std::string_view name = slice(text, range);
            if (!events.contains(name) || quoteName(name) == name) continue;
            const bool fits = i == j && tokens[i].kind != Number
                                  ? standsAsEvent(tokens, i)
                                  : range.begin <= fault.range.begin && fault.range.begin < range.end;
            if (!fits) continue;
            return Fault{range, fmt::format("to name the event {}, put it in double quotes: {}", cited(name),
                                            quoteName(name))};
        }
    }
    return std::nullopt;
}

/// Insertions, deletions and replacements, with case aside.
std::size_t editDistance(std::string_view a, std::string_view b) {
    const auto lower = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t replaced = diagonal + (lower(letter) == lower(b[j - 1]) ? 0 : 1);
            diagonal = std::exchange(row[j], std::min({replaced, row[j] + 1, row[j - 1] + 1}));
        }
    }
    return row.back();
}

/// The one name that is nearest to `name`, if it is near.
std::optional<std::string> nearestName(std::string_view name, const Tree& tree, const EventIndex& events) {
    if (name.size() > 100) return std::nullopt;
    std::size_t best = std::min<std::size_t>(name.size() / 3, 3);
    std::vector<std::string_view> nearest;
    const auto consider = [&](std::string_view other) {
        if (other.size() > name.size() + best || name.size() > other.size() + best) return;
        const std::size_t distance = editDistance(name, other);
        if (distance < best) nearest.clear();
        if (distance <= best) nearest.push_back(other);
        best = std::min(best, distance);
    };
    for (const auto& entry : events) consider(entry.first);
    for (const Statement& statement : tree.statements)
        if (statement.name && statement.keyword != Spec) consider(tree.names[*statement.name]);
    return nearest.size() == 1 ? std::optional(quoteName(nearest.front())) : std::nullopt;
}

} // namespace

Fault withHint(Fault fault, const Statement& statement, const Tree& tree, std::string_view text,
               const EventIndex& events) {
    if (auto better = missingQuotes(fault, statement, tree.tokens, text, events)) return *better;
    if (!fault.unknown) return fault;
    const std::string& name = tree.names[*fault.unknown];
    if (const auto nearest = name == "λ" ? "lambda" : nearestName(name, tree, events))
        fault.cause += fmt::format("; did you mean {}?", *nearest);
    return fault;
}

} // namespace headway::syntax
