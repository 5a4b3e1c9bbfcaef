#pragma once

#include <QRectF>
#include <QString>
#include <vector>

#include "widgets/graph/inks.h"
#include "widgets/graph/marks.h"
#include "widgets/graph/projection.h"

namespace headway::ui {

/// An arc as it is drawn.
struct Stroke {
    ArcId arc = 0;
    Curve curve;
    QColor colour;
    double width = 1;
    /// A band behind it; invalid for none.
    QColor glow;
    bool isStrong = false;
    /// The length of its arrowhead; 0 if it has no room for one.
    double head = 0;
    /// Where its trains are. More than a few are a number in its label instead.
    std::vector<double> trains;
};

struct Label {
    enum class Kind {
        InnerName, ///< in its event's disc
        Name,      ///< beside a site, whose first event is `id`
        Time,      ///< of the arc `id`
        Badge,
    };

    Kind kind = Kind::Name;
    int id = 0;
    QString text;
    QRectF box;
    QFont font;
    QColor colour;
    Qt::Alignment alignment = Qt::AlignCenter;
    /// Whether it lies across an arc, and so needs a ground of its own.
    bool covers = false;
};

/// All that is in one picture of the graph, ready to paint and to click on.
struct Frame {
    /// Events and arcs that are in sight or nearly, arcs from the back to the front.
    std::vector<int> sites;
    std::vector<Stroke> strokes;
    /// Where there are too many arcs to tell apart, the ordinary ones are only lines, by LineId + 1.
    std::vector<std::vector<QLineF>> hairlines;
    /// Whether there was too much in sight to draw it all.
    bool isSample = false;
    /// No two overlap.
    std::vector<Label> labels;
};

/// What a frame is made from.
struct Scene {
    Projection projection;
    const Marks& marks;
    const Inks& inks;
    QRectF area;

    /// The colour for what the highlight points out.
    QColor pointer() const { return marks.isProblem ? inks.problem : inks.path; }
};

/// About how many pixels the hairlines cover.
double inkOf(const Frame& frame, const QRectF& area);
/// Labels keep out of `reserved`.
Frame composeFrame(const Scene& scene, const std::vector<QRectF>& reserved);

} // namespace headway::ui
