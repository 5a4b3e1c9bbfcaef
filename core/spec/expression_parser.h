#pragma once

#include <unordered_map>

#include "core/spec/syntax.h"

namespace headway::syntax {

/// Reads expressions from a tree's tokens into that tree, by precedence climbing. Throws Fault.
class ExpressionParser {
public:
    ExpressionParser(std::string_view text, Tree& tree, const Task& task)
        : text_(text), tree_(tree), task_(task) {}

    ExpressionId expression();
    /// Events and sets, with commas between them.
    ExpressionId list();
    /// Takes the next token as a name, whatever its kind.
    Symbol takeName();

    int position() const { return position_; }
    void moveTo(int position) { position_ = position; }
    const Token& peek() const { return tree_.tokens[position_]; }
    const Token& take() { return tree_.tokens[peek().kind == TokenKind::End ? position_ : position_++]; }
    bool accept(TokenKind kind);
    void expect(TokenKind kind, std::string_view wanted);
    /// The fault of finding the next token in place of what was wanted.
    Fault unexpected(std::string_view wanted) const;
    /// From byte `begin` through the last token taken.
    TextRange since(int begin) const { return {begin, tree_.tokens[position_ - 1].range.end}; }

private:
    enum class Level { Implication, Or, And, Until, Comparison, Sum, Product, Sign, None };

    static Level levelOf(TokenKind kind);
    ExpressionId binary(Level loosest);
    ExpressionId nested(Level loosest);
    ExpressionId infix(ExpressionId left, int begin);
    ExpressionId operand();
    ExpressionId temporal();
    std::vector<ExpressionId> stepBounds(char letter);
    ExpressionId quantifier();
    ExpressionId term();
    ExpressionId stepArgument();
    ExpressionId set();
    ExpressionId number();
    ExpressionId constant(Rational value, TextRange range);
    ExpressionId add(Expression expression);
    void open();
    void close(TokenKind kind, std::string_view spelling);

    std::string_view text_;
    Tree& tree_;
    const Task& task_;
    std::unordered_map<std::string, Symbol> symbols_;
    int position_ = 0;
    int openBrackets_ = 0;
    int openOperators_ = 0;
};

} // namespace headway::syntax
