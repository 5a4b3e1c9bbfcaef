#pragma once

#include <string_view>

namespace headway {

struct SourceToken {
    enum class Kind { End, LineEnd, Number, Word, String, Dots, Sign };

    Kind kind = Kind::End;
    /// Of a String, without its quotes.
    std::string_view text;
    std::size_t offset = 0;
    bool afterBlank = false;

    bool is(std::string_view sign) const { return kind == Kind::Sign && text == sign; }
    /// Whether it is one of the single characters in `signs`.
    bool isOneOf(std::string_view signs) const {
        return kind == Kind::Sign && text.size() == 1 && signs.find(text[0]) != std::string_view::npos;
    }
};

/// The tokens that MATLAB, Scilab, Python, Julia and R have in common, without comments and prompts.
class SourceLexer {
public:
    explicit SourceLexer(std::string_view text) : text_(text) { advance(); }

    const SourceToken& token() const { return token_; }
    SourceToken next() const;
    /// Returns the token that it leaves.
    SourceToken advance();
    bool accept(std::string_view sign);
    void skipLineEnds();

private:
    void skipPrompt();
    bool skipComment();
    void skipPast(std::string_view end);
    SourceToken::Kind scan();
    void scanNumber();
    bool scanString();

    std::string_view text_;
    std::size_t at_ = 0;
    SourceToken token_{.kind = SourceToken::Kind::LineEnd};
    /// Whether Python's prompt has been seen, which makes "..." at the start of a line one too.
    bool python_ = false;
};

} // namespace headway
