#include "widgets/graph/hit.h"

#include <algorithm>

#include "widgets/style/text.h"

namespace headway::ui {
namespace {

constexpr double rimWidth = 8;
constexpr double arcTolerance = 6;

template <class Id>
struct Nearest {
    Id id{};
    double distance = INFINITY;

    void offer(Id candidate, double candidateDistance) {
        if (candidateDistance <= distance) *this = {candidate, candidateDistance};
    }
};

Hit labelAt(const Projection& projection, const Frame& frame, QPointF point) {
    const auto label =
        std::ranges::find_if(frame.labels, [&](const Label& l) { return l.box.contains(point); });
    if (label == frame.labels.end()) return {};
    if (label->kind == Label::Kind::Time) return {Hit::Kind::Arc, label->id};
    const bool namesStation =
        label->kind == Label::Kind::Name && projection.drawing().site(label->id).isStation;
    return {namesStation ? Hit::Kind::Station : Hit::Kind::Event, label->id};
}

} // namespace

Hit hitAt(const Projection& projection, const Frame& frame, QPointF point) {
    const Drawing& drawing = projection.drawing();
    Nearest<EventId> event;
    for (const int s : frame.sites)
        for (const EventId e : drawing.sites[s].events)
            event.offer(e, lengthOf(point - projection.centre(e)) - projection.radius(e));
    Nearest<ArcId> arc;
    for (const Stroke& stroke : frame.strokes)
        if (projection.mayCross(stroke.arc, around(point, arcTolerance)))
            arc.offer(stroke.arc, stroke.curve.distanceTo(point));

    bool hasRim = false;
    if (std::isfinite(event.distance)) {
        const Site& site = drawing.site(event.id);
        const double radius = projection.radius(event.id);
        const bool isSeen = !site.isStation || projection.showsPlatforms();
        hasRim = isSeen && radius >= (site.isStation ? 4.5 : 8);
        const double core = radius >= 12 ? -0.2 * radius : hasRim ? 1.5 : 3;
        if (isSeen && event.distance <= core) return {Hit::Kind::Event, event.id};
        if (arc.distance < 3 && drawing.routes[arc.id].kind == Route::Kind::Transfer)
            return {Hit::Kind::Arc, arc.id};
        if (hasRim && event.distance <= rimWidth / 2) return {Hit::Kind::Rim, event.id};
        if (site.isStation && projection.distanceTo(site, point) <= 2) return {Hit::Kind::Station, event.id};
    }
    if (const Hit hit = labelAt(projection, frame, point); hit.kind != Hit::Kind::Nothing) return hit;
    if (hasRim && event.distance <= rimWidth) return {Hit::Kind::Rim, event.id};
    return arc.distance <= arcTolerance ? Hit{Hit::Kind::Arc, arc.id} : Hit{};
}

QString describe(const Hit& hit, const Scene& scene) {
    const Model& model = scene.projection.model();
    if (hit.kind == Hit::Kind::Nothing) return {};
    if (hit.kind == Hit::Kind::Arc) {
        const Arc& arc = model.arcs[hit.id];
        QString text = QObject::tr("%1 → %2: %3, %4")
                           .arg(qt(model.events[arc.from].name), qt(model.events[arc.to].name),
                                timeText(arc.time, model.unit), countText(arc.tokens, "train"));
        if (scene.marks.arcs[hit.id].critical) text += QObject::tr(", part of the bottleneck");
        return text;
    }
    const Event& event = model.events[hit.id];
    if (hit.kind == Hit::Kind::Station)
        return qt(event.station) + ": " +
               countText(std::ssize(scene.projection.drawing().site(hit.id).events), "platform");
    QString text = qt(event.name);
    if (event.line != noLine) text += " (" + qt(model.lines[event.line].name) + ')';
    if (const QString badge = scene.marks.badge ? scene.marks.badge(hit.id) : QString(); !badge.isEmpty())
        text += ": " + badge;
    return text;
}

} // namespace headway::ui
