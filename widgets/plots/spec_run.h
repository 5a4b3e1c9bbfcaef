#pragma once

#include <memory>

#include "core/check/explain/explanation.h"
#include "widgets/plots/steps.h"

namespace headway::ui {

/// A spec along one orbit, with all that the views show of it. A job makes it, and it never changes.
struct SpecRun {
    /// A line of the timeline.
    struct Row {
        NodeId node = 0;
        int depth = 0;
    };

    SpecRun(std::shared_ptr<const Formula> spec, std::shared_ptr<const Orbit> along, const Task& task);

    Run run() const { return {*formula, *orbit, evaluation}; }
    const Model& model() const;
    bool fails() const { return evaluation.verdict() == Truth::False; }
    /// Whether this cell is marked: on the first lap, or where the explanation names it.
    bool isBlamed(NodeId node, Step k) const;
    QString textOf(NodeId node) const;
    QString differenceOf(NodeId atom) const;
    /// The events in a subformula, in the order in which they come.
    std::vector<EventId> eventsOf(NodeId node) const;
    /// The steps to draw, around `focus`.
    StepWindow window(Step focus) const;
    /// Of a long trace, the failure and what leads up to it.
    std::optional<Interval> closeUp() const;

    std::shared_ptr<const Formula> formula;
    std::shared_ptr<const Orbit> orbit;
    Evaluation evaluation;
    Blame blame;
    /// If it fails. Otherwise, whoever makes the run may cite the atom that comes closest to failing.
    Explanation explanation;
    /// Each subformula once, from the root down, the blamed ones before their siblings.
    std::vector<Row> rows;
};

/// One atom for each of the few differences that matter most.
std::vector<NodeId> tellingAtoms(const SpecRun& spec);
/// Those differences against their thresholds.
Figure differenceFigure(const std::shared_ptr<const SpecRun>& spec, StepWindow window);
/// The first rows of the timeline, for paper.
Figure timelineFigure(const SpecRun& spec, StepWindow window);

} // namespace headway::ui
