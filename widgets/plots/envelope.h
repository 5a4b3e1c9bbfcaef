#pragma once

#include <memory>

#include "core/check/bounds.h"
#include "core/spec/sheet.h"
#include "widgets/plots/steps.h"

namespace headway::ui {

/// The exact range of a difference over all starts, at each step. A job makes it, and it never changes.
struct Envelope {
    Envelope(std::shared_ptr<const Problem> over, Difference of, const Task& task = {});

    const Model& model() const;
    QString name() const;
    /// Whether step k has been worked out, or follows from one that has.
    bool knows(Step k) const;
    /// Nothing where a term has no time.
    std::optional<Band> bandAt(Step k) const;
    /// "P1 − P4 stays between −120 s and 120 s, at every step and from every allowed start."
    QString summary() const;
    /// When the bounds are reached, and what is left of the band in the end.
    QString details() const;
    /// The tightest invariant, in the spec language. Empty if there is no bound, or if a term is without a
    /// time again and again.
    std::string invariant() const;

    std::shared_ptr<const Problem> problem;
    Difference difference;
    Bounds bounds;
};

/// The band with its tightest bounds, and inside it `orbit`, which may be null.
Figure envelopeFigure(const std::shared_ptr<const Envelope>& envelope,
                      const std::shared_ptr<const Orbit>& orbit, Step focus);

} // namespace headway::ui
