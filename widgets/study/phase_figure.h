#pragma once

#include "widgets/study/phase_scene.h"

namespace headway::ui {

/// All that goes into one drawing of a phase plane.
struct PhaseView {
    const PhaseScene& scene;
    /// Shapes are cut off a little outside it.
    Window visible;
    /// These two may be null.
    const Colouring* colouring;
    const Orbit* orbit;
    Step step;
};

/// A cobweb diagram if the plane is a line. The axes have no ranges yet.
Figure phaseFigure(const PhaseView& view);

} // namespace headway::ui
