#include "core/spec/expression_parser.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/base/diagnostic.h"
#include "core/base/limits.h"

namespace headway::syntax {

namespace {

using enum TokenKind;

/// Bounds recursion here and in whatever walks the tree. The limit itself is on the operators above a
/// comparison, and is applied once names are expanded; this leaves room for the comparison's own parts.
constexpr int mostHeight = limits::nesting + 8;

Op opOf(TokenKind kind) {
    switch (kind) {
        case And: return Op::And;
        case Or: return Op::Or;
        case Implies: return Op::Implies;
        case Iff: return Op::Iff;
        case Until: return Op::Until;
        case WeakUntil: return Op::WeakUntil;
        default: return Op::Release;
    }
}

std::string_view lettersOf(std::string_view spelling) {
    if (spelling == "○") return "X";
    if (spelling == "◇" || spelling == "<>") return "F";
    return spelling == "□" || spelling == "[]" ? "G" : spelling;
}

Op opOf(char letter, bool bounded) {
    if (letter == 'X') return Op::Next;
    if (letter == 'F') return bounded ? Op::FinallyWithin : Op::Finally;
    return bounded ? Op::GloballyWithin : Op::Globally;
}

/// Help for those who come from other notations.
std::string_view adviceOn(std::string_view spelling) {
    if (spelling == "and" || spelling == "AND") return "; “and” is written &";
    if (spelling == "or" || spelling == "OR") return "; “or” is written |";
    if (spelling == "<>") return "; “not equal” is written !=";
    if (spelling == "“" || spelling == "”") return "; names take straight double quotes";
    if (spelling == ";") return "; statements need nothing between them";
    return {};
}

} // namespace

bool ExpressionParser::accept(TokenKind kind) {
    if (peek().kind != kind) return false;
    take();
    return true;
}

void ExpressionParser::expect(TokenKind kind, std::string_view wanted) {
    if (!accept(kind)) throw unexpected(wanted);
}

Fault ExpressionParser::unexpected(std::string_view wanted) const {
    const Token& found = peek();
    const std::string_view spelling = slice(text_, found.range);
    if (found.kind == UnclosedName) return {found.range, "this name lacks its closing double quote"};
    const bool ended = found.kind == End || classOf(found.kind) == TokenClass::Statement;
    if (!ended)
        return {found.range,
                fmt::format("expected {}, not {}{}", wanted, cited(spelling), adviceOn(spelling))};
    if (position_ == 0 || tree_.tokens[position_ - 1].kind == End)
        return {found.range, fmt::format("expected {}", wanted)};
    const TextRange last = tree_.tokens[position_ - 1].range;
    return {last, fmt::format("expected {} after {}", wanted, cited(slice(text_, last)))};
}

Symbol ExpressionParser::takeName() {
    const auto [entry, added] =
        symbols_.try_emplace(nameIn(slice(text_, take().range)), static_cast<Symbol>(tree_.names.size()));
    if (added) tree_.names.push_back(entry->first);
    return entry->second;
}

ExpressionId ExpressionParser::add(Expression expression) {
    for (const ExpressionId id : expression.operands)
        expression.height = std::max(expression.height, static_cast<std::int16_t>(tree_[id].height + 1));
    if (expression.height > mostHeight) throw tooDeep(expression.range);
    if (tree_.expressions.size() % 4096 == 0) task_.poll();
    tree_.expressions.push_back(std::move(expression));
    return static_cast<ExpressionId>(tree_.expressions.size()) - 1;
}

void ExpressionParser::open() {
    if (++openBrackets_ > limits::nesting) throw tooDeep(peek().range);
    take();
}

void ExpressionParser::close(TokenKind kind, std::string_view spelling) {
    if (!accept(kind)) throw unexpected(cited(spelling));
    --openBrackets_;
}

ExpressionParser::Level ExpressionParser::levelOf(TokenKind kind) {
    switch (kind) {
        case Implies:
        case Iff: return Level::Implication;
        case Or: return Level::Or;
        case And: return Level::And;
        case Until:
        case WeakUntil:
        case Release: return Level::Until;
        case In: return Level::Comparison;
        case Plus:
        case Minus: return Level::Sum;
        case Times:
        case Divide: return Level::Product;
        default: return classOf(kind) == TokenClass::Comparison ? Level::Comparison : Level::None;
    }
}

ExpressionId ExpressionParser::expression() {
    openBrackets_ = openOperators_ = 0;
    return binary(Level::Implication);
}

ExpressionId ExpressionParser::binary(Level loosest) {
    const int begin = peek().range.begin;
    ExpressionId left = operand();
    while (levelOf(peek().kind) != Level::None && levelOf(peek().kind) >= loosest) left = infix(left, begin);
    return left;
}

ExpressionId ExpressionParser::nested(Level loosest) {
    if (++openOperators_ > mostHeight) throw tooDeep(peek().range);
    const ExpressionId id = binary(loosest);
    --openOperators_;
    return id;
}

ExpressionId ExpressionParser::infix(ExpressionId left, int begin) {
    const TokenKind first = peek().kind;
    const Level level = levelOf(first);
    Expression joined{.op = opOf(first), .operands = {left}};
    if (accept(In)) {
        joined.kind = Kind::Member;
        joined.operands.push_back(set());
    } else if (level == Level::Implication || level == Level::Until) {
        take();
        joined.operands.push_back(nested(level));
    } else {
        if (level == Level::Comparison) joined.kind = Kind::Chain;
        if (level == Level::Sum) joined.kind = Kind::Sum;
        if (level == Level::Product) joined.kind = Kind::Product;
        // One node takes the whole run, so that a long flat chain is not a deep tree.
        while (levelOf(peek().kind) == level && peek().kind != In) {
            const TokenKind joint = take().kind;
            joined.operands.push_back(nested(static_cast<Level>(static_cast<int>(level) + 1)));
            tree_.expressions[joined.operands.back()].joint = joint;
        }
    }
    joined.range = since(begin);
    return add(std::move(joined));
}

ExpressionId ExpressionParser::operand() {
    const Token first = peek();
    Expression parsed;
    switch (first.kind) {
        case Name: return term();
        case Number: return number();
        case Temporal: return temporal();
        case Forall:
        case Exists: return quantifier();
        case Events:
        case OpenBrace: return set();
        case Plus: take(); return nested(Level::Sign);
        case OpenParen: {
            open();
            const ExpressionId inner = binary(Level::Implication);
            close(CloseParen, ")");
            return inner;
        }
        case True:
        case False: parsed.op = take().kind == True ? Op::True : Op::False; break;
        case Lambda:
            take();
            parsed.kind = Kind::Lambda;
            break;
        case Not:
            take();
            parsed.op = Op::Not;
            parsed.operands.push_back(nested(Level::Comparison));
            break;
        case Minus:
            take();
            parsed.kind = Kind::Negative;
            parsed.operands.push_back(nested(Level::Sign));
            break;
        case Abs:
            take();
            if (peek().kind != OpenParen) throw unexpected("“(”");
            parsed.kind = Kind::Abs;
            parsed.operands.push_back(operand());
            break;
        default: throw unexpected("an event, a number or a formula");
    }
    parsed.range = since(first.range.begin);
    return add(std::move(parsed));
}

ExpressionId ExpressionParser::temporal() {
    const TextRange word = take().range;
    const std::string_view letters = lettersOf(slice(text_, word));
    std::vector<ExpressionId> bounds = stepBounds(letters.back());
    ExpressionId inner = nested(Level::Comparison);
    for (int i = static_cast<int>(letters.size()) - 1; i >= 0; --i) {
        std::vector<ExpressionId> operands = std::exchange(bounds, {});
        const Op op = opOf(letters[i], !operands.empty());
        operands.insert(operands.begin(), inner);
        inner = add({.op = op, .range = since(word.begin + i), .operands = std::move(operands)});
    }
    return inner;
}

std::vector<ExpressionId> ExpressionParser::stepBounds(char letter) {
    if (peek().kind != OpenBracket) return {};
    open();
    std::vector<ExpressionId> bounds{nested(Level::Sum)};
    if (letter != 'X') {
        if (!accept(Dots)) throw unexpected(fmt::format("a range of steps, as in {}[0..5]", letter));
        bounds.push_back(nested(Level::Sum));
    }
    close(CloseBracket, "]");
    return bounds;
}

ExpressionId ExpressionParser::quantifier() {
    const Token first = take();
    std::vector<ExpressionId> operands;
    do {
        std::vector<Expression> binders;
        do {
            if (peek().kind != Name) throw unexpected("a name for the variable");
            const TextRange range = peek().range;
            binders.push_back({.kind = Kind::Binder, .value = takeName(), .range = range});
        } while (accept(Comma));
        expect(In, "“in” and a set");
        const ExpressionId domain = set();
        for (Expression& binder : binders) {
            binder.operands = {domain};
            operands.push_back(add(std::move(binder)));
        }
    } while (accept(Comma));
    operands.push_back(accept(Where) ? nested(Level::Implication) : add({.op = Op::True}));
    expect(Colon, "“:”");
    operands.push_back(nested(Level::Implication));
    return add({.kind = first.kind == Forall ? Kind::Forall : Kind::Exists,
                .range = since(first.range.begin),
                .operands = std::move(operands)});
}

ExpressionId ExpressionParser::term() {
    const TextRange name = peek().range;
    const ExpressionId event = add({.kind = Kind::Name, .value = takeName(), .range = name});
    ExpressionId steps = 0;
    if (peek().kind == Prime) {
        int primes = 0;
        while (accept(Prime)) ++primes;
        steps = constant(primes, since(name.end));
    } else if (peek().kind == OpenBracket) {
        open();
        steps = nested(Level::Sum);
        close(CloseBracket, "]");
    } else if (peek().kind == OpenParen) {
        if (slice(text_, tree_.tokens[position_ + 1].range) != "k")
            throw Fault{name, fmt::format("{} is not an operator; a step of an event is written {}(k+1)",
                                          cited(slice(text_, name)), slice(text_, name))};
        steps = stepArgument();
    } else {
        return event;
    }
    return add({.kind = Kind::Ahead, .range = since(name.begin), .operands = {event, steps}});
}

/// `(k)` or `(k + 2)`.
ExpressionId ExpressionParser::stepArgument() {
    open();
    const TextRange k = take().range;
    const ExpressionId steps = levelOf(peek().kind) == Level::Sum ? nested(Level::Sum) : constant(0, k);
    close(CloseParen, ")");
    return steps;
}

ExpressionId ExpressionParser::set() {
    const TextRange first = peek().range;
    if (accept(Events)) return add({.kind = Kind::AllEvents, .range = first});
    if (peek().kind == Name) return add({.kind = Kind::Name, .value = takeName(), .range = first});
    if (peek().kind != OpenBrace) throw unexpected("an event or a set");
    open();
    Expression members{.kind = Kind::List};
    while (peek().kind != CloseBrace) {
        members.operands.push_back(set());
        if (!accept(Comma)) break;
    }
    close(CloseBrace, "}");
    members.range = since(first.begin);
    return add(std::move(members));
}

ExpressionId ExpressionParser::list() {
    openBrackets_ = 0;
    const int begin = peek().range.begin;
    std::vector<ExpressionId> members{set()};
    while (accept(Comma)) members.push_back(set());
    return add({.kind = Kind::List, .range = since(begin), .operands = std::move(members)});
}

ExpressionId ExpressionParser::number() {
    const TextRange range = take().range;
    try {
        if (const auto value = Rational::parse(slice(text_, range))) return constant(*value, range);
    } catch (const InputError& error) {
        throw Fault{range, error.diagnostic().cause};
    }
    throw Fault{range, cited(slice(text_, range)) + " is not a number"};
}

ExpressionId ExpressionParser::constant(Rational value, TextRange range) {
    tree_.numbers.push_back(std::move(value));
    return add({.kind = Kind::Number, .value = static_cast<int>(tree_.numbers.size()) - 1, .range = range});
}

} // namespace headway::syntax
