#pragma once

#include <string>
#include <string_view>

/// Users' text stays text, wherever it is written.
namespace headway {

/// For an element's content or a quoted attribute.
std::string escapeHtml(std::string_view text);
/// A cell of text, in quotes if need be. One that a spreadsheet would run as a formula gets a leading
/// apostrophe, so do not pass numbers.
std::string escapeCsv(std::string_view text);
/// Removes the apostrophe that escapeCsv() adds from a cell that has been read.
std::string_view withoutFormulaGuard(std::string_view cell);
/// For text mode, or inside \text{}.
std::string escapeLatex(std::string_view text);
/// An identifier or a label, with its quotes.
std::string escapeDot(std::string_view text);
/// With spaces for line ends and other control characters, so that it cannot leave a comment.
std::string onOneLine(std::string_view text);

} // namespace headway
