#pragma once

#include <memory>
#include <vector>

#include "core/check/paper/recurrence.h"
#include "core/check/paper/symbolic_time.h"

namespace headway::paper {

enum class Encoding {
    Unrolled,    ///< variables for every step, tied to the step before
    Initialised, ///< variables for step 0 alone, and later steps as powers of A
};

/// The orbits of a recurrence as expressions. Which times are ε depends on the step alone, so those fold
/// away.
class OrbitEncoding {
public:
    /// The recurrence and the graph, which has no variables yet, must outlive it.
    static std::unique_ptr<OrbitEncoding> make(Encoding encoding, const Recurrence& recurrence,
                                               smt::Expressions& expressions);
    virtual ~OrbitEncoding() = default;

    virtual SymbolicTime time(int state, Step k) = 0;
    /// `question`, with whatever ties the times in it to step 0.
    virtual smt::Expr withDynamics(smt::Expr question) = 0;

    /// For each event, its time at step 0; `zero` if it is not started.
    const std::vector<smt::Real>& start() const { return start_; }
    /// For each variable by its index, the state and the step that it was made for.
    const std::vector<Term>& meanings() const { return meanings_; }

protected:
    OrbitEncoding(const Recurrence& recurrence, smt::Expressions& expressions);
    smt::Real variableFor(Term meaning);

    const Recurrence& recurrence_;
    smt::Expressions& expressions_;

private:
    std::vector<smt::Real> start_;
    std::vector<Term> meanings_;
};

} // namespace headway::paper
