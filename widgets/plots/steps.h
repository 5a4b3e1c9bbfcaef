#pragma once

#include "core/base/task.h"
#include "core/model/model.h"
#include "widgets/chart/figure.h"

namespace headway {
class Orbit;
}

/// What all figures over the steps of an orbit have in common.
namespace headway::ui {

/// The steps that are drawn. An orbit has no end, so the window grows and moves with the cursor.
struct StepWindow {
    Step first = 0;
    Step last = 0;

    int size() const { return static_cast<int>(last - first + 1); }
    bool contains(Step k) const { return first <= k && k <= last; }
    bool operator==(const StepWindow&) const = default;
};

/// Whether in the end no event has a time.
bool runsOut(const Orbit& orbit);
/// The stem and two laps, or as far as the orbit is known.
Step lastTellingStep(const Orbit& orbit);
/// From 0 to `wanted` and on to `focus`; or if that is more than `longest` steps, those around `focus`.
StepWindow windowAround(Step focus, Step wanted, Step longest = 20'001);
/// Likewise, but only steps that `orbit` knows.
StepWindow windowOn(const Orbit& orbit, Step focus, Step wanted, Step longest = 20'001);

/// "Time (s)".
QString withUnit(const QString& label, const Model& model);
Axis stepAxis();
/// A line through `value` at each step. It keeps `value`, for the exact numbers.
Series stepSeries(QString name, Paint paint, StepWindow window, std::function<Time(Step)> value,
                  const Task& task = {});
/// Opens a figure over time on its first `span`, if there is much more.
void showFirst(Figure& figure, double span);

enum class Shading { Transient, Loop };
/// Shades the transient or the first lap, and marks where each lap begins.
void addLasso(Figure& figure, const Orbit& orbit, StepWindow window, Shading shading);

/// A dot of a colour, for beside a name.
QIcon colourDot(const QColor& colour);

/// For a sentence that goes on from another.
QString uncapitalised(QString text);
/// "Settles after 7 steps, then repeats every 6 steps, 1800 s later each time."
QString settlingText(const Orbit& orbit);
/// "P1 = 0, P4 = 120", without the events that have no time, and cut short if there are many.
QString startSummary(const Vector& start, const Model& model);

} // namespace headway::ui
