#pragma once

#include <memory>
#include <mutex>
#include <span>

#include "core/algebra/sparse_matrix.h"
#include "core/algebra/spectrum.h"
#include "core/base/diagnostic.h"
#include "core/model/model.h"

namespace headway {

/// A circuit without tokens: each of its events waits for the one before it, in the same step.
class Deadlock : public InputError {
public:
    Deadlock(const Model& model, std::vector<ArcId> circuit);
    /// In the order of travel.
    const std::vector<ArcId>& circuit() const { return circuit_; }

private:
    std::vector<ArcId> circuit_;
};

/// The dynamics of a model. It never changes, so jobs and threads share one.
class System {
public:
    /// Throws Deadlock.
    explicit System(std::shared_ptr<const Model> model, const Task& task = {});
    explicit System(Model model, const Task& task = {});

    const Model& model() const { return *model_; }
    int events() const { return model_->eventCount(); }
    const std::string& name(EventId event) const { return model_->events[event].name; }
    const Arc& arc(ArcId arc) const { return model_->arcs[arc]; }

    std::span<const ArcId> incoming(EventId event) const;
    /// The events, each after all that it waits for within the same step.
    std::span<const EventId> order() const { return order_; }
    /// How many earlier steps a step depends on: the most tokens on an arc, and at least 1.
    int memory() const { return memory_; }
    /// The events without an incoming arc, which have no time after step 0.
    std::vector<EventId> sources() const;

    /// Speaks of the model's own events and ArcIds, whatever the tokens.
    const Spectrum& spectrum() const { return spectrum_; }
    /// The eigenvector of Spectrum::criticalComponents[component], with its earliest event at 0.
    Vector eigenvector(int component, const Task& task = {}) const;

    /// A of x(k + 1) = A ⊗ x(k), without parallel entries. Its first events() states are the events. The rest
    /// are helpers that remember earlier steps for arcs with several tokens; they start at ε and are never
    /// shown. Made on first use; throws GaveUp if it is too large.
    const SparseMatrix& matrix(const Task& task = {}) const;

private:
    std::shared_ptr<const Model> model_;
    /// One entry for each arc, tokens aside; entry e is arc arcOf_[e].
    SparseMatrix times_;
    std::vector<ArcId> arcOf_;
    std::vector<EventId> order_;
    int memory_ = 1;
    /// Whether times_ is the first-order matrix already.
    bool firstOrder_ = true;
    Spectrum spectrum_;
    mutable std::mutex mutex_;
    mutable std::optional<SparseMatrix> matrix_;
};

} // namespace headway
