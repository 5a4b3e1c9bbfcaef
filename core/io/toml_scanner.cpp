#include "core/io/toml_scanner.h"

#include <QString>
#include <algorithm>
#include <charconv>

#include <fmt/core.h>

#include "core/base/limits.h"
#include "core/io/text.h"

namespace headway {

namespace {

bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

} // namespace

bool isBareKeyCharacter(char c) {
    return isDigit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '-';
}

bool TomlScanner::accept(std::string_view token) {
    if (peek() != token.front() || !text_.substr(at_).starts_with(token)) return false;
    at_ += token.size();
    return true;
}

void TomlScanner::expect(std::string_view token, std::string_view wanted) {
    if (!accept(token)) unexpected(wanted);
}

void TomlScanner::unexpected(std::string_view wanted) const {
    const std::string_view rest = text_.substr(at_, text_.find('\n', at_) - at_);
    for (const std::string_view curly : {"“", "”", "„", "‘", "’"})
        if (rest.starts_with(curly))
            reader_.fail(at_, "a model file needs straight quotes, not " + std::string(curly));
    const std::string found = atEnd()        ? "the end of the file"
                              : rest.empty() ? "the end of the line"
                                             : cited(rest);
    reader_.fail(at_, fmt::format("expected {}, but found {}", wanted, found));
}

void TomlScanner::skipBlanks() {
    // Text from a web page brings no-break spaces.
    while (accept(" ") || accept("\t") || accept("\u00a0")) {
    }
}

void TomlScanner::skipLines() {
    do {
        skipBlanks();
        if (peek() == '#') at_ = std::min(text_.find('\n', at_), text_.size());
    } while (accept("\n"));
}

void TomlScanner::endLine() {
    skipBlanks();
    if (!atEnd() && peek() != '#' && peek() != '\n') unexpected("the end of the line");
    skipLines();
}

std::vector<std::string> TomlScanner::key() {
    std::vector<std::string> parts;
    do {
        skipBlanks();
        const std::size_t start = at_;
        if (peek() == '"' || peek() == '\'') {
            string(&parts.emplace_back());
        } else {
            while (isBareKeyCharacter(peek())) ++at_;
            if (at_ == start) unexpected("a key");
            parts.emplace_back(since(start));
        }
        skipBlanks();
        // The parser refuses a key that is this deep.
    } while (std::ssize(parts) <= limits::nesting && accept("."));
    return parts;
}

void TomlScanner::bare() {
    const std::size_t start = at_;
    const auto skipWord = [this] {
        while (isBareKeyCharacter(peek()) || peek() == '.' || peek() == '+' || peek() == ':' || peek() == '/')
            ++at_;
    };
    accept("−");
    skipWord();
    const std::string_view word = since(start);
    const auto digitFollows = [this](char mark) {
        return peek() == mark && at_ + 1 < text_.size() && isDigit(text_[at_ + 1]);
    };
    if (word.size() == 10 && word[4] == '-' && digitFollows(' ')) {
        ++at_; // A date, and its time of day.
        skipWord();
    }
    const bool number = word.find_first_of("0123456789") != std::string_view::npos &&
                        (isDigit(word[0]) || word[0] == '-' || !isBareKeyCharacter(word[0]));
    if (number || word == "true" || word == "false" ||
        (word.size() <= 4 && (word.ends_with("inf") || word.ends_with("nan"))))
        return;
    at_ = start;
    unexpected("a number, or text in quotes");
}

void TomlScanner::string(std::string* out, const std::function<void()>& resumed) {
    const std::size_t start = at_;
    const char quote = peek();
    const bool multiline = accept(quote == '"' ? R"(""")" : "'''");
    if (multiline) accept("\n");
    if (!multiline) ++at_;
    std::string ignored;
    if (resumed) resumed();
    while (true) {
        const std::size_t run = at_;
        while (!atEnd() && peek() != quote && (peek() != '\\' || quote == '\'') &&
               (multiline || peek() != '\n'))
            ++at_;
        if (out) *out += since(run);
        if (atEnd() || peek() == '\n') reader_.fail(start, "this text has no closing quote");
        if (accept("\\")) {
            ignored.clear();
            escape(out ? *out : ignored, multiline);
            if (resumed) resumed();
            continue;
        }
        // Up to two quotes may stand just before the closing three.
        const std::size_t closing = multiline ? 3 : 1;
        const std::size_t first = at_;
        while (peek() == quote && at_ - first < (multiline ? 5U : 1U)) ++at_;
        const std::size_t count = at_ - first;
        if (out) out->append(count >= closing ? count - closing : count, quote);
        if (count >= closing) return;
    }
}

void TomlScanner::escape(std::string& out, bool multiline) {
    constexpr std::string_view letters = "btnfre\"\\";
    constexpr std::string_view meanings = "\b\t\n\f\r\x1b\"\\";
    const std::size_t start = at_ - 1;
    if (const std::size_t index = letters.find(peek()); index != std::string_view::npos) {
        out += meanings[index];
        ++at_;
        return;
    }
    if (const std::size_t length = accept("u") ? 4 : accept("U") ? 8 : 0) {
        const std::string_view digits = text_.substr(at_, length);
        std::uint32_t code = 0;
        const char* end = std::from_chars(digits.data(), digits.data() + digits.size(), code, 16).ptr;
        if (end != digits.data() + length || code > QChar::LastValidCodePoint || QChar::isSurrogate(code))
            reader_.fail(start, "this escape names no Unicode character");
        out += QStringView(QChar::fromUcs4(code)).toUtf8().toStdString();
        at_ += length;
        return;
    }
    skipBlanks();
    if (!multiline || peek() != '\n')
        reader_.fail(start, "in double quotes a backslash is written \\\\. Or use single quotes");
    while (accept("\n")) skipBlanks();
}

} // namespace headway
