#include "core/spec/rename.h"

#include <algorithm>
#include <unordered_set>

#include "core/spec/lexer.h"
#include "core/spec/printing.h"

namespace headway {

namespace {

using enum TokenKind;

/// Follows the scopes of one variable name along the tokens of a text that need not parse.
class Scopes {
public:
    void pass(TokenKind kind) {
        if (classOf(kind) == TokenClass::Statement) *this = {};
        if (opensBracket(kind)) ++depth_;
        if (closesBracket(kind) && boundAt_ == depth_--) boundAt_.reset();
        if (kind == Forall || kind == Exists) head_ = depth_;
        if (head_ != depth_) return;
        if (kind == Forall || kind == Exists || kind == Comma) atVariables_ = true;
        if (kind == In) atVariables_ = false;
        if (kind != Where && kind != Colon) return;
        // A variable is not in scope in the sets of its own quantifier.
        if (std::exchange(declared_, false) && !boundAt_) boundAt_ = depth_;
        head_.reset();
    }

    /// Whether the name, met here, is the variable.
    bool meet() {
        const bool declares = head_ == depth_ && atVariables_;
        declared_ |= declares;
        return declares || boundAt_;
    }

private:
    int depth_ = 0;
    /// The depth of the quantifier whose head is being read.
    std::optional<int> head_;
    bool atVariables_ = false;
    bool declared_ = false;
    /// The depth of the outermost quantifier that binds the name here.
    std::optional<int> boundAt_;
};

struct Mention {
    TextRange range;
    /// Where its statement begins.
    int statement = 0;
    bool variable = false;
    /// Whether it follows `set` or `let`.
    bool defines = false;
};

std::vector<Mention> mentionsOf(std::string_view name, std::string_view text,
                                const std::vector<Token>& tokens) {
    std::vector<Mention> mentions;
    Scopes scopes;
    int statement = 0;
    for (int i = 0; i < std::ssize(tokens); ++i) {
        const auto [kind, range] = tokens[i];
        const auto before = [&](int distance) { return i >= distance ? tokens[i - distance].kind : End; };
        scopes.pass(kind);
        if (classOf(kind) == TokenClass::Statement) statement = range.begin;
        if (kind != Name || before(1) == Spec || nameIn(slice(text, range)) != name) continue;
        if (slice(text, range) == "k" && before(1) == OpenParen && before(2) == Name) continue; // a(k + 1)
        mentions.push_back({range, statement, scopes.meet(), before(1) == Set || before(1) == Let});
    }
    return mentions;
}

std::string freshName(const std::string& base, const Model& model, const std::vector<Token>& tokens) {
    std::unordered_set<std::string> taken;
    for (const Event& event : model.events) taken.insert(event.name);
    for (const Token& token : tokens)
        if (token.kind == Name) taken.insert(nameIn(slice(model.specs, token.range)));
    for (int number = 2;; ++number)
        if (std::string name = base + '_' + std::to_string(number); !taken.contains(name)) return name;
}

struct Replacement {
    TextRange range;
    std::string text;
};

std::string replaced(std::string_view text, std::vector<Replacement> replacements) {
    std::ranges::sort(replacements, {},
                      [](const Replacement& replacement) { return replacement.range.begin; });
    // Quotes part a name from a word that touches it, as in `G"a b"`; a bare name needs a space.
    const auto joinsWords = [](std::string_view left, std::string_view right) {
        const std::string joined = std::string(left).append(right);
        return nextToken(joined).range.end > std::ssize(left);
    };
    std::string result;
    int at = 0;
    for (const auto& [range, name] : replacements) {
        result += slice(text, {std::exchange(at, range.end), range.begin});
        const bool losesQuotes = text[range.begin] == '"' && name.front() != '"';
        const char previous = result.empty() ? ' ' : result.back();
        if (losesQuotes && (previous & 0x80 || joinsWords("a", {&previous, 1}))) result += ' ';
        result += name;
        if (losesQuotes && joinsWords(name, text.substr(at, 4))) result += ' ';
    }
    return result.append(text.substr(at));
}

} // namespace

void renameEvent(Model& model, EventId event, const std::string& name) {
    const std::string old = std::exchange(model.events[event].name, name);
    if (old == name) return;
    const std::vector<Token> tokens = tokenize(model.specs);

    std::vector<Replacement> replacements;
    std::unordered_set<int> changedStatements;
    const std::vector<Mention> mentions = mentionsOf(old, model.specs, tokens);
    // If a set or let had the event's name, that was an error, and this is the way out of it.
    if (std::ranges::any_of(mentions, &Mention::defines)) return;
    for (const Mention& mention : mentions) {
        if (mention.variable) continue;
        replacements.push_back({mention.range, quoteName(name)});
        changedStatements.insert(mention.statement);
    }

    const std::vector<Mention> rivals = mentionsOf(name, model.specs, tokens);
    const bool defined = std::ranges::any_of(rivals, &Mention::defines);
    const std::string fresh = rivals.empty() ? "" : quoteName(freshName(name, model, tokens));
    for (const Mention& rival : rivals)
        if (defined || (rival.variable && changedStatements.contains(rival.statement)))
            replacements.push_back({rival.range, fresh});
    model.specs = replaced(model.specs, std::move(replacements));
}

} // namespace headway
