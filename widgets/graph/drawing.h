#pragma once

#include <QPolygonF>
#include <QRectF>
#include <memory>
#include <vector>

#include "core/model/model.h"
#include "widgets/graph/box_tree.h"

namespace headway::ui {

/// The radius of an event at full size.
constexpr double eventRadius = 22;

/// What has one name on the graph: a station with its platforms, or an event by itself.
struct Site {
    static constexpr int terminusRank = 14;

    std::vector<EventId> events;
    bool isStation = false;
    /// Convex, through the centres of its outermost events.
    QPolygonF outline;
    /// The same through Drawing::mapPoints.
    QPolygonF mapOutline;
    QRectF box;
    bool isInterchange = false;
    /// Ends of lines and large interchanges rank high, and keep their names longest.
    int rank = 0;
};

/// The way that an arc takes.
struct Route {
    enum class Kind {
        Plain,
        Track,    ///< to or from a station
        Transfer, ///< within a station
        Loop,
    };

    Kind kind = Kind::Plain;
    /// For a loop, the direction in which it points; else its bend to the left.
    double angle = 0;
    /// How many loops of the same event lie inside this one.
    int nesting = 0;
    /// Whether, on a map, an earlier track of its line covers this one.
    bool isRepeat = false;
};

/// The shape of a model's graph, in the model's own coordinates, whatever the zoom.
struct Drawing {
    Drawing(std::shared_ptr<const Model> drawn, const std::vector<Position>& positions);
    /// For a model that differs from that of `alike` only in names, times and trains.
    Drawing(std::shared_ptr<const Model> drawn, const Drawing& alike);

    const Site& site(EventId event) const { return sites[siteOf[event]]; }

    std::shared_ptr<const Model> model;
    std::vector<QPointF> points;
    /// For a map, where the platforms of one line at a station are one point.
    std::vector<QPointF> mapPoints;
    std::vector<Site> sites;
    std::vector<int> siteOf;
    std::vector<Route> routes;
    /// Of the events' centres.
    QRectF bounds;
    /// Typical distances between linked sites, and between neighbouring platforms.
    double siteGap = 0;
    double platformGap = 0;

    /// Whether any arc has other than one train. If none has, trains go without saying.
    bool hasTrains = false;
    bool hasEmptyArcs = false;
    /// Loops are left out of these boxes, since their size depends on the zoom.
    BoxTree siteBoxes;
    BoxTree arcBoxes;
};

} // namespace headway::ui
