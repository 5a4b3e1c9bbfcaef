#include "core/smt/reachability.h"

#include <array>

#include <fmt/core.h>

#include "core/smt/context.h"

namespace headway::smt {
namespace {

using Terms = std::vector<Z3_ast>;

class Reachability {
public:
    Reachability(Context& z3, Expressions& expressions, const TransitionSystem& system, Expr bad)
        : z3_(z3),
          initial_(z3.term(expressions.all(system.initial))),
          transition_(z3.term(expressions.all(system.transition))),
          bad_(z3.term(bad)) {
        const auto add = [&](const auto& variables) {
            for (const auto& variable : variables) {
                now_.push_back(z3.term(variable.now));
                next_.push_back(z3.term(variable.next));
            }
        };
        add(system.reals);
        add(system.flags);
    }

    /// An invariant over the present variables that excludes the bad states; nothing if one can be reached.
    Z3_ast invariant() {
        std::vector<Z3_sort> sorts;
        for (const Z3_ast variable : now_) sorts.push_back(Z3_get_sort(z3_, variable));
        const Z3_func_decl relation =
            Z3_mk_fresh_func_decl(z3_, "reached", sorts.size(), sorts.data(), Z3_mk_bool_sort(z3_));
        const auto reached = [&](const Terms& state) {
            return Z3_mk_app(z3_, relation, state.size(), state.data());
        };

        const auto spacer = z3_.solver(Z3_mk_solver_for_logic(z3_, Z3_mk_string_symbol(z3_, "HORN")));
        // These rewrite the clauses, after which the model is no invariant of ours.
        for (const char* option : {"xform.slice", "xform.inline_linear", "xform.inline_eager"})
            z3_.configure(spacer.get(), option, false);
        for (const Z3_ast clause : clauses(reached(now_), reached(next_)))
            Z3_solver_assert(z3_, spacer.get(), forAllStates(clause));
        if (!z3_.check(spacer.get())) return nullptr;
        return z3_.evaluated(z3_.model(spacer.get()).get(), reached(now_), false);
    }

    bool proves(Z3_ast invariant) {
        const auto required = clauses(invariant, replaced(invariant, now_, next_));
        const auto solver = z3_.solver(Z3_mk_simple_solver(z3_));
        Z3_solver_assert(z3_, solver.get(), Z3_mk_not(z3_, Z3_mk_and(z3_, required.size(), required.data())));
        return !z3_.check(solver.get());
    }

    std::vector<Rational> startOfShortestPath(std::span<const Real> wanted, Step maxSteps) {
        const auto solver = z3_.solver(Z3_mk_simple_solver(z3_));
        Z3_solver_assert(z3_, solver.get(), initial_);
        Terms state = now_;
        for (Step k = 0; k <= maxSteps; ++k) {
            Z3_solver_push(z3_, solver.get());
            Z3_solver_assert(z3_, solver.get(), replaced(bad_, now_, state));
            if (z3_.check(solver.get())) {
                const auto model = z3_.model(solver.get());
                std::vector<Rational> values;
                for (const Real variable : wanted)
                    values.push_back(z3_.number(z3_.evaluated(model.get(), z3_.term(variable), true)));
                return values;
            }
            Z3_solver_pop(z3_, solver.get(), 1);
            Terms after;
            for (const Z3_ast variable : now_)
                after.push_back(Z3_mk_fresh_const(z3_, "s", Z3_get_sort(z3_, variable)));
            Z3_solver_assert(z3_, solver.get(), replaced(replaced(transition_, now_, state), next_, after));
            state = std::move(after);
        }
        throw GaveUp(
            GaveUp::Cause::Bound,
            fmt::format("no counterexample within the bound of {} steps; raise the bound", maxSteps));
    }

private:
    std::array<Z3_ast, 3> clauses(Z3_ast now, Z3_ast next) {
        const auto andNow = [&](Z3_ast other) { return Z3_mk_and(z3_, 2, std::array{now, other}.data()); };
        return {Z3_mk_implies(z3_, initial_, now), Z3_mk_implies(z3_, andNow(transition_), next),
                Z3_mk_implies(z3_, andNow(bad_), Z3_mk_false(z3_))};
    }

    Z3_ast forAllStates(Z3_ast body) {
        std::vector<Z3_app> bound;
        for (const Terms* variables : {&now_, &next_})
            for (const Z3_ast variable : *variables) bound.push_back(Z3_to_app(z3_, variable));
        return Z3_mk_forall_const(z3_, 0, bound.size(), bound.data(), 0, nullptr, body);
    }

    Z3_ast replaced(Z3_ast term, const Terms& from, const Terms& to) {
        return Z3_substitute(z3_, term, from.size(), from.data(), to.data());
    }

    Context& z3_;
    Z3_ast initial_;
    Z3_ast transition_;
    Z3_ast bad_;
    Terms now_;
    Terms next_;
};

} // namespace

std::optional<std::vector<Rational>> startOfPathTo(Expressions& expressions, const TransitionSystem& system,
                                                   Expr bad, std::span<const Real> wanted, Step maxSteps,
                                                   ContextPool& pool) {
    if (bad.isFalse()) return std::nullopt;
    Context z3(expressions, &pool);
    return z3.guarded([&]() -> std::optional<std::vector<Rational>> {
        Reachability reachability(z3, expressions, system, bad);
        const Z3_ast invariant = reachability.invariant();
        if (!invariant) return reachability.startOfShortestPath(wanted, maxSteps);
        if (!reachability.proves(invariant)) z3.giveUp("its invariant was wrong");
        return std::nullopt;
    });
}

} // namespace headway::smt
