#include "widgets/specs/completion.h"

#include "core/spec/printing.h"
#include "widgets/style/text.h"

namespace headway::ui {

namespace {

using enum TokenKind;

constexpr int mostOffered = 200;

/// What the tokens of a statement up to the cursor say about the word there.
struct Context {
    Token word;
    QStringList variables;
    /// In a comment, or where a new name is being chosen.
    bool free = false;
    /// The word is the first on its line.
    bool opensLine = false;
    /// Something of a statement stands before it.
    bool inStatement = false;
};

bool isWord(const Token& token, std::string_view text) {
    const char first = text[token.range.begin];
    return token.kind == UnclosedName ||
           (token.kind == Name ? first != '"'
                               : (first >= 'a' && first <= 'z') || (first >= 'A' && first <= 'Z'));
}

Context contextAt(const Outline& outline, int byte) {
    const std::string_view text = std::string_view(outline.text()).substr(0, byte);
    const Outline::Entry* statement = outline.at(byte);
    const int from = statement != nullptr ? statement->range.begin : static_cast<int>(text.rfind('\n') + 1);
    Context context{.word = {End, {byte, byte}}};
    bool inHead = false;
    for (Token token = nextToken(text, from); token.kind != End; token = nextToken(text, token.range.end)) {
        if (token.range.end == byte && token.kind == Comment) return {.free = true};
        if (token.range.end == byte && isWord(token, text)) {
            context.word = token;
            break;
        }
        if (token.kind == Name && context.free && inHead)
            context.variables << qt(nameIn(slice(text, token.range)));
        inHead = token.kind == Forall || token.kind == Exists ||
                 (inHead && token.kind != Colon && token.kind != Where && token.kind != OpenBrace);
        context.free = token.kind == Spec || token.kind == Let || token.kind == Set ||
                       (inHead && (token.kind == Forall || token.kind == Exists || token.kind == Comma));
    }
    const std::string_view before = text.substr(0, context.word.range.begin);
    const std::size_t last = before.find_last_not_of(" \t");
    context.opensLine = last == std::string_view::npos || before[last] == '\n';
    context.inStatement = statement != nullptr && statement->range.begin < context.word.range.begin;
    return context;
}

QStringList keywordsFitting(const Context& context) {
    QStringList fitting;
    for (const std::string_view keyword : keywords()) {
        const bool opens = classOf(nextToken(keyword).kind) == TokenClass::Statement;
        if (keyword.size() > 1 && (opens ? context.opensLine : !context.opensLine || context.inStatement))
            fitting << qt(keyword);
    }
    return fitting;
}

QStringList namesInScope(const Outline& outline, QStringList variables, const QStringList& events) {
    for (const Outline::Entry& entry : outline.entries())
        if ((entry.keyword == Let || entry.keyword == Set) && !entry.name.empty())
            variables << qt(entry.name);
    return variables + events;
}

QString quoted(const QString& name) {
    return qt(quoteName(name.toStdString()));
}

/// Names that begin with `typed`, then keywords that do, then names that contain it.
QStringList matches(const QString& typed, const QStringList& names, const QStringList& words) {
    QStringList leading;
    QStringList inner;
    for (const QString& name : names) {
        const qsizetype at = name.indexOf(typed, 0, Qt::CaseInsensitive);
        QStringList& list = at == 0 ? leading : inner;
        if (at >= 0 && list.size() < mostOffered) list << quoted(name);
    }
    for (const QString& word : words)
        if (word.startsWith(typed)) leading << word;
    QStringList all = (leading + inner).mid(0, mostOffered);
    all.removeDuplicates();
    return all;
}

} // namespace

Completions completionsAt(const SpecText& text, int position, const QStringList& events,
                          Prompting prompting) {
    const int byte = text.byteOf(position);
    const Context context = contextAt(text.outline(), byte);
    if (context.free) return {};
    const TokenKind kind = context.word.kind;
    const QString typed = qt(slice(text.bytes(), context.word.range)).mid(kind == UnclosedName ? 1 : 0);
    const QStringList names = namesInScope(text.outline(), context.variables, events);
    Completions completions{.begin = text.positionOf(context.word.range.begin)};

    if (prompting == Prompting::Typing) {
        const Token whole = nextToken(text.bytes(), context.word.range.begin);
        const bool midWord = kind == UnclosedName ? whole.kind == Name : whole.range.end > byte;
        if (kind == End || midWord) return {};
        if (kind == Name && (typed.size() < 2 || names.contains(typed))) return {};
        if (kind != Name && kind != UnclosedName) {
            // A whole keyword or operator, unless it is meant as the event of that name.
            if (events.contains(typed)) completions.texts << quoted(typed);
            return completions;
        }
    }
    completions.texts =
        matches(typed, names, kind == UnclosedName ? QStringList() : keywordsFitting(context));
    return completions;
}

} // namespace headway::ui
