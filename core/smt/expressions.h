#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/base/task.h"
#include "core/spec/formula.h"

namespace headway::smt {

/// A real variable. The default one stands for the constant 0.
struct Real {
    int index = -1;

    bool isZero() const { return index < 0; }
    auto operator<=>(const Real&) const = default;
};
inline constexpr Real zero;

/// A Boolean expression: a node of an Expressions graph, or its negation. The default one is true.
class Expr {
public:
    constexpr Expr() = default;
    static constexpr Expr constant(bool value) { return ofNode(0, !value); }
    static constexpr Expr ofNode(int node, bool negated = false) { return Expr(2 * node + negated); }

    int node() const { return code_ / 2; }
    bool isNegated() const { return code_ % 2 != 0; }
    bool isConstant() const { return node() == 0; }
    bool isTrue() const { return code_ == 0; }
    bool isFalse() const { return code_ == 1; }

    Expr operator!() const { return Expr(code_ ^ 1); }
    Expr negatedIf(bool negate) const { return negate ? !*this : *this; }
    auto operator<=>(const Expr&) const = default;

private:
    constexpr explicit Expr(int code) : code_(code) {}

    int code_ = 0;
};

struct Addend {
    Real variable;
    Rational coefficient;

    bool operator==(const Addend&) const = default;
};

/// sum ≥ bound, or > if strict.
struct Inequality {
    std::vector<Addend> sum;
    bool strict = false;
    Rational bound;
};

/// Linear real arithmetic as a graph in which equal expressions are one node and constants are folded away.
/// A node's operands have smaller numbers, so no walk needs recursion. It knows nothing of any solver, and
/// serves one thread at a time.
class Expressions {
public:
    enum class Kind : std::uint8_t { True, Flag, Difference, Linear, And, Iff };

    /// Building throws GaveUp once `task` has ended, or if the graph outgrows its share of memory.
    explicit Expressions(Task task = {});

    Real real() { return {reals_++}; }
    std::vector<Real> reals(int count);
    /// A new Boolean variable.
    Expr flag();

    /// a − b ~ bound. Either may be `zero`.
    Expr difference(Real a, Real b, Comparison comparison, const Rational& bound);
    Expr linear(std::vector<Addend> sum, Comparison comparison, const Rational& bound);

    Expr all(std::vector<Expr> operands);
    Expr any(std::vector<Expr> operands);
    Expr both(Expr a, Expr b) { return all({a, b}); }
    Expr either(Expr a, Expr b) { return !both(!a, !b); }
    Expr implies(Expr a, Expr b) { return either(!a, b); }
    Expr iff(Expr a, Expr b);
    /// `op` is a constant or a Boolean operator.
    Expr connect(Op op, std::vector<Expr> operands);

    /// `condition`, with variables[e] for the time of event e.
    Expr encode(const Condition& condition, std::span<const Real> variables);

    int size() const { return static_cast<int>(nodes_.size()); }
    int realCount() const { return reals_; }
    const Task& task() const { return task_; }

    /// That of the node, negated or not. So are the operands: a negated And is an "or" of their negations.
    Kind kind(Expr expr) const { return nodes_[expr.node()].kind; }
    std::span<const Expr> operands(Expr expr) const;
    bool isInequality(Expr expr) const {
        return kind(expr) == Kind::Difference || kind(expr) == Kind::Linear;
    }
    /// What a Difference or a Linear says, with its negation worked in.
    Inequality inequality(Expr expr) const;
    /// The nodes that `roots` depend on, themselves included, operands first.
    std::vector<int> reachable(std::span<const Expr> roots) const;
    /// The truth of a Difference or a Linear, given the value of each Real by its index.
    bool satisfied(Expr expr, std::span<const Rational> values) const;

private:
    struct Entry {
        Kind kind = Kind::True;
        bool strict = false;
        /// The two variables of a Difference; else where the operands or addends begin, and their number.
        int first = 0;
        int second = 0;
        std::uint32_t hash = 0;
        Rational bound;
    };

    Expr atLeast(Real a, Real b, bool strict, const Rational& bound);
    Expr atLeast(std::vector<Addend> sum, bool strict, const Rational& bound);
    template <class AtLeast>
    Expr compared(Comparison comparison, AtLeast atLeast);
    Expr gate(Kind kind, std::span<const Expr> operands);
    std::span<const Addend> addends(const Entry& entry) const;
    bool same(const Entry& a, const Entry& b) const;
    Expr intern(Entry entry);
    void grow();

    Task task_;
    int reals_ = 0;
    unsigned requests_ = 0;
    std::vector<Entry> nodes_;
    std::vector<Expr> operands_;
    std::vector<Addend> addends_;
    /// Open addressing over node numbers; 0 is a free slot.
    std::vector<int> table_;
};

} // namespace headway::smt
