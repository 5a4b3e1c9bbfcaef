#include "core/spec/outline.h"

#include <algorithm>

#include "core/spec/syntax.h"

namespace headway {

namespace {

bool touches(TextRange range, int offset) {
    return range.begin <= offset && offset <= range.end;
}

bool pairUp(TokenKind opening, TokenKind closing) {
    return static_cast<int>(closing) == static_cast<int>(opening) + 1;
}

} // namespace

Outline::Outline(std::string text) : text_(std::move(text)) {
    using enum TokenKind;
    TokenKind previous = End;
    for (Token token = nextToken(text_); token.kind != End; token = nextToken(text_, token.range.end)) {
        if (token.kind == Comment) continue;
        const bool named = previous == Spec
                               ? token.kind == Name || nextToken(text_, token.range.end).kind == Colon
                               : token.kind == Name && (previous == Let || previous == Set);
        previous = named ? Name : token.kind;
        if (named) entries_.back().name = nameIn(slice(text_, token.range));
        if (classOf(previous) == TokenClass::Statement)
            entries_.push_back({.keyword = token.kind, .range = token.range});
        if (!entries_.empty()) entries_.back().range.end = token.range.end;
    }
}

const Outline::Entry* Outline::at(int offset) const {
    const auto next =
        std::ranges::upper_bound(entries_, offset, {}, [](const Entry& entry) { return entry.range.begin; });
    if (next == entries_.begin()) return nullptr;
    const Entry& entry = *std::prev(next);
    return static_cast<std::size_t>(offset) <= text_.find('\n', entry.range.end) ? &entry : nullptr;
}

const Outline::Entry* Outline::find(TokenKind keyword, std::string_view name) const {
    const auto found = std::ranges::find_if(
        entries_, [&](const Entry& entry) { return entry.keyword == keyword && entry.name == name; });
    return found == entries_.end() ? nullptr : &*found;
}

std::optional<Outline::Brackets> Outline::bracketsAt(int offset) const {
    const Entry* entry = at(offset);
    if (entry == nullptr) return std::nullopt;
    std::optional<Brackets> found;
    std::vector<Token> open;
    for (Token token = nextToken(text_, entry->range.begin); token.range.begin < entry->range.end;
         token = nextToken(text_, token.range.end)) {
        if (!opensBracket(token.kind) && !closesBracket(token.kind)) continue;
        if (!found && touches(token.range, offset)) found = {.near = token.range};
        if (opensBracket(token.kind)) {
            open.push_back(token);
        } else if (!open.empty() && pairUp(open.back().kind, token.kind)) {
            if (found && found->near == token.range) return Brackets{token.range, open.back().range};
            if (found && found->near == open.back().range) return Brackets{found->near, token.range};
            open.pop_back();
        }
    }
    return found;
}

std::optional<std::string> Outline::comparisonAt(int offset) const {
    using syntax::Kind;
    const Entry* entry = at(offset);
    if (entry == nullptr) return std::nullopt;
    const std::string_view statement = slice(text_, entry->range);
    const syntax::Tree tree = syntax::parse(statement);
    offset -= entry->range.begin;

    std::string heads;
    for (std::optional id = tree.statements.front().body; id;) {
        const syntax::Expression& expression = tree[*id];
        if (!touches(expression.range, offset)) break;
        if (expression.kind == Kind::Chain) return heads.append(slice(statement, expression.range));
        if (expression.kind == Kind::Forall || expression.kind == Kind::Exists) {
            id = expression.operands.back();
            const std::string_view head = slice(statement, {expression.range.begin, tree[*id].range.begin});
            const std::vector<Token> tokens = tokenize(head);
            const auto colon = std::ranges::find(tokens, TokenKind::Colon, &Token::kind);
            heads.append(head.substr(0, colon->range.end)).append(" ");
        } else {
            const auto inner = std::ranges::find_if(
                expression.operands, [&](auto operand) { return touches(tree[operand].range, offset); });
            id = inner == expression.operands.end() ? std::nullopt : std::optional(*inner);
        }
    }
    return std::nullopt;
}

} // namespace headway
