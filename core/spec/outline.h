#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/spec/lexer.h"

namespace headway {

/// Where a sheet's statements stand, from its tokens alone: quick enough for each keystroke, and as good on
/// broken text as on sound.
class Outline {
public:
    struct Entry {
        TokenKind keyword = TokenKind::Spec;
        /// Empty for `start` and `init`, and while it has not been typed.
        std::string name;
        TextRange range;
    };

    explicit Outline(std::string text = {});

    const std::string& text() const { return text_; }
    const std::vector<Entry>& entries() const { return entries_; }
    /// The statement that byte `offset` is in, or follows on the same line; null if there is none.
    const Entry* at(int offset) const;
    const Entry* find(TokenKind keyword, std::string_view name) const;

    struct Brackets {
        TextRange near;
        /// Nothing if it has no partner of its kind.
        std::optional<TextRange> far;
    };
    /// The bracket just before or after byte `offset`.
    std::optional<Brackets> bracketsAt(int offset) const;

    /// The comparison at byte `offset`, behind the heads of the quantifiers around it, as a formula of its
    /// own.
    std::optional<std::string> comparisonAt(int offset) const;

private:
    std::string text_;
    std::vector<Entry> entries_;
};

} // namespace headway
