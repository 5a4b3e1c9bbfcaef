#include <QRegularExpression>
#include <algorithm>
#include <array>

#include "core/io/matrix_table.h"
#include "core/io/model_builder.h"
#include "core/io/text.h"

namespace headway {

namespace {

using namespace std::string_view_literals;
constexpr std::size_t none = std::string_view::npos;

bool isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/// Removes `{…}` from the front of `text` and returns its inside; or one character, as TeX does.
std::string_view takeGroup(std::string_view& text, char open = '{', char close = '}') {
    text = trimmedStart(text);
    const bool braced = text.starts_with(open);
    std::size_t end = std::min<std::size_t>(1, text.size());
    for (int depth = braced; depth > 0 && end < text.size(); ++end)
        depth += (text[end] == open) - (text[end] == close);
    const std::string_view group =
        braced ? text.substr(1, std::max<std::size_t>(end, 2) - 2) : text.substr(0, end);
    text.remove_prefix(end);
    return group;
}

void skipOption(std::string_view& text) {
    if (text.starts_with('[')) takeGroup(text, '[', ']');
}

template <std::size_t Count>
bool among(std::string_view word, const std::array<std::string_view, Count>& words) {
    return std::ranges::find(words, word) != words.end();
}

/// What a cell says, without its fonts and spacing. Unknown commands stay, and so are complained of.
std::string plainCell(std::string_view source, int depth = 0) {
    static constexpr std::array ignored{"hline"sv,  "toprule"sv, "midrule"sv,      "bottomrule"sv, "quad"sv,
                                        "qquad"sv,  "text"sv,    "textbf"sv,       "textit"sv,     "textrm"sv,
                                        "mathrm"sv, "mathbf"sv,  "mathit"sv,       "boldsymbol"sv, "bm"sv,
                                        "mbox"sv,   "bf"sv,      "displaystyle"sv, "underline"sv,  "boxed"sv,
                                        "num"sv,    "hfill"sv,   "emph"sv};
    static constexpr std::array ignoredWithArgument{"phantom"sv,   "hphantom"sv,  "hspace"sv, "color"sv,
                                                    "textcolor"sv, "cellcolor"sv, "cline"sv};
    static constexpr std::array fractions{"frac"sv, "dfrac"sv, "tfrac"sv, "nicefrac"sv, "sfrac"sv};
    static constexpr std::array dots{"dots"sv, "ldots"sv, "cdots"sv, "vdots"sv, "ddots"sv};
    std::string plain;
    while (!source.empty()) {
        const char c = source.front();
        source.remove_prefix(1);
        if (c == '%') {
            source.remove_prefix(std::min(source.find('\n'), source.size()));
        } else if (c != '\\') {
            if ("{}$"sv.find(c) == none) plain += c == '~' || c == '\n' ? ' ' : c;
        } else if (!source.empty() && !isLetter(source.front())) {
            if (",;:! ()\n"sv.find(source.front()) == none) plain += source.front();
            source.remove_prefix(1);
        } else {
            const std::string_view command(source.begin(), std::ranges::find_if_not(source, isLetter));
            source.remove_prefix(command.size());
            if (among(command, fractions) && depth == 0) {
                // The whole part of a mixed number must not run into the numerator.
                if (!trimmed(plain).empty() && trimmed(plain) != "-") plain += " and ";
                plain += plainCell(takeGroup(source), 1) + '/';
                plain += plainCell(takeGroup(source), 1);
                if (!trimmed(source).empty()) plain += ' ';
            } else if (among(command, ignoredWithArgument)) {
                takeGroup(source);
            } else if (!among(command, ignored)) {
                plain += among(command, dots) ? "..." : command == "cdot" ? "·" : '\\' + std::string(command);
            }
        }
    }
    return std::string(trimmed(plain));
}

/// Splits `body`, which is part of `text`, at & and at \\.
TableRows latexRows(std::string_view text, std::string_view body, const std::string& fileName) {
    return [=](const std::function<bool(const TableRow&)>& visit) {
        std::vector<std::string> cells;
        std::vector<std::string_view> sources;
        int line = placeIn(text, body.data() - text.data(), {}).line;
        const char* counted = body.data();
        TableRow row{.place = [&](int column) {
            return column < 0 ? Place{fileName, line}
                              : placeIn(text, sources[column].data() - text.data(), fileName);
        }};
        std::size_t start = 0;
        for (std::size_t at = 0; at <= body.size(); ++at) {
            std::string_view rest = body.substr(at);
            const std::size_t rowEnd = rest.starts_with("\\\\") ? 2 : rest.starts_with("\\cr") ? 3 : 0;
            if (!rest.empty() && rowEnd == 0 && rest.front() != '&') {
                if (rest.front() == '%') at += std::min(rest.find('\n'), rest.size() - 1);
                if (rest.front() == '\\' && rest.size() > 1) ++at;
                continue;
            }
            sources.push_back(trimmedStart(body.substr(start, at - start)));
            cells.push_back(plainCell(sources.back()));
            checkEventCount(std::ssize(cells) - 1);
            start = at + 1;
            if (rest.starts_with('&')) continue;
            line += static_cast<int>(std::count(counted, sources.front().data(), '\n'));
            counted = sources.front().data();
            row.cells = cells;
            if (!visit(row) || rest.empty()) return;
            cells.clear();
            sources.clear();
            skipOption(rest = rest.substr(rowEnd));
            start = body.size() - rest.size();
            at = start - 1;
        }
    };
}

/// Removes the opening of a matrix from `rest`, and then its body, which is returned.
std::optional<std::string_view> takeBody(std::string_view& rest) {
    for (const std::string_view command :
         {"\\pmatrix"sv, "\\matrix"sv, "\\bordermatrix"sv, "\\kbordermatrix"sv})
        if (rest.starts_with(command)) return takeGroup(rest = rest.substr(command.size()));
    if (!rest.starts_with("\\begin{")) return std::nullopt;
    std::string_view inside = rest.substr(6);
    const std::size_t nameEnd = inside.substr(0, 24).find('}');
    if (nameEnd == none) return std::nullopt;
    const std::string name = lowered(takeGroup(inside));
    const bool hasColumns = name.ends_with("array") || name == "tabular";
    if ((!hasColumns && name.find("matrix") == none) || name == "eqnarray") return std::nullopt;
    skipOption(inside);
    if (hasColumns) takeGroup(inside);
    const std::size_t end = std::min(inside.find("\\end{"), inside.size());
    rest = inside.substr(std::min(inside.find('}', end), inside.size()));
    if (!rest.empty()) rest.remove_prefix(1);
    return inside.substr(0, end);
}

QString near(std::string_view text) {
    return QString::fromUtf8(text.data(), std::ssize(text));
}

} // namespace

std::optional<MatrixBlock> readLatexMatrix(std::string_view text, const MatrixRequest& request) {
    if (text.find('\\') == none) return std::nullopt;
    const QString opening = R"((\s|\\left|\\[bB]igg?l?|\\begin\{\w+\*?\}|[\[(])*$)";
    const QRegularExpression named(R"(([A-Za-z](_\{?\w+\}?)?)\}?\s*&?\s*:?=&?)" + opening);
    const QRegularExpression operated(
        R"((\d|\\otimes|\\oplus|\\cdot|\\times|\\frac\{\w+\}\{\w+\})( |\\left|[\[(])*$)");
    const QRegularExpression raised(
        R"(^(\s|\\right|[\])])*(\^(\{?(\\mathr?[ms]f?\{)?(T|\\top|\\intercal)\b)?))");

    std::vector<NamedMatrix> found;
    const auto read = [&](std::string_view body) {
        MatrixBlock block =
            readMatrixTable(latexRows(text, body, request.fileName), '&', {request.fileName, request.task});
        block.description = "LaTeX";
        return block;
    };
    for (std::size_t at = 0; (at = text.find_first_of("\\%", at)) != none;) {
        std::string_view rest = text.substr(at);
        const auto body = takeBody(rest);
        if (!body) {
            at = text[at] == '%' ? text.find('\n', at) : at + 2;
            continue;
        }
        const std::size_t reach = std::min<std::size_t>(at, 60);
        const QString before = near(text.substr(at - reach, reach));
        const auto power = raised.match(near(rest.substr(0, 60)));
        NamedMatrix matrix{
            .name = named.match(before).captured(1).toStdString(), .offset = at, .faultOffset = at};
        if (operated.match(before).hasMatch() || (power.hasMatch() && power.captured(3).isEmpty()))
            matrix.fault = "Headway does not work out expressions. Write the matrix itself";
        try {
            if (!trimmed(*body).empty()) matrix.block = read(*body);
        } catch (const InputError& error) {
            if (found.empty() && rest.find("\\begin{") == none) throw;
            matrix.fault = error.diagnostic().cause;
        }
        if (power.hasMatch()) transpose(matrix.block);
        addMatrix(found, std::move(matrix));
        at = text.size() - rest.size();
    }
    if (!found.empty()) return chooseMatrix(std::move(found), text, request);
    // Rows that were copied from inside an environment.
    for (const std::string_view line : TextLines(trimmedStart(text).substr(0, 1 << 16)))
        if (line.find('&') != none && trimmed(line.substr(line.find('&'))).find("\\\\") != none &&
            line.find('"') == none && text.find("\\from") == none)
            return read(text);
    return std::nullopt;
}

} // namespace headway
