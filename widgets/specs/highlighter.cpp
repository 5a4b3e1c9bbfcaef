#include "widgets/specs/highlighter.h"

#include "widgets/specs/spec_text.h"
#include "widgets/style/theme.h"

namespace headway::ui {

namespace {

/// Laying out a line takes long if it has very many formats, so the rest of a huge one stays plain.
constexpr int longestColoured = 10'000;

} // namespace

SpecHighlighter::SpecHighlighter(QTextDocument* text, const QPalette& palette)
    : QSyntaxHighlighter(text), palette_(palette) {}

void SpecHighlighter::setEvents(const std::vector<std::string>& names) {
    events_.clear();
    for (EventId event = 0; event < std::ssize(names); ++event) events_.emplace(names[event], event);
    rehighlight();
}

void SpecHighlighter::setPalette(const QPalette& palette) {
    palette_ = palette;
    rehighlight();
}

void SpecHighlighter::highlightBlock(const QString& line) {
    const std::string bytes = line.left(longestColoured).toStdString();
    const Utf8Positions positions(bytes);
    TokenKind previous = TokenKind::End;
    for (Token token = nextToken(bytes); token.kind != TokenKind::End;
         token = nextToken(bytes, token.range.end)) {
        const int begin = positions.positionOf(token.range.begin);
        setFormat(begin, positions.positionOf(token.range.end) - begin, formatOf(token, previous, bytes));
        previous = token.kind;
    }
}

QTextCharFormat SpecHighlighter::formatOf(const Token& token, TokenKind previous,
                                          std::string_view line) const {
    QTextCharFormat format;
    const TokenClass kind = classOf(token.kind);
    const bool defined =
        previous == TokenKind::Spec || previous == TokenKind::Let || previous == TokenKind::Set;
    if (kind == TokenClass::Comment) {
        format.setForeground(colourOf(Ink::Muted, palette_));
        format.setFontItalic(true);
    } else if (defined) {
        format.setFontWeight(QFont::Bold);
    } else if (kind == TokenClass::Name) {
        if (const auto found = events_.find(nameIn(slice(line, token.range))); found != events_.end())
            format.setForeground(eventColour(found->second, palette_));
    } else if (kind >= TokenClass::Statement && kind <= TokenClass::Logic) {
        format.setForeground(colourOf(Ink::Path, palette_));
        if (kind != TokenClass::Keyword) format.setFontWeight(QFont::Bold);
    }
    return format;
}

} // namespace headway::ui
