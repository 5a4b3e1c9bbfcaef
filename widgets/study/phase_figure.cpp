#include "widgets/study/phase_figure.h"

#include <QCoreApplication>
#include <QPainterPath>
#include <QTransform>
#include <algorithm>
#include <array>
#include <numeric>

#include "core/check/problem.h"
#include "core/dynamics/orbit.h"
#include "core/model/system.h"
#include "core/study/regions.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

QPointF drawn(const Point& point) {
    return {point.across.toDouble(), point.up.toDouble()};
}

QRectF drawn(const Window& window) {
    return {drawn(window.low), drawn(window.high)};
}

QPolygonF drawn(const std::vector<Point>& corners) {
    QPolygonF polygon;
    for (const Point& corner : corners) polygon << drawn(corner);
    return polygon;
}

/// Adds a separate piece to a series.
void append(Series& series, const QPolygonF& piece) {
    for (const QPointF& point : piece) series.add(point.x(), point.y());
    series.add(gap, gap);
}

/// Gives a series the exact values of `points`, which are none at its gaps.
void setExact(Series& series, const std::vector<std::optional<Point>>& points) {
    for (const auto& point : points)
        series.add(point ? point->across.toDouble() : gap, point ? point->up.toDouble() : gap);
    series.exactX = [points](int i) { return points[i] ? Time(points[i]->across) : Time(); };
    series.exactY = [points](int i) { return points[i] ? Time(points[i]->up) : Time(); };
}

class PhaseDrawing {
    Q_DECLARE_TR_FUNCTIONS(PhaseDrawing)

public:
    explicit PhaseDrawing(const PhaseView& view)
        : view_(view), scene_(view.scene), cobweb_(scene_.plane.isLine()), box_(drawn(view.visible)) {
        const auto& [low, high] = view.visible;
        const Point size{high.across - low.across, high.up - low.up};
        clip_ = {{low.across - size.across, low.up - size.up},
                 {high.across + size.across, high.up + size.up}};
        // A line's patches lie on the diagonal, wherever the view is.
        if (cobweb_) clip_ = {{clip_.low.across, clip_.low.across}, {clip_.high.across, clip_.high.across}};
    }

    Figure figure() {
        figure_.plane = true;
        figure_.title = cobweb_ ? tr("Cobweb diagram") : tr("Phase plane");
        figure_.x.label = scene_.axisName(scene_.plane.across);
        figure_.y.label = cobweb_ ? tr("A step later") : scene_.axisName(scene_.plane.up);
        if (view_.colouring != nullptr) addColouring(*view_.colouring);
        cobweb_ ? addMap() : addRegions();
        // Broad and pale, since the images end up on it.
        const std::optional<Point> eigenvector = scene_.loneEigenvector();
        if (!eigenvector)
            addSet(scene_.eigenspace,
                   {.name = tr("Eigenspace"), .paint = Paint(Ink::Accent).withOpacity(0.5), .width = 7});
        for (int k = 0; k < std::ssize(scene_.images); ++k) cobweb_ ? addInterval(k) : addImage(k);
        if (view_.orbit != nullptr) addOrbit(*view_.orbit);
        if (eigenvector) addEigenvector(*eigenvector);
        // The orbit's own notes matter most, and earlier notes win.
        std::ranges::reverse(figure_.notes);
        return std::move(figure_);
    }

private:
    void addColouring(const Colouring& colouring) {
        const Grid& grid = colouring.grid;
        const QPointF spacing = drawn(grid.spacing);
        std::vector<Series> kinds;
        for (const Colouring::Kind& kind : colouring.kinds)
            kinds.push_back({.name = kind.label,
                             .paint = kind.paint,
                             .shape = Shape::Spans,
                             .thickness = cobweb_ ? 3 * box_.height() : spacing.y(),
                             .describe = [name = kind.name](int) { return name; }});
        for (int index = 0; index < grid.size(); ++index) {
            Series& series = kinds[colouring.kindOf[index]];
            const QPointF at = drawn(grid.point(index));
            if (index % grid.columns == 0 || colouring.kindOf[index - 1] != colouring.kindOf[index]) {
                series.from.push_back(at.x() - spacing.x() / 2);
                series.add(0, cobweb_ ? box_.center().y() : at.y());
            }
            series.x.back() = at.x() + spacing.x() / 2;
        }
        for (Series& series : kinds)
            if (series.size() > 0) figure_.series.push_back(std::move(series));
    }

    void addRegions() {
        Series borders{.name = tr("Regions"), .paint = Paint(Ink::Muted).withOpacity(0.7), .width = 1};
        for (int index = 0; index < std::ssize(scene_.regions); ++index) {
            const Patch& patch = scene_.regions[index].patch;
            QPolygonF outline = drawn(patch.corners(clip_));
            if (outline.isEmpty()) continue;
            append(borders, outline << outline.front());
            const QPolygonF seen = drawn(patch.corners(view_.visible));
            if (scene_.isWhole() && seen.size() > 2) {
                const QPointF sum = std::accumulate(seen.begin(), seen.end(), QPointF());
                figure_.notes.push_back(
                    {sum / static_cast<double>(seen.size()), qt(regionName(index)), Ink::Muted});
            }
        }
        if (scene_.regions.size() > 1) figure_.series.push_back(std::move(borders));
    }

    /// The gap at the next step as a function of the gap now, with a strip for each affine piece.
    void addMap() {
        std::vector<std::optional<Point>> graph;
        for (int index = 0; index < std::ssize(scene_.regions); ++index) {
            const PlaneRegion& region = scene_.regions[index];
            const std::vector<Point> ends = region.patch.corners(clip_);
            if (ends.size() < 2) continue;
            for (const Point& end : ends)
                if (const auto next = region.image(end)) graph.emplace_back(Point{end.across, next->across});
            graph.emplace_back();
            const double left = std::max(ends[0].across.toDouble(), box_.left());
            const double right = std::min(ends[1].across.toDouble(), box_.right());
            figure_.rules.push_back(
                {.orientation = Qt::Vertical, .at = ends[0].across.toDouble(), .dash = Qt::DotLine});
            if (scene_.isWhole() && left < right)
                figure_.notes.push_back({{(left + right) / 2, box_.bottom()},
                                         qt(regionName(index)),
                                         Ink::Muted,
                                         Qt::AlignBottom});
        }
        Series diagonal{.paint = Ink::Muted, .dash = Qt::DashLine, .width = 1};
        append(diagonal, {drawn(clip_.low), drawn(clip_.high)});
        Series map{.name = scene_.isWhole() ? tr("One step") : tr("The first step"),
                   .paint = Paint::ofEvent(6),
                   .width = 2.4};
        setExact(map, graph);
        figure_.series.push_back(std::move(diagonal));
        figure_.series.push_back(std::move(map));
    }

    Series imageStyle(int k) const {
        constexpr std::array dashes{Qt::SolidLine, Qt::DashLine, Qt::DotLine, Qt::DashDotLine};
        if (k > 0)
            return {.name = tr("Images"),
                    .paint = Ink::Path,
                    .marker = Marker::Triangle,
                    .dash = dashes[(k - 1) % dashes.size()]};
        return {.name = scene_.problem->isZone() ? tr("Initial set") : tr("Zone around the initial set"),
                .paint = Paint::ofEvent(0),
                .marker = Marker::Square};
    }

    static QString imageName(int k) {
        return k == 0 ? tr("initial set") : tr("after %1").arg(countText(k, tr("step")));
    }

    /// At a corner that the images before and after it are unlikely to use.
    void labelImage(int k) {
        std::vector<Point> corners;
        for (const Patch& patch : scene_.images[k])
            for (const Point& corner : patch.corners(view_.visible)) corners.push_back(corner);
        // A single point is a point of the orbit.
        if (corners.size() < 2) return;
        const auto [low, high] =
            std::ranges::minmax(corners, {}, [](const Point& at) { return at.up - at.across; });
        figure_.notes.push_back({drawn(k % 2 == 0 ? high : low), imageName(k), Ink::Path,
                                 Qt::AlignLeft | (k % 2 == 0 ? Qt::AlignTop : Qt::AlignBottom)});
    }

    void addImage(int k) {
        const std::vector<Patch>& image = scene_.images[k];
        Series style = imageStyle(k);
        if (image.size() == 1 && image.front().contains(Patch())) {
            style.name = tr("%1: everywhere").arg(style.name);
            style.shape = Shape::Polygon;
            style.paint = style.paint.withOpacity(0.3);
            figure_.series.push_back(std::move(style));
        } else {
            addSet(image, std::move(style));
            if (k > 0) labelImage(k);
        }
    }

    /// On the diagonal the images would hide each other, so they are stacked along the bottom.
    void addInterval(int k) {
        const std::vector<Patch>& image = scene_.images[k];
        if (image.empty()) return;
        const double row = box_.height() * PhaseScene::barShare /
                           static_cast<double>(std::max<std::size_t>(3, scene_.images.size()));
        const double y = box_.top() + row * (static_cast<double>(scene_.images.size()) - k - 0.5);
        figure_.stripes.push_back({.orientation = Qt::Horizontal, .range = {y - row / 2, y + row / 2}});
        Series bar = imageStyle(k);
        bar.width = 2.5;
        bar.dash = Qt::SolidLine;
        std::vector<Point> ends;
        for (const Patch& patch : image)
            for (const Point& end : patch.corners(clip_)) ends.push_back(end);
        if (!ends.empty()) {
            const auto [low, high] = std::ranges::minmax(ends, {}, &Point::across);
            bar.add(low.across.toDouble(), y);
            bar.add(high.across.toDouble(), y);
            figure_.notes.push_back({{std::min(bar.x.back() + box_.width() / 200, box_.right()), y},
                                     imageName(k),
                                     bar.paint,
                                     Qt::AlignRight});
            bar.describe = [name = imageName(k), range = std::array{low.across, high.across}](int i) {
                return (i == 0 ? tr("%1: from %2") : tr("%1: up to %2")).arg(name, timeText(range[i]));
            };
        }
        figure_.series.push_back(std::move(bar));
    }

    /// Areas, segments and single points, under one name.
    void addSet(const std::vector<Patch>& patches, Series style) {
        // Paths are joined with a tolerance that suits pixels, not minutes.
        const QTransform toPixels = QTransform::fromTranslate(-box_.left(), -box_.top()) *
                                    QTransform::fromScale(1000 / box_.width(), 1000 / box_.height());
        QPainterPath area;
        std::vector<std::optional<Point>> segments;
        std::vector<std::optional<Point>> points;
        for (const Patch& patch : patches) {
            const std::vector<Point> corners = patch.corners(clip_);
            if (corners.size() == 1) points.emplace_back(corners[0]);
            if (corners.size() == 2) segments.insert(segments.end(), {corners[0], corners[1], std::nullopt});
            if (corners.size() <= 2) continue;
            QPainterPath piece;
            piece.addPolygon(toPixels.map(drawn(corners)));
            piece.closeSubpath();
            area |= piece;
        }
        if (!area.isEmpty()) {
            Series& series = figure_.series.emplace_back(style);
            series.width = std::min(style.width, 1.6);
            series.marker = Marker::None;
            series.shape = view_.colouring == nullptr ? Shape::Polygon : Shape::Line;
            for (const QPolygonF& outline : area.toSubpathPolygons())
                append(series, toPixels.inverted().map(outline));
        }
        if (!segments.empty()) {
            Series& series = figure_.series.emplace_back(style);
            series.width = std::max(style.width, 2.4);
            series.marker = Marker::None;
            setExact(series, segments);
        }
        if (!points.empty()) {
            style.shape = Shape::Points;
            setExact(figure_.series.emplace_back(std::move(style)), points);
        }
    }

    void addEigenvector(const Point& point) {
        Series mark{.name = tr("Eigenspace"),
                    .paint = Ink::Accent,
                    .shape = Shape::Points,
                    .marker = Marker::Diamond};
        setExact(figure_.series.emplace_back(std::move(mark)), {point});
        // In a cobweb diagram two lines cross there, and the words would hide one.
        if (!cobweb_)
            figure_.notes.push_back(
                {drawn(point), tr("eigenvector"), Ink::Accent, Qt::AlignLeft | Qt::AlignTop});
    }

    void addOrbit(const Orbit& orbit) {
        constexpr Step mostSteps = 1'500;
        constexpr Step driftSteps = 100;
        const std::optional<Lasso>& settled = orbit.settled();
        const Step end = settled ? settled->start + settled->period + (orbit.drifts() ? driftSteps : 0)
                                 : orbit.simulated();
        std::vector<std::optional<Point>> points;
        std::vector<Step> steps;
        for (Step k = 0; k <= std::min(end, mostSteps); ++k) {
            const std::optional<Point> point = pointAt(orbit, k);
            if (cobweb_ && k > 0 && point && points.back()) {
                points.emplace_back(Point{points.back()->across, point->up});
                steps.push_back(k);
            }
            points.push_back(point);
            steps.push_back(k);
        }
        Series path{.name = tr("Orbit"), .marker = cobweb_ ? Marker::None : Marker::Dot, .width = 1.2};
        setExact(path, points);
        path.describe = [cobweb = cobweb_, points, steps, x = figure_.x.label, y = figure_.y.label](int i) {
            const QString up =
                tr("Step %1\n%2: %3").arg(QString::number(steps[i]), cobweb ? x : y, timeText(points[i]->up));
            return cobweb ? up : up + tr("\n%1: %2").arg(x, timeText(points[i]->across));
        };
        figure_.series.push_back(std::move(path));

        // Numbers show which way it runs.
        constexpr std::ptrdiff_t mostNumbered = 12;
        for (auto k = std::min(std::ssize(points) - 1, mostNumbered); k > 0 && !cobweb_; --k)
            if (points[k]) figure_.notes.push_back(besidePoint(*points[k], QString::number(k), Ink::Muted));
        if (const std::optional<Point>& start = points.front())
            figure_.handles.push_back({drawn(*start),
                                       tr("The start. Drag it, or click anywhere."),
                                       {},
                                       Qt::Horizontal | Qt::Vertical});
        if (const std::optional<Point> now = pointAt(orbit, view_.step)) {
            Series cursor{.shape = Shape::Points, .marker = Marker::Ring};
            setExact(figure_.series.emplace_back(std::move(cursor)), {now});
            figure_.notes.push_back(besidePoint(*now, tr("step %1").arg(view_.step), {}));
        }
    }

    Note besidePoint(const Point& point, const QString& text, const Paint& paint) const {
        return {drawn(point) + QPointF(box_.width() / 200, 0), text, paint, Qt::AlignRight | Qt::AlignBottom};
    }

    std::optional<Point> pointAt(const Orbit& orbit, Step k) const { return scene_.plane.project(orbit, k); }

    const PhaseView& view_;
    const PhaseScene& scene_;
    bool cobweb_;
    QRectF box_;
    Window clip_;
    Figure figure_;
};

} // namespace

Figure phaseFigure(const PhaseView& view) {
    return PhaseDrawing(view).figure();
}

} // namespace headway::ui
