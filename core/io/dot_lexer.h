#pragma once

#include <string>
#include <string_view>

namespace headway {

struct DotToken {
    enum class Kind { End, Word, Quoted, Sign };

    Kind kind = Kind::End;
    /// Without quotes, escapes and HTML tags.
    std::string text;
    std::size_t offset = 0;

    bool is(std::string_view sign) const { return kind == Kind::Sign && text == sign; }
    bool isId() const { return kind == Kind::Word || kind == Kind::Quoted; }
    bool isKeyword(std::string_view keyword) const;
};

/// Boost's reader of DOT forgets the order of the nodes and names no places, and Graphviz's has a licence
/// that we cannot use. Throws InputError.
class DotLexer {
public:
    DotLexer(std::string_view text, std::string fileName);

    const DotToken& token() const { return token_; }
    /// Returns the token that it leaves.
    DotToken advance();
    bool accept(std::string_view sign);
    [[noreturn]] void fail(std::size_t offset, std::string cause) const;

private:
    void skipBlanks();
    void scanQuoted(std::string& text);
    void scanHtml(std::string& text);

    std::string_view text_;
    std::string fileName_;
    std::size_t at_ = 0;
    DotToken token_;
};

} // namespace headway
