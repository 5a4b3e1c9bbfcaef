#include "core/spec/english.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/spec/english_comparisons.h"

namespace headway {

namespace {

using namespace syntax;

/// "a, b and c".
std::string listed(const std::vector<std::string>& items, std::string_view conjunction = "and") {
    std::string text;
    for (std::size_t i = 0; i < items.size(); ++i)
        text += (i == 0 ? "" : i + 1 < items.size() ? ", " : fmt::format(" {} ", conjunction)) + items[i];
    return text;
}

/// What the words around a formula have made of "now".
enum class Moment {
    Start, ///< step 0, though nothing has said so
    Said,  ///< a step that they have named
};

class Reader {
public:
    Reader(const Tree& tree, const ComparisonReader& comparisons) : tree_(tree), comparisons_(comparisons) {}

    std::string sentence(const Statement& statement) {
        const ExpressionId body = *statement.body;
        const std::string name = statement.name ? tree_.names[*statement.name] : "";
        switch (statement.keyword) {
            case TokenKind::Set: return fmt::format("{} is the set of {}.", name, members(body));
            case TokenKind::Start: return fmt::format("At step 0, nothing has a time but {}.", members(body));
            case TokenKind::Init:
                return fmt::format("Assume that at step 0, {}.", clause(body, Moment::Said));
            case TokenKind::Let:
                if (tree_[body].kind < Kind::Chain)
                    return fmt::format("{} stands for {}.", name, comparisons_.written(body));
                return fmt::format("{} holds at a step if {}.", name, clause(body, Moment::Said));
            default: break;
        }
        if (!is(body, Op::And) || tree_[body].operands.size() < 3) return claim(body);
        std::string text = "All of these hold:";
        for (const ExpressionId operand : tree_[body].operands) text += "\n• " + claim(operand);
        return text;
    }

private:
    std::string claim(ExpressionId id) {
        // At the start, each clause opens with a word of ours, never with a name.
        std::string text = clause(id, Moment::Start) + '.';
        char& first = text[text.find_first_not_of('(')];
        if (first >= 'a' && first <= 'z') first = static_cast<char>(first - 'a' + 'A');
        return text;
    }

    std::string members(ExpressionId id) const {
        if (tree_[id].kind == Kind::AllEvents) return "all events";
        if (tree_[id].kind != Kind::List) return comparisons_.written(id);
        std::vector<std::string> names;
        for (const ExpressionId member : tree_[id].operands) names.push_back(members(member));
        return names.empty() ? "no events" : listed(names);
    }

    bool isTemporal(ExpressionId id) const {
        return (tree_[id].kind == Kind::Logic && tree_[id].op >= Op::Next) ||
               std::ranges::any_of(tree_[id].operands,
                                   [this](ExpressionId operand) { return isTemporal(operand); });
    }

    bool is(ExpressionId id, Op op) const { return tree_[id].kind == Kind::Logic && tree_[id].op == op; }

    std::string clause(ExpressionId id, Moment moment) {
        const Expression& expression = tree_[id];
        if (moment == Moment::Start && !isTemporal(id)) return "at step 0, " + clause(id, Moment::Said);
        switch (expression.kind) {
            case Kind::Chain:
                return listed(choosing_ ? identities(expression) : comparisons_.clauses(expression));
            case Kind::Member:
                return fmt::format("{} is {}", comparisons_.written(expression.operands[0]),
                                   within(expression.operands[1]));
            case Kind::Forall:
            case Kind::Exists: return quantified(expression, moment);
            case Kind::Logic:
                return expression.op < Op::Next ? connected(expression, moment)
                                                : temporal(expression, moment);
            default: return fmt::format("“{}” holds", comparisons_.written(id));
        }
    }

    /// A clause that more words follow, or that stands among others: in brackets if its reach could be in
    /// doubt.
    std::string part(ExpressionId id, Moment moment) {
        const Expression& expression = tree_[id];
        const bool single = expression.kind == Kind::Chain
                                ? expression.operands.size() == 2
                                : expression.operands.empty() || expression.kind == Kind::Member;
        return single && moment == Moment::Said ? clause(id, moment) : '(' + clause(id, moment) + ')';
    }

    std::string connected(const Expression& expression, Moment moment) {
        const std::vector<ExpressionId>& operands = expression.operands;
        switch (expression.op) {
            case Op::True: return "anything goes";
            case Op::False: return "the impossible happens";
            case Op::Not: return "it is not so that " + part(operands[0], moment);
            case Op::Implies:
                return fmt::format("if {}, then {}", part(operands[0], moment), clause(operands[1], moment));
            case Op::Iff:
                return fmt::format("{} exactly when {}", part(operands[0], moment),
                                   part(operands[1], moment));
            default: break;
        }
        std::vector<std::string> parts;
        for (const ExpressionId operand : operands) parts.push_back(part(operand, moment));
        return listed(parts, expression.op == Op::And ? "and" : "or");
    }

    std::string temporal(const Expression& expression, Moment moment) {
        const ExpressionId first = expression.operands.front();
        const bool atStart = moment == Moment::Start;
        const auto then = [this](std::string_view when, ExpressionId id) {
            return fmt::format("{}, {}", when, clause(id, Moment::Said));
        };
        if (expression.op >= Op::Until)
            return (atStart ? "from the start, " : "from then on, ") + until(expression);
        if (expression.op == Op::Finally) {
            if (is(first, Op::Globally)) return then("from some step on", tree_[first].operands[0]);
            return then(atStart ? "at some step" : "at that step or a later one", first);
        }
        if (atStart && expression.op == Op::Next && is(first, Op::Globally))
            return then(fmt::format("at every step from {} on", firstStep(expression)),
                        tree_[first].operands[0]);
        if (expression.op != Op::Globally) return then(span(expression, atStart), first);
        if (is(first, Op::Finally)) return then("again and again", tree_[first].operands[0]);
        if (atStart && is(first, Op::Implies))
            return then("whenever " + part(tree_[first].operands[0], Moment::Said), tree_[first].operands[1]);
        return then(atStart ? "at every step" : "at every step from then on", first);
    }

    std::string firstStep(const Expression& expression) const {
        return expression.operands.size() > 1 ? comparisons_.written(expression.operands[1]) : "1";
    }

    /// The steps that X or a bounded operator speaks of.
    std::string span(const Expression& expression, bool atStart) const {
        const std::vector<ExpressionId>& operands = expression.operands;
        const std::string from = firstStep(expression);
        if (expression.op == Op::Next)
            return atStart ? "at step " + from : from == "1" ? "one step later" : from + " steps later";
        const std::string to = comparisons_.written(operands[2]);
        const std::string_view which = expression.op == Op::FinallyWithin ? "some" : "every";
        if (atStart) return fmt::format("at {} step from {} to {}", which, from, to);
        return fmt::format("at {} step from {} to {} {} later", which, from, to,
                           to == "1" ? "step" : "steps");
    }

    std::string until(const Expression& expression) {
        const std::string left = part(expression.operands[0], Moment::Said);
        const std::string right = part(expression.operands[1], Moment::Said);
        if (expression.op == Op::Until) return fmt::format("{} until, as must happen, {}", left, right);
        if (expression.op == Op::WeakUntil) return fmt::format("{} until, if ever, {}", left, right);
        return fmt::format("{} up to and including the first step, if any, at which {}", right, left);
    }

    std::string within(ExpressionId set) const {
        if (tree_[set].kind == Kind::AllEvents) return "among all events";
        return (tree_[set].kind == Kind::List ? "among " : "in ") + members(set);
    }

    std::string quantified(const Expression& expression, Moment moment) {
        const std::vector<ExpressionId>& operands = expression.operands;
        const std::size_t binders = operands.size() - 2;
        std::vector<std::string> groups;
        for (std::size_t i = 0; i < binders;) {
            const ExpressionId set = tree_[operands[i]].operands[0];
            std::vector<std::string> names;
            for (; i < binders && tree_[operands[i]].operands[0] == set; ++i)
                names.push_back(tree_.names[tree_[operands[i]].value]);
            const bool all = tree_[set].kind == Kind::AllEvents;
            groups.push_back(all ? (names.size() == 1 ? "event " : "events ") + listed(names)
                                 : listed(names) + ' ' + within(set));
        }
        std::string head = (expression.kind == Kind::Exists ? "for some "
                            : binders == 1                  ? "for every "
                                                            : "for all ") +
                           listed(groups);
        if (!is(operands[binders], Op::True)) {
            choosing_ = true;
            head += " where " + clause(operands[binders], Moment::Said);
            choosing_ = false;
        }
        return head + ", " + clause(operands.back(), moment);
    }

    std::vector<std::string> identities(const Expression& chain) const {
        std::vector<std::string> all;
        for (std::size_t i = 1; i < chain.operands.size(); ++i)
            all.push_back(fmt::format("{} is {}{}", comparisons_.written(chain.operands[i - 1]),
                                      tree_[chain.operands[i]].joint == TokenKind::Equal ? "" : "not ",
                                      comparisons_.written(chain.operands[i])));
        return all;
    }

    const Tree& tree_;
    const ComparisonReader& comparisons_;
    /// Within `where`, events are compared, not their times.
    bool choosing_ = false;
};

} // namespace

std::string inEnglish(const Outline& outline, const Outline::Entry& statement, std::string_view unit) {
    const std::string_view text = slice(outline.text(), statement.range);
    const Tree tree = parse(text);
    if (!tree.statements.front().body) return {};

    std::unordered_set<std::string_view> lets;
    for (const Outline::Entry& entry : outline.entries())
        if (entry.keyword == TokenKind::Let) lets.insert(entry.name);
    for (const Expression& expression : tree.expressions)
        if (expression.kind == Kind::Binder) lets.erase(tree.names[expression.value]);
    const ComparisonReader comparisons(tree, text, lets, unit);
    return Reader(tree, comparisons).sentence(tree.statements.front());
}

} // namespace headway
