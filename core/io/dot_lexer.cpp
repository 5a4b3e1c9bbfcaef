#include "core/io/dot_lexer.h"

#include <utility>

#include "core/io/text.h"

namespace headway {

namespace {

constexpr std::size_t none = std::string_view::npos;

bool isWordCharacter(char c) {
    return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
           c == '.' || static_cast<unsigned char>(c) >= 0x80;
}

} // namespace

bool DotToken::isKeyword(std::string_view keyword) const {
    return kind == Kind::Word && text.size() == keyword.size() && lowered(text) == keyword;
}

DotLexer::DotLexer(std::string_view text, std::string fileName)
    : text_(text), fileName_(std::move(fileName)) {
    advance();
}

void DotLexer::fail(std::size_t offset, std::string cause) const {
    throw InputError({placeIn(text_, offset, fileName_), std::move(cause)});
}

bool DotLexer::accept(std::string_view sign) {
    if (!token_.is(sign)) return false;
    advance();
    return true;
}

void DotLexer::skipBlanks() {
    while (true) {
        const std::string_view rest = trimmedStart(text_.substr(at_));
        at_ = text_.size() - rest.size();
        const bool block = rest.starts_with("/*");
        if (!block && !rest.starts_with("//") && !rest.starts_with('#')) return;
        const std::size_t end = block ? rest.find("*/", 2) : rest.find('\n');
        if (block && end == none) fail(at_, "this comment is never closed");
        at_ += block ? end + 2 : std::min(end, rest.size());
    }
}

void DotLexer::scanQuoted(std::string& text) {
    const std::size_t start = at_;
    for (++at_; at_ < text_.size(); ++at_) {
        if (text_[at_] == '"') {
            ++at_;
            return;
        }
        constexpr std::string_view escapes = "\"\\nlr\n";
        const std::size_t escape =
            text_[at_] == '\\' && at_ + 1 < text_.size() ? escapes.find(text_[at_ + 1]) : none;
        if (escape == none) {
            text += text_[at_];
        } else if (text_[++at_] != '\n') {
            text += "\"\\\n\n\r"[escape];
        }
    }
    fail(start, "this text has no closing quote");
}

void DotLexer::scanHtml(std::string& text) {
    const std::size_t start = at_;
    int depth = 0;
    do {
        if (at_ == text_.size()) fail(start, "this < is never closed");
        const char c = text_[at_++];
        depth += (c == '<') - (c == '>');
        if (depth == 1 && c != '<' && c != '>') text += c;
    } while (depth > 0);
}

DotToken DotLexer::advance() {
    skipBlanks();
    DotToken next{.offset = at_};
    const std::string_view rest = text_.substr(at_);
    if (rest.starts_with('"')) {
        next.kind = DotToken::Kind::Quoted;
        scanQuoted(next.text);
        for (skipBlanks(); text_.substr(at_).starts_with('+'); skipBlanks()) {
            ++at_;
            skipBlanks();
            if (!text_.substr(at_).starts_with('"')) fail(at_, "expected text in quotes after +");
            scanQuoted(next.text);
        }
    } else if (rest.starts_with('<')) {
        next.kind = DotToken::Kind::Quoted;
        scanHtml(next.text);
    } else if (!rest.empty()) {
        const bool arrow = rest.starts_with("->") || rest.starts_with("--");
        const bool word = !arrow && (isWordCharacter(rest[0]) || rest[0] == '-');
        std::size_t length = arrow ? 2 : 1;
        while (word && length < rest.size() && isWordCharacter(rest[length]) &&
               !rest.substr(length).starts_with("\u00a0"))
            ++length;
        next.kind = word ? DotToken::Kind::Word : DotToken::Kind::Sign;
        next.text = rest.substr(0, length);
        at_ += length;
    }
    return std::exchange(token_, std::move(next));
}

} // namespace headway
