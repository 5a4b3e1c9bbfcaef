#pragma once

#include <QPalette>
#include <QSyntaxHighlighter>
#include <string>
#include <unordered_map>

#include "core/spec/lexer.h"

namespace headway::ui {

/// Colours specs by the tokens that the parser sees. Events have the colours that they have everywhere.
class SpecHighlighter : public QSyntaxHighlighter {
    Q_OBJECT

public:
    SpecHighlighter(QTextDocument* text, const QPalette& palette);

    void setEvents(const std::vector<std::string>& names);
    void setPalette(const QPalette& palette);

protected:
    void highlightBlock(const QString& line) override;

private:
    QTextCharFormat formatOf(const Token& token, TokenKind previous, std::string_view line) const;

    QPalette palette_;
    std::unordered_map<std::string, EventId> events_;
};

} // namespace headway::ui
