#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/diagnostic.h"
#include "core/base/task.h"
#include "core/spec/lexer.h"

/// A sheet as it was written: names are not looked up, and quantifiers not expanded.
namespace headway::syntax {

/// An index into Tree::expressions.
using ExpressionId = int;
/// An index into Tree::names. Equal names have one symbol.
using Symbol = int;

/// Numbers, formulas and sets share one grammar, since a parenthesis or a name may begin any of them.
enum class Kind : std::uint8_t {
    Number, ///< Tree::numbers[value]
    Lambda,
    Name,  ///< Tree::names[value]
    Ahead, ///< an event and a number of steps
    Negative,
    Abs,
    Sum, ///< operands after their Expression::joint, as in Product and Chain
    Product,
    Chain,  ///< of comparisons
    Member, ///< an event `in` a set
    Logic,  ///< Expression::op; the bounds of a temporal operator follow its operand
    Forall, ///< binders, the `where` condition and the body, as has Exists
    Exists,
    Binder, ///< the variable Tree::names[value], over a set
    List,   ///< the union of events and sets
    AllEvents,
};

struct Expression {
    Kind kind = Kind::Logic;
    /// The operator between this operand and the one before it.
    TokenKind joint = TokenKind::End;
    /// The longest way down to a leaf.
    std::int16_t height = 0;
    Op op = Op::True;
    int value = 0;
    TextRange range;
    std::vector<ExpressionId> operands;
};

/// What is wrong with a statement. It is thrown to leave that statement, and never leaves the parser.
struct Fault {
    TextRange range;
    std::string cause;
    /// Set if the cause is a name that means nothing.
    std::optional<Symbol> unknown;
};

struct Statement {
    /// Set, Let, Start, Init or Spec; Invalid for text that begins with none of them.
    TokenKind keyword = TokenKind::Invalid;
    TextRange range;
    std::optional<Symbol> name;
    TextRange nameRange;
    /// Exactly one of these two is set.
    std::optional<ExpressionId> body;
    std::optional<Fault> fault;
};

struct Tree {
    std::vector<Token> tokens;
    std::vector<Expression> expressions;
    std::vector<std::string> names;
    std::vector<Rational> numbers;
    std::vector<Statement> statements;

    const Expression& operator[](ExpressionId id) const { return expressions[id]; }
};

/// Parses each statement, going on with the next after a fault. If `formulaAt` is given, the text from that
/// byte on is one bare expression, which becomes the last statement: a spec without a name.
Tree parse(std::string_view text, std::optional<int> formulaAt = {}, const Task& task = {});

/// The fault of nesting past the limit.
Fault tooDeep(TextRange range);

} // namespace headway::syntax
