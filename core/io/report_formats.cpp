#include <algorithm>

#include <fmt/format.h>

#include "core/io/escape.h"
#include "core/io/report.h"
#include "core/io/text.h"

namespace headway {
namespace {

using Kind = Block::Kind;

/// Only what both browsers and Qt's text engine, which prints the PDF, know or pass over.
constexpr std::string_view styleSheet = R"(
body { font-family: sans-serif; color: #1c2128; background-color: #ffffff; max-width: 50em; margin: auto; padding: 1em; }
h2 { margin-top: 22px; }
h3 { margin-top: 18px; margin-bottom: 4px; }
p { white-space: pre-wrap; margin-top: 6px; margin-bottom: 6px; }
p.remark { color: #57606a; }
pre { white-space: pre-wrap; font-family: monospace; font-size: small; background-color: #f1f3f5; }
table { border-collapse: collapse; margin: 4px 0 12px 0; }
th, td { padding: 3px 12px 3px 0; vertical-align: top; }
img { max-width: 100%; height: auto; }
)";

std::string htmlTable(const Block& block) {
    std::string html = "<table>\n";
    for (std::size_t row = 0; row < block.rows.size(); ++row) {
        const bool header = block.kind == Kind::Table && row == 0;
        html += header ? "<thead><tr>" : "<tr>";
        for (std::size_t column = 0; column < block.rows[row].size(); ++column) {
            const std::string text = escapeHtml(block.rows[row][column]);
            const bool heads = header || (block.kind == Kind::Facts && column == 0);
            html += heads ? "<th align=\"left\"><nobr>" + text + "</nobr></th>" : "<td>" + text + "</td>";
        }
        html += header ? "</tr></thead>\n" : "</tr>\n";
    }
    return html + "</table>";
}

std::string htmlOf(const Block& block, const Illustrator& illustrator) {
    const std::string text = escapeHtml(block.text);
    switch (block.kind) {
        case Kind::Title: return "<h1>" + text + "</h1>";
        case Kind::Heading: return "<h2>" + text + "</h2>";
        case Kind::Subheading: return "<h3>" + text + "</h3>";
        case Kind::Paragraph: return "<p>" + text + "</p>";
        case Kind::Remark: return "<p class=\"remark\">" + text + "</p>";
        case Kind::Code: return "<pre>" + text + "</pre>";
        case Kind::Facts:
        case Kind::Table: return htmlTable(block);
        case Kind::Picture: break;
    }
    const auto image = illustrator ? illustrator(block) : std::nullopt;
    if (!image) return {};
    return fmt::format(R"(<p><img src="{}" width="{}" height="{}" alt="{}"></p>)", escapeHtml(image->url),
                       image->width, image->height, text);
}

std::string textTable(const Block& block) {
    std::vector<int> widths(block.rows.front().size());
    for (const auto& row : block.rows)
        for (std::size_t i = 0; i < row.size(); ++i)
            widths[i] = std::max(widths[i], characterCount(onOneLine(row[i])));
    std::string text;
    for (const auto& row : block.rows) {
        std::string line;
        for (std::size_t i = 0; i < row.size(); ++i) {
            const std::string cell = onOneLine(row[i]);
            line += cell + std::string(widths[i] - characterCount(cell) + 2, ' ');
        }
        text += line.erase(line.find_last_not_of(' ') + 1) + '\n';
    }
    return text;
}

/// Keeps the line ends, and no other control character.
std::string textLines(std::string_view text, std::string_view indent) {
    std::string lines;
    while (!text.empty()) {
        const std::size_t end = std::min(text.find('\n'), text.size());
        lines += (end == 0 ? "" : std::string(indent)) + onOneLine(text.substr(0, end)) + '\n';
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return lines;
}

std::string textOf(const Block& block) {
    const auto underlined = [&](char with) {
        const std::string line = onOneLine(block.text);
        return line + '\n' + std::string(characterCount(line), with) + '\n';
    };
    switch (block.kind) {
        case Kind::Title: return underlined('=');
        case Kind::Heading: return underlined('-');
        case Kind::Subheading: return "» " + onOneLine(block.text) + '\n';
        case Kind::Code: return textLines(block.text, "    ");
        case Kind::Facts:
        case Kind::Table: return textTable(block);
        default: return textLines(block.text, "");
    }
}

} // namespace

std::string htmlOf(const std::vector<Block>& blocks, const Illustrator& illustrator) {
    std::string html = fmt::format(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<title>{}</title>\n<style>{}</style>\n</head>\n<body>\n",
        escapeHtml(blocks.front().text), styleSheet);
    for (const Block& block : blocks) html += htmlOf(block, illustrator) + '\n';
    return html + "</body>\n</html>\n";
}

std::string plainTextOf(const std::vector<Block>& blocks) {
    std::string text;
    for (const Block& block : blocks)
        if (block.kind != Kind::Picture) text += (text.empty() ? "" : "\n") + textOf(block);
    return text;
}

} // namespace headway
