#include "core/check/auto/query.h"

#include <algorithm>

#include "core/check/auto/unfolding.h"

namespace headway {

namespace {

using smt::Expr;

struct Symbolic {
    using Value = Expr;
    static constexpr Expr yes = Expr::constant(true);
    static constexpr Expr no = Expr::constant(false);

    Expr both(Expr a, Expr b) const { return graph->both(a, b); }
    Expr either(Expr a, Expr b) const { return graph->either(a, b); }
    Expr all(const std::vector<Expr>& values) const { return graph->all(values); }
    Expr any(const std::vector<Expr>& values) const { return graph->any(values); }

    smt::Expressions* graph;
};

Comparison leading(bool strict) {
    return strict ? Comparison::Greater : Comparison::AtLeast;
}

} // namespace

Query::Query(Folding& folding, const InitialSet& initial, const Task& task)
    : folding_(folding), task_(task), starts_(initial, task), logic_(starts_.expressions()) {}

std::optional<Vector> Query::failingStart() {
    positive_ = true;
    return solve(surely(false));
}

std::optional<Vector> Query::doubtfulStart() {
    positive_ = false;
    return solve(!surely(true));
}

std::optional<Vector> Query::solve(Expr question) {
    folded_ = folded_ && question.isConstant();
    return starts_.solver().satisfiable(question) ? std::optional(starts_.start()) : std::nullopt;
}

Expr Query::surely(bool value) {
    const Horizon& horizon = folding_.horizon();
    const bool lasting = horizon.tail == Horizon::Tail::Lasting;
    std::optional<Unfolding<Symbolic>> limit;
    if (lasting) {
        const auto leaf = [&](int atom, int offset, bool wanted) {
            return atomHas(wanted, atom, horizon.loop + offset, When::InTheLimit);
        };
        limit.emplace(folding_.formula(), value, horizon.length() - horizon.loop, 0, Symbolic{&logic_}, leaf,
                      task_);
    }
    const auto leaf = [&](int atom, int position, bool wanted) {
        switch (folding_.at(atom, position)) {
            case Folding::Cell::True: return Expr::constant(wanted);
            case Folding::Cell::False: return Expr::constant(!wanted);
            case Folding::Cell::Open: return atomHas(wanted, atom, position, When::Now);
            default: return lasting ? atomHas(wanted, atom, position, When::EveryLap) : Symbolic::no;
        }
    };
    return Unfolding(folding_.formula(), value, horizon.length(), horizon.loop, Symbolic{&logic_}, leaf,
                     task_, limit ? &*limit : nullptr)
        .atStart();
}

Expr Query::atomHas(bool value, int atom, int position, When when) {
    const Atom& terms = folding_.formula().atoms[atom];
    const Folding::Row left = folding_.left(atom, position), right = folding_.right(atom, position);
    const Comparison comparison = value ? terms.comparison : negated(terms.comparison);
    Race forwards{.ahead = left.matrix->row(left.index),
                  .behind = right.matrix->row(right.index),
                  .bound = folding_.bound(atom),
                  .strict = !satisfies(std::strong_ordering::equal, comparison)};
    if (when != When::Now) {
        const Step k = folding_.horizon().steps[position];
        forwards.aheadGains = folding_.response().gains(terms.left.event, k + terms.left.ahead);
        forwards.behindGains = folding_.response().gains(terms.right.event, k + terms.right.ahead);
    }
    Race backwards{forwards.behind,     forwards.ahead,  forwards.behindGains,
                   forwards.aheadGains, -forwards.bound, forwards.strict};

    if (comparison == Comparison::Greater || comparison == Comparison::AtLeast)
        return leads(std::move(forwards), when);
    if (comparison == Comparison::Less || comparison == Comparison::AtMost)
        return leads(std::move(backwards), when);
    const Expr above = leads(std::move(forwards), when);
    const Expr below = leads(std::move(backwards), when);
    return comparison == Comparison::Equal ? logic_.both(above, below) : logic_.either(above, below);
}

Expr Query::leads(Race race, When when) {
    if (when == When::EveryLap) return leadsEveryLap(race);
    if (when == When::InTheLimit) {
        // However the start is spread, in the end only the fastest entries count.
        Time fastest;
        for (std::size_t j = 0; j < race.ahead.size(); ++j)
            raiseTo(fastest, std::max(race.aheadGains[j], race.behindGains[j]));
        for (std::size_t j = 0; j < race.ahead.size(); ++j) {
            if (race.aheadGains[j] < fastest) race.ahead[j] = Time();
            if (race.behindGains[j] < fastest) race.behind[j] = Time();
        }
    }
    return leadsNow(race);
}

/// The paper's reduction: each column can only matter on the side where it wins.
Expr Query::leadsNow(const Race& race) {
    std::vector<int> mine, theirs;
    for (int j = 0; j < std::ssize(race.ahead); ++j) {
        const bool wins = satisfies(race.ahead[j] <=> race.behind[j] + race.bound, leading(race.strict));
        if (wins && race.ahead[j].isFinite()) mine.push_back(j);
        if (!wins && race.behind[j].isFinite()) theirs.push_back(j);
    }
    if (theirs.empty()) return Expr::constant(!race.strict || !mine.empty());

    std::vector<Expr> clauses, options;
    if (positive_ && mine.size() * theirs.size() > 2 * (mine.size() + theirs.size())) {
        const Rational& scale = folding_.response().scale();
        const smt::Real bar = logic_.real();
        for (int j : mine)
            options.push_back(
                logic_.difference(variable(j), bar, leading(race.strict), -race.ahead[j].value() / scale));
        for (int j : theirs)
            clauses.push_back(logic_.difference(bar, variable(j), Comparison::AtLeast,
                                                (race.behind[j].value() + race.bound) / scale));
        clauses.push_back(logic_.any(options));
        return logic_.all(clauses);
    }
    for (int l : theirs) {
        options.clear();
        for (int j : mine) options.push_back(beats(race, j, l));
        clauses.push_back(logic_.any(options));
    }
    return logic_.all(clauses);
}

/// It is enough that each entry behind is beaten now by one that gains no less.
Expr Query::leadsEveryLap(const Race& race) {
    std::vector<Expr> clauses{
        Expr::constant(!race.strict || std::ranges::any_of(race.ahead, &Time::isFinite))};
    for (int l = 0; l < std::ssize(race.behind); ++l) {
        if (!race.behind[l].isFinite()) continue;
        std::vector<Expr> options;
        for (int j = 0; j < std::ssize(race.ahead); ++j)
            if (race.aheadGains[j] >= race.behindGains[l]) options.push_back(beats(race, j, l));
        clauses.push_back(logic_.any(options));
    }
    return logic_.all(clauses);
}

Expr Query::beats(const Race& race, int mine, int theirs) {
    const Rational handicap = race.behind[theirs].value() + race.bound - race.ahead[mine].value();
    return logic_.difference(variable(mine), variable(theirs), leading(race.strict),
                             handicap / folding_.response().scale());
}

smt::Real Query::variable(int column) const {
    return starts_.variable(folding_.response().zone().pivots()[column]);
}

} // namespace headway
