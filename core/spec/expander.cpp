#include "core/spec/expander.h"

#include <algorithm>
#include <numeric>
#include <span>
#include <unordered_set>

#include <fmt/core.h>

#include "core/base/limits.h"

namespace headway::syntax {

namespace {

/// Each abs() doubles the comparisons that it stands in.
constexpr int mostAbsolutes = 8;

bool isArithmetic(Kind kind) {
    return kind <= Kind::Product;
}

} // namespace

/// Takes a quantifier's variables through all their values, and then gives their names back.
class Expander::Bindings {
public:
    explicit Bindings(std::vector<Meaning>& meanings) : meanings_(meanings) {}
    Bindings(const Bindings&) = delete;
    ~Bindings() {
        for (const Variable& variable : variables_) meanings_[variable.symbol] = variable.hidden;
    }

    /// All come before first(). False if the name is taken.
    bool add(Symbol symbol, std::vector<EventId> domain) {
        if (std::ranges::count(variables_, symbol, &Variable::symbol) > 0) return false;
        variables_.push_back({symbol, meanings_[symbol], std::move(domain)});
        return true;
    }

    /// The number of combinations, as far as it matters to a limit.
    std::size_t count() const {
        std::size_t product = 1;
        for (const Variable& variable : variables_)
            product = std::min(product * variable.domain.size(), std::size_t{1} << 32);
        return product;
    }

    bool first() {
        if (count() == 0) return false;
        for (Variable& variable : variables_) assign(variable, 0);
        return true;
    }

    bool next() {
        for (auto variable = variables_.rbegin(); variable != variables_.rend(); ++variable) {
            assign(*variable, (variable->index + 1) % variable->domain.size());
            if (variable->index > 0) return true;
        }
        return false;
    }

private:
    struct Variable {
        Symbol symbol;
        Meaning hidden;
        std::vector<EventId> domain;
        std::size_t index = 0;
    };

    void assign(Variable& variable, std::size_t index) {
        variable.index = index;
        meanings_[variable.symbol] = {Is::Event, variable.domain[index]};
    }

    std::vector<Meaning>& meanings_;
    std::vector<Variable> variables_;
};

Expander::Expander(const Tree& tree, const EventIndex& events, int eventCount, Time eigenvalue, Draft& draft,
                   Budget& budget)
    : tree_(tree),
      eventCount_(eventCount),
      eigenvalue_(std::move(eigenvalue)),
      draft_(draft),
      budget_(budget),
      meanings_(tree.names.size()),
      largestNumber_(Rational::parse(std::string(limits::digits, '9')).value()) {
    for (std::size_t symbol = 0; symbol < meanings_.size(); ++symbol)
        if (const auto found = events.find(tree.names[symbol]); found != events.end())
            meanings_[symbol] = {Is::Event, found->second};
}

void Expander::declare(const Statement& statement) {
    Meaning& meaning = meanings_[*statement.name];
    const Is before = std::exchange(meaning.is, meaning.is == Is::Nothing ? Is::Later : Is::Broken);
    if (before == Is::Nothing) return;
    const std::string name = cited(tree_.names[*statement.name]);
    throw Fault{statement.nameRange,
                name + (before == Is::Event ? " is already the name of an event" : " is defined twice")};
}

void Expander::define(const Statement& statement) {
    Meaning& meaning = meanings_[*statement.name];
    if (meaning.is != Is::Later) return;
    try {
        deepestUse_ = 0;
        Meaning value{Is::Broken};
        if (statement.body && statement.keyword == TokenKind::Set) {
            sets_.push_back(events(*statement.body));
            value = {Is::Set, static_cast<int>(sets_.size()) - 1};
        } else if (statement.body) {
            value = valueOfLet(*statement.body);
        }
        value.depth = deepestUse_ + 1;
        if (value.depth > limits::nesting + 1) throw tooDeep(statement.nameRange);
        meaning = value;
    } catch (const Fault&) {
        meaning = {Is::Broken};
        throw;
    }
}

Expander::Meaning Expander::valueOfLet(ExpressionId id) {
    const Expression& body = tree_[id];
    if (body.kind == Kind::List || body.kind == Kind::AllEvents)
        throw Fault{body.range, "“let” names a number or a formula; a set is defined with “set”"};
    if (!isArithmetic(body.kind) || (body.kind == Kind::Name && lookUp(body).is == Is::Formula))
        return {Is::Formula, formula(id)};
    quantities_.push_back(quantity(id));
    return {Is::Quantity, static_cast<int>(quantities_.size()) - 1};
}

const Expander::Meaning& Expander::lookUp(const Expression& name) {
    const Meaning& meaning = meanings_[name.value];
    const std::string& text = tree_.names[name.value];
    if (meaning.is == Is::Nothing)
        throw Fault{name.range, "there is no event, set or let named " + cited(text), name.value};
    if (meaning.is == Is::Later)
        throw Fault{name.range, cited(text) + " must be defined above this definition"};
    if (meaning.is == Is::Broken)
        throw BrokenDefinition{{name.range, "the definition of " + cited(text) + " has an error"}};
    deepestUse_ = std::max(deepestUse_, meaning.depth);
    return meaning;
}

Fault Expander::mismatch(const Expression& found, std::string_view wanted) const {
    if (found.kind == Kind::Member) return {found.range, "“in” belongs in a quantifier or after its “where”"};
    if (found.kind != Kind::Name) {
        const bool set = found.kind == Kind::List || found.kind == Kind::AllEvents;
        const char* what = set ? "a set" : isArithmetic(found.kind) ? "a number or a time" : "a formula";
        return {found.range, fmt::format("expected {}, but this is {}", wanted, what)};
    }
    const Is is = meanings_[found.value].is;
    const char* what = is == Is::Event     ? "an event"
                       : is == Is::Set     ? "a set"
                       : is == Is::Formula ? "a formula"
                                           : "a number";
    return {found.range,
            fmt::format("expected {}, but {} is {}", wanted, cited(tree_.names[found.value]), what)};
}

NodeId Expander::formula(ExpressionId id) {
    const Expression& expression = tree_[id];
    budget_.spend(1, expression.range);
    switch (expression.kind) {
        case Kind::Logic: return logic(expression);
        case Kind::Chain: return chain(expression);
        case Kind::Forall:
        case Kind::Exists: return quantified(expression);
        default: break;
    }
    if (expression.kind == Kind::Name && lookUp(expression).is == Is::Formula)
        return lookUp(expression).value;
    throw mismatch(expression, "a comparison, such as a - b <= 5");
}

NodeId Expander::logic(const Expression& expression) {
    Node node{.op = expression.op, .range = expression.range};
    std::span<const ExpressionId> operands = expression.operands;
    if (node.op == Op::Next || node.op == Op::FinallyWithin || node.op == Op::GloballyWithin) {
        node.from = operands.size() > 1 ? steps(operands[1]) : 1;
        node.to = operands.size() > 2 ? steps(operands[2]) : node.from;
        if (node.from > node.to)
            throw Fault{{tree_[operands[1]].range.begin, tree_[operands[2]].range.end},
                        fmt::format("the range of steps {}..{} is empty", node.from, node.to)};
        operands = operands.first(1);
    }
    for (const ExpressionId operand : operands) node.operands.push_back(formula(operand));
    return draft_.add(std::move(node));
}

NodeId Expander::chain(const Expression& expression) {
    const std::vector<ExpressionId>& sides = expression.operands;
    std::vector<NodeId> links;
    Quantity left = quantity(sides.front());
    for (std::size_t i = 1; i < sides.size(); ++i) {
        const TextRange range{i == 1 ? expression.range.begin : tree_[sides[i - 1]].range.begin,
                              i + 1 == sides.size() ? expression.range.end : tree_[sides[i]].range.end};
        Quantity right = quantity(sides[i]);
        links.push_back(draft_.compare(std::move(left), comparisonOf(tree_[sides[i]].joint), right, range));
        left = std::move(right);
    }
    return draft_.conjoin(std::move(links), expression.range);
}

NodeId Expander::quantified(const Expression& expression) {
    const std::span<const ExpressionId> binders(expression.operands.begin(), expression.operands.end() - 2);
    const ExpressionId filter = expression.operands[binders.size()];
    if (std::ssize(binders) > limits::nesting) throw tooDeep(expression.range);

    Bindings bindings(meanings_);
    for (const ExpressionId id : binders) {
        const Expression& binder = tree_[id];
        if (!bindings.add(binder.value, events(binder.operands.front())))
            throw Fault{binder.range, "there are two variables named " + cited(tree_.names[binder.value])};
    }
    const bool filtered = tree_[filter].kind != Kind::Logic || tree_[filter].op != Op::True;
    budget_.foresee(bindings.count() * binders.size(), filtered ? 0 : bindings.count(), expression.range);

    std::vector<NodeId> instances;
    for (bool more = bindings.first(); more; more = bindings.next()) {
        budget_.spend(binders.size(), expression.range);
        if (selects(filter)) instances.push_back(formula(expression.operands.back()));
    }
    return draft_.join(expression.kind == Kind::Forall ? Op::And : Op::Or, std::move(instances),
                       expression.range);
}

/// A `where` condition. Every part is looked at, so that a fault in it does not depend on the model.
bool Expander::selects(ExpressionId id) {
    const Expression& condition = tree_[id];
    const std::vector<ExpressionId>& operands = condition.operands;
    budget_.spend(1, condition.range);
    if (condition.kind == Kind::Member)
        return std::ranges::count(events(operands[1]), event(operands[0])) > 0;
    if (condition.kind == Kind::Chain) return selectsByName(condition);
    if (condition.kind != Kind::Logic || condition.op >= Op::Next)
        throw Fault{condition.range, "“where” chooses events by name, as in a != b or a in Termini"};
    if (condition.op == Op::Implies || condition.op == Op::Iff) {
        const bool premise = selects(operands[0]);
        return condition.op == Op::Iff ? premise == selects(operands[1]) : selects(operands[1]) || !premise;
    }
    const auto holding =
        std::ranges::count_if(operands, [this](ExpressionId operand) { return selects(operand); });
    switch (condition.op) {
        case Op::Not: return holding == 0;
        case Op::And: return holding == std::ssize(operands);
        case Op::Or: return holding > 0;
        default: return condition.op == Op::True;
    }
}

bool Expander::selectsByName(const Expression& chain) {
    bool all = true;
    for (std::size_t i = 1; i < chain.operands.size(); ++i) {
        const Expression& right = tree_[chain.operands[i]];
        if (tree_[chain.operands[i - 1]].kind != Kind::Name || right.kind != Kind::Name ||
            (right.joint != TokenKind::Equal && right.joint != TokenKind::Unequal))
            throw Fault{chain.range,
                        "“where” chooses events by name, with =, != or in; a condition on times goes "
                        "after the colon, as a premise with ->"};
        budget_.spend(1, chain.range);
        const EventId left = event(chain.operands[i - 1]);
        all &= (left == event(chain.operands[i])) == (right.joint == TokenKind::Equal);
    }
    return all;
}

EventId Expander::event(ExpressionId id) {
    const Expression& name = tree_[id];
    if (name.kind != Kind::Name || lookUp(name).is != Is::Event) throw mismatch(name, "an event");
    return meanings_[name.value].value;
}

std::vector<EventId> Expander::events(ExpressionId id) {
    const Expression& expression = tree_[id];
    std::vector<EventId> members;
    if (expression.kind == Kind::AllEvents) {
        members.resize(eventCount_);
        std::iota(members.begin(), members.end(), 0);
    } else if (expression.kind == Kind::List) {
        std::unordered_set<EventId> seen;
        for (const ExpressionId operand : expression.operands)
            for (const EventId member : events(operand))
                if (seen.insert(member).second) members.push_back(member);
    } else {
        const Meaning& meaning = lookUp(expression);
        if (meaning.is != Is::Set && meaning.is != Is::Event) throw mismatch(expression, "an event or a set");
        members = meaning.is == Is::Set ? sets_[meaning.value] : std::vector{meaning.value};
    }
    budget_.spend(1 + members.size(), expression.range);
    return members;
}

Term Expander::term(ExpressionId id) {
    const Expression& expression = tree_[id];
    if (expression.kind != Kind::Ahead) return {event(id), 0};
    return {event(expression.operands[0]), steps(expression.operands[1])};
}

Step Expander::steps(ExpressionId id) {
    const Quantity count = quantity(id);
    const TextRange range = tree_[id].range;
    if (!count.isConstant() || !count.constant.isInteger())
        throw Fault{range, "a number of steps must be a whole number"};
    if (count.constant < 0) throw Fault{range, "a number of steps cannot be negative: specs only look ahead"};
    if (count.constant > limits::lookAhead)
        throw Fault{range, fmt::format("this looks too far ahead: the limit is {} steps", limits::lookAhead)};
    return *count.constant.toInt64();
}

Quantity Expander::quantity(ExpressionId id) {
    const Expression& expression = tree_[id];
    Quantity value;
    switch (expression.kind) {
        case Kind::Number: value.constant = tree_.numbers[expression.value]; break;
        case Kind::Lambda:
            if (!eigenvalue_.isFinite())
                throw Fault{expression.range,
                            "lambda is not a number here: the model has no circuit, so its eigenvalue is ε"};
            value.constant = eigenvalue_.value();
            break;
        case Kind::Name:
            if (const Meaning& meaning = lookUp(expression); meaning.is == Is::Quantity) {
                value = quantities_[meaning.value];
                break;
            }
            [[fallthrough]];
        case Kind::Ahead: value.multiples.push_back({term(id), 1}); break;
        case Kind::Negative:
            value = quantity(expression.operands.front());
            value.scale(-1);
            break;
        case Kind::Abs:
            value = absolute(quantity(expression.operands.front()));
            checkSize(value, expression.range);
            break;
        case Kind::Sum: value = sum(expression); break;
        case Kind::Product: value = product(expression); break;
        default: throw mismatch(expression, "a number or a time");
    }
    budget_.spend(std::max<std::size_t>(1, value.size()), expression.range);
    return value;
}

Quantity Expander::sum(const Expression& expression) {
    Quantity total;
    for (const ExpressionId operand : expression.operands) {
        Quantity summand = quantity(operand);
        if (tree_[operand].joint == TokenKind::Minus) summand.scale(-1);
        total.add(std::move(summand));
        checkSize({.constant = total.constant}, expression.range);
        budget_.foresee(0, total.multiples.size(), expression.range);
    }
    total.collect();
    checkSize(total, expression.range);
    return total;
}

Quantity Expander::product(const Expression& expression) {
    Quantity total{.constant = 1};
    for (const ExpressionId operand : expression.operands) {
        Quantity factor = quantity(operand);
        const bool divides = tree_[operand].joint == TokenKind::Divide;
        if (!factor.isConstant() && (divides || !total.isConstant()))
            throw Fault{expression.range,
                        "this is not linear, and no difference: a time can only be multiplied or divided by "
                        "a number"};
        if (divides && factor.constant == 0) throw Fault{tree_[operand].range, "division by zero"};
        if (!factor.isConstant()) std::swap(total, factor);
        total.scale(divides ? 1 / factor.constant : factor.constant);
        budget_.spend(total.size(), expression.range);
        checkSize(total, expression.range);
    }
    return total;
}

void Expander::checkSize(const Quantity& value, TextRange range) {
    const auto check = [&](const Rational& number) {
        if (number.toInt64()) return;
        const Rational largest = std::max(abs(number.numerator()), number.denominator());
        if (largest > largestNumber_)
            throw Fault{range,
                        fmt::format("this number is too long: the limit is {} digits", limits::digits)};
        if (!largest.toInt64()) budget_.spend(16, range);
    };
    check(value.constant);
    for (const Multiple& multiple : value.multiples) check(multiple.factor);
    if (value.absoluteCount() > mostAbsolutes)
        throw Fault{range, fmt::format("too many abs() in one expression: the limit is {}", mostAbsolutes)};
    for (const Quantity& inner : value.absolutes) checkSize(inner, range);
}

} // namespace headway::syntax
