#include "core/io/number_text.h"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "core/base/limits.h"
#include "core/io/text.h"

namespace headway {

namespace {

using namespace std::string_view_literals;
constexpr std::size_t none = std::string_view::npos;

/// Longer text is past the limit on digits, however it is grouped.
constexpr std::size_t longestNumber = std::size_t{8} * limits::digits;

bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

bool allDigits(std::string_view text) {
    return !text.empty() && std::ranges::all_of(text, isDigit);
}

/// In lower case, with ASCII for typographic signs, and `'` for every mark that can only group digits.
std::string plain(std::string_view text) {
    static constexpr std::array<std::pair<std::string_view, std::string_view>, 14> spellings{{{"−", "-"},
                                                                                              {"–", "-"},
                                                                                              {"—", "-"},
                                                                                              {"‐", "-"},
                                                                                              {"‑", "-"},
                                                                                              {"⁄", "/"},
                                                                                              {"//", "/"},
                                                                                              {"∞", "inf"},
                                                                                              {" ", "'"},
                                                                                              {"\u00a0", "'"},
                                                                                              {"\u2009", "'"},
                                                                                              {"\u202f", "'"},
                                                                                              {"’", "'"},
                                                                                              {"_", "'"}}};
    std::string result;
    text = text.substr(0, longestNumber);
    while (!text.empty()) {
        const auto spelling =
            isDigit(text.front())
                ? spellings.end()
                : std::ranges::find_if(spellings, [&](auto s) { return text.starts_with(s.first); });
        const bool found = spelling != spellings.end();
        const std::string_view part = found ? spelling->second : text.substr(0, 1);
        text.remove_prefix(found ? spelling->first.size() : 1);
        result += part;
        if (part == "-" || part == "+" || part == "/") text = trimmedStart(text);
        if (result.ends_with("'/")) result.erase(result.size() - 2, 1);
    }
    return lowered(result);
}

std::string_view withoutSign(std::string_view text) {
    return text.starts_with('-') || text.starts_with('+') ? text.substr(1) : text;
}

bool isInfinity(std::string_view text) {
    static constexpr std::array spellings{"inf"sv,  "infinity"sv, "infty"sv,        "\\infty"sv,
                                          "%inf"sv, "np.inf"sv,   "numpy.inf"sv,    "math.inf"sv,
                                          "oo"sv,   "inf32"sv,    "float('inf')"sv, "float(\"inf\")"sv,
                                          "inf64"sv};
    return std::ranges::find(spellings, text) != spellings.end();
}

/// Whether `mark` splits `digits` into thousands, as in 12,345,678.
bool groups(std::string_view digits, char mark) {
    const std::size_t first = digits.find(mark);
    if (first > 3 || !allDigits(digits.substr(0, first)) || digits[0] == '0') return false;
    for (digits.remove_prefix(first); !digits.empty(); digits.remove_prefix(4))
        if (digits.size() < 4 || digits[0] != mark || !allDigits(digits.substr(1, 3))) return false;
    return true;
}

/// The decimal mark that a number shows by itself, or 0.
char evidentMark(std::string_view number) {
    number = withoutSign(number);
    const std::size_t last = number.find_last_of(".,");
    if (last == none) return 0;
    const char mark = number[last];
    if (!groups(number, mark)) return mark;
    if (number.find(mark) == last) return 0;
    return mark == '.' ? ',' : '.';
}

} // namespace

bool isEpsilon(std::string_view text) {
    static constexpr std::array spellings{""sv,
                                          "-"sv,
                                          "--"sv,
                                          "."sv,
                                          "·"sv,
                                          "⋅"sv,
                                          "ε"sv,
                                          "ϵ"sv,
                                          "ɛ"sv,
                                          "𝜀"sv,
                                          "𝜖"sv,
                                          "eps"sv,
                                          "%eps"sv,
                                          "epsilon"sv,
                                          "\\epsilon"sv,
                                          "\\varepsilon"sv,
                                          "\\eps"sv,
                                          "mp0"sv,
                                          "%0"sv,
                                          "na"sv,
                                          "n/a"sv,
                                          "#n/a"sv,
                                          "nan"sv,
                                          "np.nan"sv,
                                          "%nan"sv,
                                          "<na>"sv,
                                          "none"sv,
                                          "null"sv,
                                          "missing"sv,
                                          "nothing"sv,
                                          "np.ninf"sv,
                                          "float('-inf')"sv,
                                          "float(\"-inf\")"sv};
    if (text == "eps" || text == "-inf" || text == "-Inf") return true;
    if (text.size() > 24 || (!text.empty() && isDigit(text.front()))) return false;
    const std::string word = plain(text);
    return std::ranges::find(spellings, word) != spellings.end() ||
           (word.starts_with('-') && isInfinity(withoutSign(word)));
}

bool isClockTime(std::string_view text) {
    return text.find(':') != none && looksNumeric(text);
}

bool looksNumeric(std::string_view text) {
    if (allDigits(text)) return true;
    const std::string number = plain(text);
    const std::string_view digits = withoutSign(number);
    if (isInfinity(digits)) return true;
    return digits.find_first_not_of("0123456789.,'/:e+-") == none && digits.find_first_of("0123456789") < 2 &&
           digits[0] != 'e' && digits.back() != 'e';
}

Rational inUnit(const Rational& seconds, const std::string& unit) {
    const std::string name = lowered(unit);
    if (name.empty() || name == "s" || name.starts_with("sec") || name.ends_with(":ss")) return seconds;
    if (name.starts_with("min")) return seconds / 60;
    if (name == "h" || name.starts_with("hour")) return seconds / 3600;
    throw InputError("a time such as 0:02:30 needs the unit s, min or h, not " + cited(unit));
}

std::string secondsAssumed() {
    return "plain numbers among times such as 0:02:30 are read as seconds";
}

void NumberReader::observe(std::string_view cell) {
    if (cell.find_first_of(".,") == none || !looksNumeric(trimmed(cell))) return;
    const char mark = evidentMark(plain(trimmed(cell)));
    decimalComma_ |= mark == ',';
    decimalPoint_ |= mark == '.';
}

std::optional<Rational> NumberReader::decimal(std::string text) const {
    char mark = evidentMark(text);
    if (const std::size_t at = text.find_first_of(".,"); mark == 0 && at != none) {
        if (decimalComma_ != decimalPoint_) {
            mark = decimalComma_ ? ',' : '.';
        } else if (text[at] == '.' && !decimalComma_ && !pointMayGroup_) {
            mark = '.';
        } else {
            throw InputError(
                fmt::format("{} is ambiguous: write {}{} if it is whole, or {}0 if it has decimals",
                            cited(text), text.substr(0, at), text.substr(at + 1), text));
        }
    }
    const std::size_t wholeEnd = mark == 0 ? none : text.find(mark);
    const std::string_view whole = withoutSign(std::string_view(text).substr(0, wholeEnd));
    if (const std::size_t at = whole.find_first_of(".,'"); at != none) {
        const char grouping = whole[at];
        if (!groups(whole, grouping) || text.find(grouping, wholeEnd) != none) return std::nullopt;
        std::erase(text, grouping);
    }
    std::ranges::replace(text, ',', '.');
    return Rational::parse(text);
}

std::optional<Rational> NumberReader::clockTime(std::string_view text) const {
    const std::string_view digits = withoutSign(text);
    const std::size_t first = digits.find(':');
    const std::size_t second = digits.rfind(':');
    const std::string_view hours = digits.substr(0, first);
    if (!allDigits(hours)) return std::nullopt;
    if (first == second)
        throw InputError(
            fmt::format("{0} is ambiguous: write 0:{1:0>5} for minutes and seconds, or {1}:00 for "
                        "hours and minutes",
                        cited(text), digits.substr(0, 20)));
    const std::string_view minutes = digits.substr(first + 1, second - first - 1);
    std::string seconds(digits.substr(second + 1));
    std::ranges::replace(seconds, ',', '.');
    if (!allDigits(minutes) || seconds.find_first_not_of("0123456789.") != none) return std::nullopt;
    const Rational m = *Rational::parse(minutes);
    const auto s = Rational::parse(seconds);
    if (!s || m >= 60 || *s >= 60) return std::nullopt;
    const Rational total = (*Rational::parse(hours) * 60 + m) * 60 + *s;
    return text.starts_with('-') ? -total : total;
}

std::optional<Time> NumberReader::tryRead(std::string_view cell) const {
    cell = trimmed(cell);
    if (allDigits(cell)) return Time(*Rational::parse(cell));
    if (isEpsilon(cell)) return Time::epsilon();
    if (!looksNumeric(cell)) return std::nullopt;
    const std::string text = plain(cell);
    if (isInfinity(withoutSign(text)))
        throw InputError(cited(cell) + " is not a time. For no arc, write -inf or eps");

    std::optional<Rational> value;
    if (const std::size_t slash = text.find('/'); slash != none) {
        const auto above = decimal(text.substr(0, slash));
        const auto below = decimal(text.substr(slash + 1));
        if (!above || !below || text.find('/', slash + 1) != none) return std::nullopt;
        // Julia prints the rational −∞ as -1//0.
        if (*below == 0 && *above == -1 && cell.find("//") != none) return Time::epsilon();
        if (*below == 0) throw InputError("division by zero");
        value = *above / *below;
    } else {
        value = text.find(':') == none ? decimal(text) : clockTime(text);
    }
    if (!value) return std::nullopt;
    // A quotient can be longer than its parts, and must be readable once it is saved.
    if (text.find_first_of("/:") != none) Rational::parse(value->toString());
    return Time(*value);
}

Time NumberReader::read(std::string_view cell) const {
    if (auto time = tryRead(cell)) return *time;
    throw InputError(cited(trimmed(cell)) + " is not a time. Write a number such as 5.5, 11/2 or 0:02:30");
}

} // namespace headway
