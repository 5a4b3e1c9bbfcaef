#include "widgets/graph/frame.h"

#include <algorithm>

#include "widgets/graph/labels.h"

namespace headway::ui {
namespace {

constexpr std::size_t mostStrokes = 1'500;
constexpr std::size_t mostInSight = 30'000;
/// In pixels. More hairlines than this are a solid mass.
constexpr double mostInk = 2e6;
constexpr int mostTrainsDrawn = 4;
constexpr double trainPitch = 12;

/// What lies just out of sight takes part too, or labels would jump as it comes in.
constexpr double lookout = 120;

void colour(Stroke& stroke, const Scene& scene) {
    const Inks& inks = scene.inks;
    const Marks& marks = scene.marks;
    const Mark mark = marks.arcs[stroke.arc];
    const LineId line = scene.projection.model().arcs[stroke.arc].line;
    const Route::Kind kind = scene.projection.drawing().routes[stroke.arc].kind;
    // The colour of a line says which it is, so whatever else there is to say goes behind it.
    const bool keepsColour = line != noLine && kind != Route::Kind::Loop && kind != Route::Kind::Transfer;
    const bool isTiny = kind == Route::Kind::Loop && !scene.projection.shows(stroke.arc);
    const auto stress = [&](const QColor& ink, bool glows) {
        if (!keepsColour) stroke.colour = ink;
        if (glows && !isTiny) stroke.glow = inks.glow(ink, keepsColour);
        stroke.width = std::max(stroke.width * 1.15, std::min(stroke.width * 1.8, 2.7));
        stroke.isStrong = true;
    };

    stroke.colour = line == noLine ? inks.arc : inks.lines[line];
    if (mark.pointedOut) {
        stress(scene.pointer(), true);
    } else if (mark.deciding) {
        stress(inks.text, false);
    } else if ((marks.pointsOutArcs || marks.hasDeciding) && !mark.selected) {
        if (mark.critical) stress(inks.critical, false);
        stroke.colour = inks.faded(stroke.colour);
        stroke.isStrong = false;
    } else if (mark.critical) {
        stress(inks.critical, true);
    }
    if (mark.selected) stroke.glow = mixed(inks.paper, inks.selection, 0.45);
}

Stroke strokeOf(ArcId arc, const Scene& scene) {
    const Projection& projection = scene.projection;
    Stroke stroke{.arc = arc, .curve = projection.curve(arc), .width = projection.width(arc)};
    colour(stroke, scene);

    const Route::Kind kind = projection.drawing().routes[arc].kind;
    const double length = stroke.curve.length;
    const bool isOnMap =
        !projection.showsPlatforms() && (kind == Route::Kind::Track || !projection.shows(arc));
    if (length >= 12 && !isOnMap)
        stroke.head =
            std::min(6.5 + 2 * stroke.width, 3 + length * (kind == Route::Kind::Loop ? 0.11 : 0.14));

    const int tokens = projection.model().arcs[arc].tokens;
    const double first = std::max(9.0, 0.2 * length - trainPitch * (tokens - 1) / 2);
    if (projection.drawing().hasTrains && tokens <= mostTrainsDrawn &&
        first + trainPitch * tokens + stroke.head < length && stroke.head > 0)
        for (int i = 0; i < tokens; ++i) stroke.trains.push_back(first + trainPitch * i);
    return stroke;
}

bool standsOut(Mark mark) {
    return mark.selected || mark.pointedOut || mark.critical;
}

/// What may be in sight. A sample always has what is `noted`.
std::vector<int> candidates(const BoxTree& boxes, const std::vector<int>& noted, const Scene& scene,
                            Frame& frame) {
    constexpr double overhang = 100;
    auto [items, isSample] =
        boxes.within(scene.projection.viewport().toModel(grown(scene.area, lookout + overhang)), mostInSight);
    if (isSample) {
        frame.isSample = true;
        items.insert(items.end(), noted.begin(), noted.end());
        std::ranges::sort(items);
        items.erase(std::unique(items.begin(), items.end()), items.end());
    }
    return std::move(items);
}

std::vector<ArcId> arcsInSight(const Scene& scene, Frame& frame) {
    const Projection& projection = scene.projection;
    const QRectF near = grown(scene.area, lookout);
    std::vector<ArcId> arcs;
    for (const ArcId a : candidates(projection.drawing().arcBoxes, scene.marks.notedArcs, scene, frame)) {
        const Mark mark = scene.marks.arcs[a];
        const bool isWanted =
            projection.drawing().routes[a].kind == Route::Kind::Transfer
                ? projection.platformGap() >= 16 && (standsOut(mark) || mark.attached || mark.deciding)
                : projection.siteGap() >= 4 && (standsOut(mark) || mark.deciding);
        if ((isWanted || projection.shows(a)) && projection.mayCross(a, near)) arcs.push_back(a);
    }
    return arcs;
}

/// Takes the arcs that do not stand out from `arcs`, or all of them if too many do.
void thinOut(std::vector<ArcId>& arcs, const Scene& scene, Frame& frame) {
    const Projection& projection = scene.projection;
    const auto isKept = [&](ArcId a) {
        return standsOut(scene.marks.arcs[a]) || scene.marks.arcs[a].attached;
    };
    const bool keepsAny = std::cmp_less_equal(std::ranges::count_if(arcs, isKept), mostStrokes);
    frame.hairlines.resize(projection.model().lines.size() + 1);
    std::erase_if(arcs, [&](ArcId a) {
        if (keepsAny && isKept(a)) return false;
        const Arc& arc = projection.model().arcs[a];
        frame.hairlines[arc.line + 1].emplace_back(projection.centre(arc.from), projection.centre(arc.to));
        return true;
    });
    const auto stride = static_cast<int>(std::ceil(inkOf(frame, scene.area) / mostInk));
    if (stride <= 1) return;
    frame.isSample = true;
    for (std::vector<QLineF>& lines : frame.hairlines) {
        for (std::size_t i = 0; i < lines.size() / stride; ++i) lines[i] = lines[i * stride];
        lines.resize(lines.size() / stride);
    }
}

/// Where ordinary arcs would merge into a solid mass, they become translucent.
void lighten(Frame& frame, const Scene& scene) {
    constexpr double clearCover = 0.3;
    const Projection& projection = scene.projection;
    const QRectF box =
        grown(projection.viewport().toScreen(projection.drawing().bounds), 60) & grown(scene.area, lookout);
    double ink = 0;
    for (const Stroke& stroke : frame.strokes)
        ink += std::min(stroke.curve.length, box.height()) * stroke.width;
    const double clear = clearCover * box.width() * box.height();
    if (ink <= clear) return;
    for (Stroke& stroke : frame.strokes)
        if (const Mark mark = scene.marks.arcs[stroke.arc];
            !stroke.isStrong && !mark.selected && !mark.attached)
            stroke.colour.setAlphaF(static_cast<float>(std::max(0.12, clear / ink)));
}

} // namespace

double inkOf(const Frame& frame, const QRectF& area) {
    double ink = 0;
    for (const std::vector<QLineF>& lines : frame.hairlines)
        for (const QLineF& line : lines)
            ink += std::min(std::abs(line.dx()) + std::abs(line.dy()), area.width());
    return ink;
}

Frame composeFrame(const Scene& scene, const std::vector<QRectF>& reserved) {
    Frame frame;
    const Drawing& drawing = scene.projection.drawing();
    const QRectF near = grown(scene.area, lookout);
    std::vector<int> noted;
    for (const EventId event : scene.marks.notedEvents) noted.push_back(drawing.siteOf[event]);
    for (const int s : candidates(drawing.siteBoxes, noted, scene, frame))
        if (scene.projection.box(drawing.sites[s]).intersects(near)) frame.sites.push_back(s);

    std::vector<ArcId> arcs = arcsInSight(scene, frame);
    if (arcs.size() > mostStrokes) thinOut(arcs, scene, frame);
    std::ranges::stable_sort(arcs, {}, [&](ArcId a) {
        const Mark mark = scene.marks.arcs[a];
        return 16 * mark.selected + 8 * mark.pointedOut + 4 * mark.deciding + 2 * mark.critical +
               mark.attached;
    });
    for (const ArcId arc : arcs) frame.strokes.push_back(strokeOf(arc, scene));
    lighten(frame, scene);
    frame.labels = placeLabels(scene, frame, near, reserved);
    return frame;
}

} // namespace headway::ui
