#include "core/io/escape.h"

#include <algorithm>
#include <initializer_list>

#include "core/io/text.h"

namespace headway {

namespace {

std::string replaced(std::string_view text, std::string_view special,
                     std::initializer_list<std::string_view> replacements) {
    std::string out;
    for (const char c : text) {
        const std::size_t index = special.find(c);
        out += index == std::string_view::npos ? std::string_view(&c, 1) : std::data(replacements)[index];
    }
    return out;
}

/// Apostrophes in front do not count, so that adding one can always be undone.
bool startsFormula(std::string_view text) {
    const std::size_t first = text.find_first_not_of("' \n");
    return first != std::string_view::npos &&
           std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
}

} // namespace

std::string escapeHtml(std::string_view text) {
    return replaced(text, "&<>\"'", {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"});
}

std::string escapeCsv(std::string_view text) {
    const std::string cell = (startsFormula(text) ? "'" : "") + std::string(text);
    const bool likeComment = cell.starts_with('#') || cell.starts_with('%') || cell.starts_with("//");
    if (cell.find_first_of(",;|\t\"\r\n") == std::string::npos && trimmed(cell) == cell && !likeComment)
        return cell;
    return '"' + replaced(cell, "\"", {"\"\""}) + '"';
}

std::string_view withoutFormulaGuard(std::string_view cell) {
    return cell.starts_with('\'') && startsFormula(cell) ? cell.substr(1) : cell;
}

std::string escapeLatex(std::string_view text) {
    return replaced(
        onOneLine(text), "\\{}$&#%_~^<>|",
        {"\\textbackslash{}", "\\{", "\\}", "\\$", "\\&", "\\#", "\\%", "\\_", "\\textasciitilde{}",
         "\\textasciicircum{}", "\\textless{}", "\\textgreater{}", "\\textbar{}"});
}

std::string escapeDot(std::string_view text) {
    return '"' + replaced(text, "\\\"\n\r", {"\\\\", "\\\"", "\\n", "\\r"}) + '"';
}

std::string onOneLine(std::string_view text) {
    std::string line(text);
    std::ranges::replace_if(
        line, [](unsigned char c) { return c < ' ' || c == 0x7f; }, ' ');
    return line;
}

} // namespace headway
