#include "core/io/source_lexer.h"

#include <algorithm>

#include "core/io/text.h"

namespace headway {

namespace {

using Kind = SourceToken::Kind;
constexpr std::size_t none = std::string_view::npos;
constexpr std::string_view minus = "−";

bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

bool isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
           static_cast<unsigned char>(c) >= 0x80;
}

std::size_t wordLength(std::string_view text) {
    std::size_t length = 1;
    for (; length < text.size(); ++length) {
        const std::string_view rest = text.substr(length);
        const bool dotted = rest[0] == '.' && rest.size() > 1 && isLetter(rest[1]);
        if (!(isLetter(rest[0]) || isDigit(rest[0]) || dotted) ||
            trimmedStart(rest.substr(0, 3)).size() < rest.substr(0, 3).size())
            break;
    }
    return length;
}

/// In Scilab a percent sign begins a constant, and in MATLAB a comment.
bool isScilabConstant(std::string_view text) {
    const std::string_view word = text.substr(0, wordLength(text));
    return word == "%inf" || word == "%nan" || word == "%eps" || word == "%0" || word == "%1";
}

} // namespace

SourceToken SourceLexer::next() const {
    SourceLexer ahead = *this;
    ahead.advance();
    return ahead.token_;
}

bool SourceLexer::accept(std::string_view sign) {
    if (!token_.is(sign)) return false;
    advance();
    return true;
}

void SourceLexer::skipLineEnds() {
    while (token_.kind == Kind::LineEnd) advance();
}

void SourceLexer::skipPast(std::string_view end) {
    const std::size_t found = text_.find(end, at_ + end.size());
    at_ = found == none ? text_.size() : found + end.size();
}

void SourceLexer::skipPrompt() {
    const std::string_view rest = text_.substr(at_);
    python_ |= rest.starts_with(">>>");
    if (python_ && rest.starts_with("... ")) at_ += 4;
    for (const std::string_view prompt : {">>>", ">>", "-->", "julia>", "> "}) {
        if (!rest.starts_with(prompt)) continue;
        at_ += prompt.size();
        return;
    }
    const std::size_t end = rest.substr(0, 16).find(rest.starts_with("octave") ? '>' : ':');
    if (end != none && (rest.starts_with("In [") || rest.starts_with("Out[") || rest.starts_with("octave:")))
        at_ += end + 1;
}

bool SourceLexer::skipComment() {
    const std::string_view rest = text_.substr(at_);
    if (rest.empty() || std::string_view("%#/\"").find(rest[0]) == none) return false;
    for (const auto& [open, close] : {std::pair("%{\n", "%}"), std::pair("#{\n", "#}"), std::pair("/*", "*/"),
                                      std::pair("\"\"\"", "\"\"\"")}) {
        if (!rest.starts_with(open)) continue;
        skipPast(close);
        return true;
    }
    if (rest.starts_with("#=") && !rest.starts_with("#==")) {
        skipPast("=#");
        return true;
    }
    // Julia writes a fraction as 11//2, and Scilab's max-plus toolbox a matrix as #([…]).
    const bool fraction = at_ > 0 && isDigit(text_[at_ - 1]) && rest.size() > 2 && isDigit(rest[2]);
    const bool comment = (rest[0] == '#' && !rest.starts_with("#([")) ||
                         (rest[0] == '%' && !isScilabConstant(rest)) || (rest.starts_with("//") && !fraction);
    if (comment) at_ = std::min(text_.find('\n', at_), text_.size());
    return comment;
}

void SourceLexer::scanNumber() {
    for (++at_; at_ < text_.size() && !text_.substr(at_).starts_with(".."); ++at_) {
        const char c = text_[at_];
        const bool exponentSign =
            (c == '-' || c == '+') && std::string_view("eEdD").find(text_[at_ - 1]) != none;
        if (!isDigit(c) && c != '.' && !exponentSign &&
            !(isLetter(c) && static_cast<unsigned char>(c) < 0x80))
            break;
    }
}

bool SourceLexer::scanString() {
    const char quote = text_[at_];
    // Straight after a value, an apostrophe transposes it.
    const char before = at_ > 0 ? text_[at_ - 1] : ' ';
    if (quote == '\'' &&
        (isLetter(before) || isDigit(before) || std::string_view("]).'").find(before) != none))
        return false;
    const std::size_t end = text_.find_first_of(quote == '"' ? "\"\n" : "'\n", at_ + 1);
    if (end == none || text_[end] != quote) return false;
    at_ = end + 1;
    return true;
}

Kind SourceLexer::scan() {
    const std::string_view rest = text_.substr(at_);
    if (rest.empty()) return Kind::End;
    const char c = rest[0];
    if (isDigit(c) || (c == '.' && rest.size() > 1 && isDigit(rest[1]))) {
        scanNumber();
        return Kind::Number;
    }
    if (rest.starts_with("..")) {
        at_ += rest.starts_with("...") ? 3 : 2;
        return Kind::Dots;
    }
    if ((c == '"' || c == '\'') && scanString()) return Kind::String;
    if ((isLetter(c) && !rest.starts_with(minus)) || c == '%' || c == '#') {
        at_ += wordLength(rest);
        return Kind::Word;
    }
    at_ += rest.starts_with(minus)                                                      ? minus.size()
           : rest.starts_with("<-") || rest.starts_with("//") || rest.starts_with("==") ? 2
                                                                                        : 1;
    return c == '\n' ? Kind::LineEnd : Kind::Sign;
}

SourceToken SourceLexer::advance() {
    const SourceToken left = token_;
    const std::size_t end = at_;
    if (left.kind == Kind::LineEnd) skipPrompt();
    do {
        while (at_ < text_.size() && text_[at_] != '\n') {
            const std::string_view next =
                text_.substr(at_, static_cast<unsigned char>(text_[at_]) < 0x80 ? 1 : 3);
            if (trimmedStart(next).size() == next.size()) break;
            at_ += text_.substr(at_).starts_with("\u00a0") ? 2 : next.size();
        }
    } while (skipComment());
    const std::size_t start = at_;
    const Kind kind = scan();
    std::string_view text = text_.substr(start, at_ - start);
    if (kind == Kind::String) text = text.substr(1, text.size() - 2);
    token_ = {kind, text == minus ? "-" : text, start, start > end || left.kind == Kind::LineEnd};
    return left;
}

} // namespace headway
