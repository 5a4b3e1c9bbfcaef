#pragma once

#include <QColor>
#include <QImage>
#include <QRectF>
#include <QString>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "core/algebra/time.h"
#include "widgets/style/theme.h"

/// What a Chart draws, as plain values that a job can build. All text is plain text.
namespace headway::ui {

/// A coordinate that is not there. Lines break at it, so ε is never drawn as zero.
inline constexpr double gap = std::numeric_limits<double>::quiet_NaN();

inline double coordinate(const Time& time) {
    return time.isFinite() ? time.value().toDouble() : gap;
}

/// A colour by meaning, so that a figure follows the theme. The default is the colour of text.
class Paint {
public:
    Paint() = default;
    Paint(Ink ink) : ink_(ink) {}
    Paint(QColor fixed) : fixed_(fixed) {}
    static Paint ofEvent(int event);

    Paint withOpacity(double opacity) const;
    QColor on(const QPalette& palette) const;

private:
    std::optional<Ink> ink_;
    std::optional<int> event_;
    QColor fixed_;
    double opacity_ = 1;
};

struct Interval {
    double low = 0;
    double high = 1;

    double size() const { return high - low; }
    bool contains(double value) const { return low <= value && value <= high; }
    bool operator==(const Interval&) const = default;
};

struct Tick {
    double at = 0;
    QString text;
};

struct Axis {
    QString label;
    /// Ticks only at whole numbers, as for steps.
    bool whole = false;
    /// What is shown at first; else all the data.
    std::optional<Interval> range;
    /// Names in place of numbers, ascending. They are thinned out where they would overlap.
    std::vector<Tick> ticks;
    /// For the y axis: values grow downwards, like the rows of a table.
    bool reversed = false;
    /// For the y axis: the ticks name rows 0, 1, 2, …. As many are shown as can be named, and the rest
    /// scroll.
    bool rows = false;
};

enum class Shape {
    Line,    ///< through the points in their order, whichever way x runs
    Points,  ///< the markers alone
    Band,    ///< filled between `from` and y
    Bars,    ///< upright, from `from` (or 0) to y
    Spans,   ///< lying, from `from` to x, at height y
    Polygon, ///< closed and filled; a gap begins another
};

/// Markers on a line are left out when they would crowd.
enum class Marker { None, Dot, Square, Diamond, Triangle, Ring, Cross };

/// Tells series apart without colour.
Marker markerOf(int index);

struct Series {
    /// For the legend, where series of one name are one entry. Without a name it is decoration: it has no
    /// entry, no values on hover and no place in the CSV.
    QString name;
    Paint paint;
    Shape shape = Shape::Line;
    Marker marker = Marker::None;
    Qt::PenStyle dash = Qt::SolidLine;
    /// Of a line or an outline, in pixels.
    double width = 1.6;
    /// Of bars and spans, in units of the axis across them.
    double thickness = 0.7;
    /// Empty for firstX, firstX + 1, …, which costs no memory and draws fastest.
    std::vector<double> x;
    std::vector<double> y;
    std::vector<double> from;
    /// The exact y and `from` of a point, for hover and CSV. Without them, the coordinates are printed.
    std::function<Time(int index)> exactY;
    std::function<Time(int index)> exactFrom;
    /// Likewise for x. With it, `exactFrom` of a span is an x too.
    std::function<Time(int index)> exactX;
    /// The whole text on hover, in place of the name and the values.
    std::function<QString(int index)> describe;
    /// Whether the view is fitted to it. Turn it off for regions that reach far out.
    bool fitted = true;
    double firstX = 0;

    int size() const { return static_cast<int>(y.size()); }
    double xAt(int index) const { return x.empty() ? firstX + index : x[index]; }
    /// The points [first, last) that can show in `range`, with a neighbour on each side.
    std::pair<int, int> indicesIn(Interval range) const;
    void add(double atX, double atY) {
        x.push_back(atX);
        y.push_back(atY);
    }
};

/// A line across the plot. A horizontal one, such as a threshold, is kept in view.
struct Rule {
    Qt::Orientation orientation = Qt::Horizontal;
    double at = 0;
    QString label;
    Paint paint = Ink::Muted;
    Qt::PenStyle dash = Qt::DashLine;
    /// For a lower bound, which has the data above it.
    bool labelBelow = false;
};

/// A shaded strip across the plot: a vertical one covers a range of x. An end may be infinite.
struct Stripe {
    Qt::Orientation orientation = Qt::Vertical;
    Interval range;
    QString label;
    Paint paint = Ink::Shade;
};

/// Text at a point. It is left out where it would overlap an earlier one.
struct Note {
    QPointF at;
    QString text;
    Paint paint;
    /// The side of the point on which it stands.
    Qt::Alignment side = Qt::AlignCenter;
};

/// A point that the user can drag.
struct Handle {
    QPointF at;
    QString toolTip;
    Paint paint;
    Qt::Orientations freedom = Qt::Vertical;
};

/// An image under everything else. Its first row lies at y.high.
struct Raster {
    QImage image;
    Interval x;
    Interval y;
};

struct Figure {
    /// Heads an exported picture, and describes the chart to a screen reader.
    QString title;
    Axis x;
    Axis y;
    /// Later ones are drawn over earlier ones.
    std::vector<Series> series;
    std::vector<Rule> rules;
    std::vector<Stripe> stripes;
    std::vector<Note> notes;
    std::vector<Handle> handles;
    std::optional<Raster> raster;
    /// A plane zooms and pans both ways, without end. Otherwise x stays within the data and y is fitted to
    /// what is in view.
    bool plane = false;
};

/// The named series with their exact values: a column for each if they share their x, else a row for each
/// point.
std::string csvOf(const Figure& figure);
/// What is shown on hovering over a point.
QString describe(const Figure& figure, const Series& series, int index);

} // namespace headway::ui
