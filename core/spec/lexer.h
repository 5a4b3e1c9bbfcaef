#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/spec/formula.h"

namespace headway {

/// Kinds of one class stand together, so that classOf() can go by ranges.
enum class TokenKind : std::uint8_t {
    End,
    Invalid,      ///< a character that means nothing here
    UnclosedName, ///< a double quote and the rest of its line
    Comment,
    Name,
    Number,

    Set,
    Let,
    Start,
    Init,
    Spec,

    Forall,
    Exists,
    In,
    Where,
    True,
    False,
    Abs,
    Lambda,
    Events,

    Temporal, ///< X, F or G in any spelling, or several letters run together
    Until,
    WeakUntil,
    Release,

    Not,
    And,
    Or,
    Implies,
    Iff,

    Less,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Greater,

    Plus,
    Minus,
    Times,
    Divide,
    Prime,
    Comma,
    Colon,
    Dots,
    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
};

enum class TokenClass {
    Fault,
    Comment,
    Name,
    Number,
    Statement,
    Keyword,
    Temporal,
    Logic,
    Comparison,
    Punctuation
};

TokenClass classOf(TokenKind kind);
/// For a token of TokenClass::Comparison.
Comparison comparisonOf(TokenKind kind);
bool opensBracket(TokenKind kind);
bool closesBracket(TokenKind kind);

struct Token {
    TokenKind kind = TokenKind::End;
    TextRange range;
};

inline std::string_view slice(std::string_view text, TextRange range) {
    return text.substr(range.begin, range.end - range.begin);
}

/// The first token at or after byte `from`. Any bytes will do, and no token spans lines, so an editor can
/// read each line alone.
Token nextToken(std::string_view text, int from = 0);

/// All tokens but comments, and then End.
std::vector<Token> tokenize(std::string_view text);

/// The name that a Name token spells, without quotes and escapes.
std::string nameIn(std::string_view spelling);

/// The words that are not names.
std::vector<std::string_view> keywords();

} // namespace headway
