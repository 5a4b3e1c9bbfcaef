#include "core/spec/syntax.h"

#include <algorithm>
#include <array>
#include <cctype>

#include <fmt/core.h>

#include "core/base/limits.h"
#include "core/spec/expression_parser.h"

namespace headway::syntax {

namespace {

using enum TokenKind;

/// Enough to write out the most formula nodes, and few enough to keep the tree within memory.
constexpr std::size_t mostTokens = std::size_t{8} * limits::formulaNodes;
constexpr int mostFaults = 1'000;

/// Appends the tokens from byte `from` on, and End. False if there are too many.
bool readTokens(std::string_view text, int from, std::vector<Token>& tokens, const Task& task) {
    for (Token token = nextToken(text, from); tokens.size() < mostTokens;
         token = nextToken(text, token.range.end)) {
        if (token.kind != Comment) tokens.push_back(token);
        if (token.kind == End) return true;
        if (tokens.size() % 65536 == 0) task.poll();
    }
    return false;
}

class StatementParser {
public:
    StatementParser(std::string_view text, Tree& tree, const Task& task)
        : text_(text), tree_(tree), in_(text, tree, task) {}

    void statements() {
        for (int faults = 0; in_.peek().kind != End;) {
            tree_.statements.push_back(statement());
            if (tree_.statements.back().fault && ++faults == mostFaults) return giveUp();
        }
    }

    void bareFormula() {
        in_.moveTo(in_.position() + 1);
        Statement parsed{.keyword = Spec, .range = {in_.peek().range.begin, static_cast<int>(text_.size())}};
        try {
            const ExpressionId body = in_.expression();
            in_.expect(End, "an operator");
            parsed.body = body;
        } catch (Fault& fault) {
            parsed.fault = std::move(fault);
        }
        tree_.statements.push_back(std::move(parsed));
    }

private:
    Statement statement() {
        const int first = in_.position();
        Statement parsed;
        try {
            const ExpressionId body = headAndBody(parsed);
            if (!atStatement() && !atUnfinishedKeyword())
                throw in_.unexpected(parsed.keyword == Set || parsed.keyword == Start
                                         ? "“,” or the next statement"
                                         : "an operator or the next statement");
            parsed.body = body;
        } catch (Fault& fault) {
            parsed.fault = std::move(fault);
            in_.moveTo(std::max(in_.position(), first + 1));
            while (!atStatement() || keywordStandsForEvent()) in_.take();
        }
        parsed.range = in_.since(tree_.tokens[first].range.begin);
        return parsed;
    }

    ExpressionId headAndBody(Statement& parsed) {
        if (!atStatement()) {
            // A spec that is still being typed cannot change the initial set, as other stray text might.
            if (std::string_view("spec").starts_with(spelling())) parsed.keyword = Spec;
            throw in_.unexpected("a statement (spec, init, start, let or set)");
        }
        parsed.keyword = in_.take().kind;
        if (parsed.keyword == Init) return in_.expression();
        if (parsed.keyword == Start) return in_.list();

        // Nothing refers to a spec by its name, so any word will do.
        const bool labelled = parsed.keyword == Spec && in_.peek().kind != End && following().kind == Colon &&
                              std::isalnum(static_cast<unsigned char>(spelling().front()));
        if (in_.peek().kind != Name && !labelled) throw in_.unexpected("a name");
        parsed.nameRange = in_.peek().range;
        parsed.name = in_.takeName();
        if (parsed.keyword == Spec)
            in_.expect(Colon, "“:” after the spec’s name");
        else
            in_.expect(Equal, "“=”");
        return parsed.keyword == Set ? in_.list() : in_.expression();
    }

    std::string_view spelling() const { return slice(text_, in_.peek().range); }
    const Token& following() const { return tree_.tokens[in_.position() + 1]; }

    bool atStatement() const {
        return in_.peek().kind == End || classOf(in_.peek().kind) == TokenClass::Statement;
    }

    bool atLineStart() const {
        const int previous = tree_.tokens[in_.position() - 1].range.end;
        return slice(text_, {previous, in_.peek().range.begin}).find('\n') != std::string_view::npos;
    }

    /// The first letters of a new statement do not spoil the one above it.
    bool atUnfinishedKeyword() const {
        constexpr std::array<std::string_view, 5> all{"spec", "init", "start", "let", "set"};
        return in_.peek().kind == Name && atLineStart() &&
               std::ranges::any_of(all,
                                   [&](std::string_view keyword) { return keyword.starts_with(spelling()); });
    }

    /// Whether this keyword is, by its neighbours, an event that lacks its quotes.
    bool keywordStandsForEvent() const {
        if (in_.peek().kind == End || atLineStart()) return false;
        const TokenKind before = tree_.tokens[in_.position() - 1].kind;
        return before != Name && before != Number && !closesBracket(before) && following().kind != Name;
    }

    void giveUp() {
        const TextRange range = in_.peek().range;
        if (in_.peek().kind == End) return;
        while (in_.peek().kind != End) in_.take();
        const std::string cause = fmt::format("the rest was not read: the limit is {} errors", mostFaults);
        tree_.statements.push_back({.range = range, .fault = Fault{range, cause}});
    }

    std::string_view text_;
    Tree& tree_;
    ExpressionParser in_;
};

} // namespace

Tree parse(std::string_view text, std::optional<int> formulaAt, const Task& task) {
    Tree tree;
    if (std::ssize(text) > limits::fileBytes ||
        !readTokens(text.substr(0, formulaAt.value_or(text.size())), 0, tree.tokens, task) ||
        (formulaAt && !readTokens(text, *formulaAt, tree.tokens, task))) {
        const Fault fault{
            {}, fmt::format("the specs are too long: the limit is {} words and symbols", mostTokens)};
        return {.tokens = {Token{}}, .statements = {Statement{.fault = fault}}};
    }
    StatementParser parser(text, tree, task);
    parser.statements();
    if (formulaAt) parser.bareFormula();
    return tree;
}

Fault tooDeep(TextRange range) {
    return {range, fmt::format("this is nested too deeply: the limit is {} levels", limits::nesting)};
}

} // namespace headway::syntax
