#include "core/spec/lexer.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace headway {

namespace {

using enum TokenKind;

struct Spelling {
    std::string_view text;
    TokenKind kind;
};

constexpr auto words = std::to_array<Spelling>({
    {"set", Set},
    {"let", Let},
    {"start", Start},
    {"init", Init},
    {"spec", Spec},
    {"forall", Forall},
    {"exists", Exists},
    {"in", In},
    {"where", Where},
    {"true", True},
    {"false", False},
    {"abs", Abs},
    {"lambda", Lambda},
    {"events", Events},
    {"U", Until},
    {"W", WeakUntil},
    {"R", Release},
    {"V", Release},
});

// A spelling stands before those that it begins with.
constexpr auto symbols = std::to_array<Spelling>({
    {"(", OpenParen}, {")", CloseParen},  {"<->", Iff},        {"<=>", Iff},     {"->", Implies},
    {"-", Minus},     {"=>", Implies},    {"<=", AtMost},      {">=", AtLeast},  {"==", Equal},
    {"!=", Unequal},  {"<>", Temporal},   {"[]", Temporal},    {"||", Or},       {"\\/", Or},
    {"&&", And},      {"/\\", And},       {"..", Dots},        {"<", Less},      {">", Greater},
    {"=", Equal},     {"|", Or},          {"&", And},          {"!", Not},       {"~", Not},
    {"+", Plus},      {"*", Times},       {"/", Divide},       {"'", Prime},     {",", Comma},
    {":", Colon},     {"[", OpenBracket}, {"]", CloseBracket}, {"{", OpenBrace}, {"}", CloseBrace},
    {"↔", Iff},       {"→", Implies},     {"∨", Or},           {"∧", And},       {"¬", Not},
    {"○", Temporal},  {"◇", Temporal},    {"□", Temporal},     {"≤", AtMost},    {"≥", AtLeast},
    {"≠", Unequal},   {"−", Minus},       {"′", Prime},
});

struct Character {
    char32_t code = 0;
    int bytes = 1;
};

/// Malformed UTF-8 reads as NUL, a byte at a time.
Character firstOf(std::string_view text) {
    if (text.empty()) return {};
    const auto lead = static_cast<unsigned char>(text.front());
    if (lead < 0x80) return {lead, 1};
    const int bytes = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC2 || lead > 0xF4 || std::ssize(text) < bytes) return {};
    char32_t code = lead & (0x7F >> bytes);
    for (int i = 1; i < bytes; ++i) {
        if ((text[i] & 0xC0) != 0x80) return {};
        code = code << 6 | (text[i] & 0x3F);
    }
    return {code, bytes};
}

bool within(char32_t code, char32_t first, char32_t last) {
    return first <= code && code <= last;
}

bool isDigit(char32_t code) {
    return within(code, '0', '9');
}

bool isSpace(char32_t code) {
    return code == ' ' || within(code, '\t', '\r') || code == 0xA0 || within(code, 0x2000, 0x200B) ||
           within(code, 0x2028, 0x2029) || code == 0x202F || code == 0x3000 || code == 0xFEFF;
}

/// Beyond ASCII, all but the blocks of punctuation and symbols count as letters: that takes in every script
/// without Unicode's tables.
bool isLetter(char32_t code) {
    if (code < 0x80) return within(code, 'a', 'z') || within(code, 'A', 'Z') || code == '_';
    if (code < 0xC0) return code == U'ª' || code == U'µ' || code == U'º' || code == U'·';
    if (within(code, 0x200C, 0x200D)) return true; // joiners, which some scripts need inside words
    return code != U'×' && code != U'÷' && !within(code, 0x2000, 0x206F) && !within(code, 0x2190, 0x2BFF) &&
           !within(code, 0x3000, 0x3003) && code != 0xFEFF && code != 0xFFFD;
}

std::size_t wordLength(std::string_view text) {
    std::size_t length = 0;
    for (Character c = firstOf(text); isLetter(c.code) || isDigit(c.code); c = firstOf(text.substr(length)))
        length += c.bytes;
    return length;
}

TokenKind kindOfWord(std::string_view word) {
    if (word.find_first_not_of("XFG") == std::string_view::npos) return Temporal;
    const auto found = std::ranges::find(words, word, &Spelling::text);
    return found == words.end() ? Name : found->kind;
}

std::size_t numberLength(std::string_view text) {
    const auto at = [&](std::size_t i) { return i < text.size() ? text[i] : '\0'; };
    const auto pastDigits = [&](std::size_t i) {
        while (isDigit(at(i))) ++i;
        return i;
    };
    std::size_t end = pastDigits(0);
    if (at(end) == '.' && at(end + 1) != '.' && (end > 0 || isDigit(at(1)))) end = pastDigits(end + 1);
    if (end > 0 && (at(end) == 'e' || at(end) == 'E')) {
        const std::size_t exponent = end + (at(end + 1) == '+' || at(end + 1) == '-' ? 2 : 1);
        if (isDigit(at(exponent))) end = pastDigits(exponent);
    }
    return end;
}

bool endsLine(char c) {
    return c == '\n' || c == '\r';
}

std::pair<TokenKind, std::size_t> quotedName(std::string_view text) {
    std::size_t i = 1;
    for (; i < text.size() && !endsLine(text[i]); ++i) {
        if (text[i] == '"') return {Name, i + 1};
        if (text[i] == '\\' && i + 1 < text.size() && !endsLine(text[i + 1])) ++i;
    }
    return {UnclosedName, i};
}

std::pair<TokenKind, std::size_t> firstToken(std::string_view text) {
    if (text.empty()) return {End, 0};
    if (text.front() == '#') return {Comment, std::ranges::find_if(text, endsLine) - text.begin()};
    if (text.front() == '"') return quotedName(text);
    if (const std::size_t length = numberLength(text)) return {Number, length};
    if (const std::size_t length = wordLength(text)) return {kindOfWord(text.substr(0, length)), length};
    for (const Spelling& symbol : symbols)
        if (text.front() == symbol.text.front() && text.starts_with(symbol.text))
            return {symbol.kind, symbol.text.size()};
    return {Invalid, firstOf(text).bytes};
}

void appendUtf8(std::string& text, unsigned code) {
    const int tail = code < 0x80 ? 0 : code < 0x800 ? 1 : 2;
    text += static_cast<char>(std::array{0x00, 0xC0, 0xE0}[tail] | code >> 6 * tail);
    for (int i = tail - 1; i >= 0; --i) text += static_cast<char>(0x80 | (code >> 6 * i & 0x3F));
}

/// Appends what the escape at the front of `text` stands for, and returns its length. A backslash that
/// begins no escape stands for itself.
std::size_t appendEscape(std::string& name, std::string_view text) {
    constexpr std::string_view letters = "\"\\nrt";
    constexpr std::string_view meanings = "\"\\\n\r\t";
    if (text.size() >= 2 && letters.find(text[1]) != std::string_view::npos) {
        name += meanings[letters.find(text[1])];
        return 2;
    }
    unsigned code = 0;
    if (text.size() >= 6 && text[1] == 'u' &&
        std::from_chars(text.data() + 2, text.data() + 6, code, 16).ptr == text.data() + 6) {
        appendUtf8(name, code);
        return 6;
    }
    name += '\\';
    return 1;
}

} // namespace

TokenClass classOf(TokenKind kind) {
    if (kind <= UnclosedName) return TokenClass::Fault;
    if (kind == Comment) return TokenClass::Comment;
    if (kind == Name) return TokenClass::Name;
    if (kind == Number) return TokenClass::Number;
    if (kind <= Spec) return TokenClass::Statement;
    if (kind <= Events) return TokenClass::Keyword;
    if (kind <= Release) return TokenClass::Temporal;
    if (kind <= Iff) return TokenClass::Logic;
    return kind <= Greater ? TokenClass::Comparison : TokenClass::Punctuation;
}

Comparison comparisonOf(TokenKind kind) {
    switch (kind) {
        case Less: return Comparison::Less;
        case AtMost: return Comparison::AtMost;
        case Unequal: return Comparison::Unequal;
        case AtLeast: return Comparison::AtLeast;
        case Greater: return Comparison::Greater;
        default: return Comparison::Equal;
    }
}

bool opensBracket(TokenKind kind) {
    return kind == OpenParen || kind == OpenBracket || kind == OpenBrace;
}

bool closesBracket(TokenKind kind) {
    return kind == CloseParen || kind == CloseBracket || kind == CloseBrace;
}

Token nextToken(std::string_view text, int from) {
    for (Character c = firstOf(text.substr(from)); isSpace(c.code); c = firstOf(text.substr(from)))
        from += c.bytes;
    const auto [kind, length] = firstToken(text.substr(from));
    return {kind, {from, from + static_cast<int>(length)}};
}

std::vector<Token> tokenize(std::string_view text) {
    std::vector<Token> tokens;
    for (Token token = nextToken(text);; token = nextToken(text, token.range.end)) {
        if (token.kind != Comment) tokens.push_back(token);
        if (token.kind == End) return tokens;
    }
}

std::string nameIn(std::string_view spelling) {
    if (!spelling.starts_with('"')) return std::string(spelling);
    std::string name;
    for (std::string_view rest = spelling.substr(1, spelling.size() - 2); !rest.empty();) {
        if (rest.front() == '\\') {
            rest.remove_prefix(appendEscape(name, rest));
        } else {
            name += rest.front();
            rest.remove_prefix(1);
        }
    }
    return name;
}

std::vector<std::string_view> keywords() {
    std::vector<std::string_view> all;
    for (const Spelling& word : words) all.push_back(word.text);
    return all;
}

} // namespace headway
