#pragma once

#include <string_view>
#include <unordered_map>

#include "core/spec/draft.h"
#include "core/spec/syntax.h"

namespace headway::syntax {

using EventIndex = std::unordered_map<std::string_view, EventId>;

/// Thrown on meeting a set or let whose own fault has been reported.
struct BrokenDefinition : Fault {};

/// Gives expressions their meaning: looks names up, does the arithmetic and expands quantifiers. Throws
/// Fault.
class Expander {
public:
    Expander(const Tree& tree, const EventIndex& events, int eventCount, Time eigenvalue, Draft& draft,
             Budget& budget);

    /// Claims the name of a set or let. Until define(), a use of it is a use ahead of its definition.
    void declare(const Statement& statement);
    /// If it throws, or the statement has a fault, later uses throw BrokenDefinition.
    void define(const Statement& statement);

    NodeId formula(ExpressionId id);
    Quantity quantity(ExpressionId id);
    Term term(ExpressionId id);
    /// Each once, in the order written.
    std::vector<EventId> events(ExpressionId id);

private:
    struct Meaning {
        enum class Is { Nothing, Event, Set, Quantity, Formula, Later, Broken };
        Is is = Is::Nothing;
        /// The event, the node, or an index into sets_ or quantities_.
        int value = 0;
        /// The longest chain of lets that it stands on.
        int depth = 0;
    };
    using Is = Meaning::Is;
    class Bindings;

    const Meaning& lookUp(const Expression& name);
    Meaning valueOfLet(ExpressionId id);
    Fault mismatch(const Expression& found, std::string_view wanted) const;
    NodeId logic(const Expression& expression);
    NodeId chain(const Expression& expression);
    NodeId quantified(const Expression& expression);
    bool selects(ExpressionId id);
    bool selectsByName(const Expression& chain);
    EventId event(ExpressionId id);
    Quantity sum(const Expression& expression);
    Quantity product(const Expression& expression);
    void checkSize(const Quantity& value, TextRange range);
    Step steps(ExpressionId id);

    const Tree& tree_;
    int eventCount_;
    Time eigenvalue_;
    Draft& draft_;
    Budget& budget_;
    /// For each symbol.
    std::vector<Meaning> meanings_;
    std::vector<std::vector<EventId>> sets_;
    std::vector<Quantity> quantities_;
    /// The largest Meaning::depth met since the current definition began.
    int deepestUse_ = 0;
    Rational largestNumber_;
};

} // namespace headway::syntax
