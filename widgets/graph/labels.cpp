#include "widgets/graph/labels.h"

#include <QFontMetricsF>
#include <algorithm>
#include <numbers>
#include <ranges>

#include "widgets/graph/label_board.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

using std::numbers::pi;

constexpr int longestText = 40;
constexpr int longestBadge = 32;
constexpr int longestNumber = 14;

QString shortened(const QString& text, int most) {
    return text.size() <= most ? text : text.left(most - 1) + QChar(0x2026);
}

/// Broken at the space nearest its middle.
QString inTwoLines(QString text) {
    qsizetype best = -1;
    for (qsizetype i = 0; i < text.size(); ++i)
        if (text[i] == ' ' && std::abs(2 * i - text.size()) < std::abs(2 * best - text.size())) best = i;
    if (best > 0) text[best] = '\n';
    return text;
}

QSizeF measure(const QString& text, const QFont& font) {
    const QFontMetricsF metrics(font);
    QSizeF size(0, 0);
    for (const QString& line : text.split('\n'))
        size = {std::max(size.width(), metrics.horizontalAdvance(line) + 4),
                size.height() + metrics.height()};
    return size;
}

/// A box that touches `point` from the direction `angle`.
QRectF boxBeside(QPointF point, double angle, QSizeF size) {
    const QPointF way = polar(1.5, angle);
    const QPointF centre = point + QPointF(std::clamp(way.x(), -1.0, 1.0) * size.width() / 2,
                                           std::clamp(way.y(), -1.0, 1.0) * size.height() / 2);
    return {centre - QPointF(size.width(), size.height()) / 2, size};
}

QRectF boxOn(QPointF centre, QSizeF size) {
    return {centre - QPointF(size.width(), size.height()) / 2, size};
}

class Labeller {
public:
    Labeller(const Scene& scene, const Frame& frame, const QRectF& area, const std::vector<QRectF>& reserved)
        : scene_(scene),
          projection_(scene.projection),
          frame_(frame),
          board_(area, projection_.viewport().origin),
          mostTries_(static_cast<int>(area.width() * area.height() / 1500)) {
        for (const QRectF& box : reserved) board_.block(box);
    }

    std::vector<Label> run() && {
        mapObstacles();
        const std::vector<int> sites = sitesByImportance();
        std::vector<Time> times = arcTimes();
        for (Time& time : times) reserve(time);
        if (scene_.marks.badge)
            for (const int s : sites) addBadges(projection_.drawing().sites[s]);
        for (const int s : sites) addName(projection_.drawing().sites[s]);
        for (Time& time : times) addTime(time);
        return std::move(labels_);
    }

private:
    struct Place {
        QRectF box;
        bool isOnArc = false;
    };

    struct Time {
        Label label;
        std::vector<Place> places;
    };

    /// The best place so far for one label.
    struct Choice {
        std::optional<Label> label;
        int cost = 0;
    };

    void mapObstacles();
    std::vector<int> sitesByImportance() const;
    bool isNoticed(const Site& site) const;
    void offer(Choice& choice, const Label& label, int penalty, double margin) const;
    void take(Choice& choice, double margin);
    void addBadges(const Site& site);
    bool addInnerName(EventId event, const QString& name);
    bool isAsNearToAnother(const QRectF& box, const Site& own, double gap) const;
    void addName(const Site& site);
    std::vector<Time> arcTimes() const;
    Time timeOf(const Stroke& stroke) const;
    void reserve(Time& time);
    void addTime(Time& time);

    const Scene& scene_;
    const Projection& projection_;
    const Frame& frame_;
    LabelBoard board_;
    /// Far more labels than could fit need not be tried.
    int mostTries_;
    std::vector<Label> labels_;
};

void Labeller::mapObstacles() {
    for (const Stroke& stroke : frame_.strokes) {
        board_.discourage(stroke.curve);
        if (stroke.head > 0)
            board_.block(around(stroke.curve.at(stroke.curve.length - stroke.head / 2), stroke.head / 4));
        for (const double place : stroke.trains) board_.block(around(stroke.curve.at(place), 4));
    }
    for (const int s : frame_.sites) {
        const Site& site = projection_.drawing().sites[s];
        // A mere dot gives way to a name, as the track through it does.
        if (projection_.isMinor(site) && !isNoticed(site)) continue;
        const double reach = projection_.reach(site);
        for (const EventId event : site.events) board_.blockDisc(projection_.centre(event), reach);
        if (site.events.size() > 1) board_.blockDisc(projection_.box(site).center(), reach);
    }
}

bool Labeller::isNoticed(const Site& site) const {
    return std::ranges::any_of(site.events, [&](EventId event) {
        return scene_.marks.events[event].selected || scene_.marks.events[event].pointedOut;
    });
}

std::vector<int> Labeller::sitesByImportance() const {
    std::vector<std::pair<int, int>> ranked;
    for (const int s : frame_.sites) {
        const Site& site = projection_.drawing().sites[s];
        // From afar, names are only clutter.
        if (isNoticed(site) || projection_.siteGap() >= (site.isStation ? 4 : 24))
            ranked.emplace_back(-site.rank - 1000 * isNoticed(site), s);
    }
    std::ranges::sort(ranked);
    ranked.resize(std::min<std::size_t>(ranked.size(), mostTries_));
    std::vector<int> sites;
    for (const auto& [rank, s] : ranked) sites.push_back(s);
    return sites;
}

void Labeller::offer(Choice& choice, const Label& label, int penalty, double margin) const {
    if (choice.label && choice.cost <= penalty) return;
    const std::optional<int> covered = board_.cost(grown(label.box, margin));
    if (!covered) return;
    // Better on the other side than cut by the edge of the view.
    const int cost = *covered + penalty + (scene_.area.contains(label.box) ? 0 : 20);
    if (choice.label && choice.cost <= cost) return;
    choice = {label, cost};
    choice.label->covers = *covered > 0;
}

void Labeller::take(Choice& choice, double margin) {
    if (!choice.label) return;
    board_.block(grown(choice.label->box, margin));
    labels_.push_back(std::move(*choice.label));
}

void Labeller::addBadges(const Site& site) {
    for (const EventId event : site.events) {
        const Mark mark = scene_.marks.events[event];
        if (site.isStation && !projection_.showsPlatforms() && !mark.selected && !mark.pointedOut) continue;
        Label label{Label::Kind::Badge, event, shortened(scene_.marks.badge(event), longestBadge)};
        if (label.text.isEmpty()) continue;
        label.font = bold(scene_.inks.number);
        label.colour = mark.pointedOut ? scene_.pointer() : scene_.inks.text;
        const QSizeF size = measure(label.text, label.font) + QSizeF(6, 2);
        const QPointF centre = projection_.centre(event);
        const QPointF outwards = centre - projection_.box(site).center();
        const double first = lengthOf(outwards) > 1 ? angleOf(outwards) : -pi / 2;
        Choice choice;
        for (int i = 0; i < 12; ++i) {
            const int turns = (i + 1) / 2;
            const double angle = first + (i % 2 == 0 ? -turns : turns) * pi / 6;
            label.box = boxBeside(centre + polar(projection_.reach(site) + 4, angle), angle, size);
            offer(choice, label, turns % 3 == 0 ? turns / 3 : 3, 0);
        }
        take(choice, 0);
    }
}

bool Labeller::addInnerName(EventId event, const QString& name) {
    const double radius = projection_.radius(event);
    QFont font = scene_.inks.name;
    const int usual = std::max(9, static_cast<int>(radius * 0.62));
    for (int size = usual; radius >= 8 && size >= std::max(9, usual * 3 / 4); --size) {
        font.setPixelSize(size);
        const QSizeF needed = measure(name, font);
        if (needed.width() > 2 * radius - 2) continue;
        const QRectF box = boxOn(projection_.centre(event), needed);
        // Events may be dragged onto each other; their names still may not.
        if (std::ranges::any_of(labels_, [&](const Label& other) { return other.box.intersects(box); }))
            return false;
        labels_.push_back({Label::Kind::InnerName, event, name, box, font, scene_.inks.text});
        board_.block(box);
        return true;
    }
    return false;
}

bool Labeller::isAsNearToAnother(const QRectF& box, const Site& own, double gap) const {
    const Drawing& drawing = projection_.drawing();
    const QRectF near = projection_.viewport().toModel(grown(box, gap + projection_.reach(own) + 4));
    return std::ranges::any_of(drawing.siteBoxes.within(near, 16).items, [&](int s) {
        const QPointF centre = projection_.box(drawing.sites[s]).center();
        const QPointF nearest(std::clamp(centre.x(), box.left(), box.right()),
                              std::clamp(centre.y(), box.top(), box.bottom()));
        return &drawing.sites[s] != &own && projection_.distanceTo(drawing.sites[s], nearest) < gap + 4;
    });
}

void Labeller::addName(const Site& site) {
    const EventId first = site.events.front();
    const Event& event = projection_.model().events[first];
    const QString name = shortened(qt(site.isStation ? event.station : event.name).simplified(), longestText);
    if (!site.isStation && addInnerName(first, name)) return;

    const bool isNoted = isNoticed(site);
    const bool isMap = site.isStation && !projection_.showsPlatforms();
    if (isMap && projection_.isMinor(site) && !isNoted && !board_.cost(around(projection_.centre(first), 1)))
        return;
    Label label{Label::Kind::Name, first, name, {}, scene_.inks.name, scene_.inks.text};
    if (isMap) label.font.setPixelSize(label.font.pixelSize() - 1);
    label.font.setBold(isNoted || (site.isStation && !isMap && site.rank >= Site::terminusRank));

    constexpr std::array angles{-pi / 2, pi / 2, 0.0, pi, -pi / 4, 3 * pi / 4, pi / 4, -3 * pi / 4};
    Choice choice;
    for (const QString& text : {name, inTwoLines(name)}) {
        const bool isBroken = text != name;
        if (isBroken && name.size() < 11) break;
        label.text = text;
        const QSizeF size = measure(text, label.font);
        // Where stations are close, long names on one line would crowd out their neighbours'.
        const int shapePenalty = isBroken ? 3 : size.width() > 1.7 * projection_.siteGap() && !isMap ? 12 : 0;
        for (int i = 0; i < (isMap && !isNoted ? 8 : 24); ++i) {
            const double angle = angles[i % 8];
            const int ring = i / 8;
            const QPointF way = polar(1, angle);
            const QPointF corner =
                *std::ranges::max_element(projection_.outline(site), {},
                                          [&](QPointF point) { return QPointF::dotProduct(point, way); });
            QPointF from = projection_.viewport().toScreen(corner);
            if (i % 8 < 2) from.setX(projection_.box(site).center().x());
            if (i % 8 == 2 || i % 8 == 3) from.setY(projection_.box(site).center().y());
            label.box = boxBeside(from + way * (projection_.reach(site) + (isMap ? 2.5 : 3.5) + 10 * ring),
                                  angle, size);
            label.alignment = way.x() > 0.5    ? Qt::AlignLeft
                              : way.x() < -0.5 ? Qt::AlignRight
                                               : Qt::AlignHCenter;
            const int penalty = shapePenalty + (i % 8) / 2 + 5 * ring;
            if (choice.label && choice.cost <= penalty) continue;
            const bool misleads = !isMap && isAsNearToAnother(label.box, site, 3.5 + 10 * ring);
            if (ring == 0 || (!misleads && scene_.area.contains(label.box)))
                offer(choice, label, penalty + (misleads ? 30 : 0), 0);
        }
    }
    // On a map, a name across the tracks hides more than it tells, unless the station is a large one.
    if (isMap && !isNoted && choice.cost > std::clamp(7 * site.rank - 30, 12, 130)) return;
    if (choice.label) board_.blockDisc(projection_.centre(first), projection_.reach(site));
    take(choice, isMap ? 3 : 1);
}

Labeller::Time Labeller::timeOf(const Stroke& stroke) const {
    const Arc& arc = projection_.model().arcs[stroke.arc];
    const Route& route = projection_.drawing().routes[stroke.arc];
    Time time{{Label::Kind::Time, stroke.arc, shortened(timeText(arc.time), longestNumber)}};
    Label& label = time.label;
    if (arc.tokens > 1 && stroke.trains.empty()) label.text += QObject::tr(" · %1 trains").arg(arc.tokens);
    label.font = scene_.inks.number;
    const bool isTrack = route.kind == Route::Kind::Track;
    if (isTrack || route.kind == Route::Kind::Transfer) label.font.setPixelSize(label.font.pixelSize() - 1);
    label.font.setBold(stroke.isStrong && !isTrack);
    label.colour = stroke.isStrong && !isTrack ? (arc.line == noLine ? stroke.colour : scene_.inks.text)
                   : isTrack || scene_.marks.pointsOutArcs || scene_.marks.hasDeciding
                       ? scene_.inks.muted
                       : mixed(scene_.inks.text, scene_.inks.paper, 0.15);

    const QSizeF size = measure(label.text, label.font);
    const Curve& curve = stroke.curve;
    // Among crossing arcs, only a time that lies on its arc is clearly that arc's.
    const bool fitsOnArc =
        route.kind != Route::Kind::Loop &&
        curve.length > size.width() + 26 + 12 * static_cast<double>(stroke.trains.size()) &&
        (route.kind == Route::Kind::Plain || projection_.platformGap() >= 15);
    const double side = curve.curvature < 0 ? pi / 2 : -pi / 2;
    constexpr std::array shares{0.5, 0.42, 0.58, 0.34, 0.66, 0.25, 0.75};
    if (fitsOnArc)
        for (const double share : shares)
            time.places.push_back({boxOn(curve.at(share * curve.length), size + QSizeF(4, -2)), true});
    for (const double share : shares) {
        const double place = share * curve.length;
        const double angle = curve.headingAt(place) + side;
        time.places.push_back({boxBeside(curve.at(place) + polar(stroke.width / 2 + 2, angle), angle, size)});
    }
    return time;
}

std::vector<Labeller::Time> Labeller::arcTimes() const {
    std::vector<Time> times;
    const bool isCrowded = std::ssize(frame_.strokes) > mostTries_ || !frame_.hairlines.empty();
    for (const Stroke& stroke : frame_.strokes | std::views::reverse) {
        const Mark mark = scene_.marks.arcs[stroke.arc];
        const Route::Kind kind = projection_.drawing().routes[stroke.arc].kind;
        const bool hasRoom = stroke.head > 0 && stroke.curve.length >= 34 &&
                             (!isCrowded || stroke.isStrong || mark.attached) &&
                             projection_.siteGap() >= (kind == Route::Kind::Loop ? 36 : 52);
        const bool isInFan =
            kind == Route::Kind::Transfer && !projection_.shows(stroke.arc) && !stroke.isStrong;
        const bool isFaint = stroke.colour.alphaF() < 0.7F;
        if ((hasRoom && !isInFan && !isFaint) || mark.selected) times.push_back(timeOf(stroke));
        if (std::ssize(times) == mostTries_) break;
    }
    return times;
}

/// Puts a time's places in order of merit, and keeps the names off the best if they can go elsewhere.
void Labeller::reserve(Time& time) {
    constexpr int mostTouched = 14;
    const bool isWanted = scene_.marks.arcs[time.label.id].selected;
    std::vector<std::pair<int, Place>> ranked;
    for (int penalty = 0; const Place& place : time.places) {
        const std::optional<int> covered = board_.cost(place.box);
        // Across another arc, a time would seem to be that one's.
        if (covered && (place.isOnArc || isWanted || *covered <= mostTouched))
            ranked.emplace_back(*covered + penalty, place);
        penalty += 7;
    }
    std::ranges::stable_sort(ranked, {}, [](const auto& entry) { return entry.first; });
    time.places.clear();
    for (const auto& [cost, place] : ranked) time.places.push_back(place);
    if (!ranked.empty()) board_.discourage(grown(time.places.front().box, -1));
}

void Labeller::addTime(Time& time) {
    const auto place =
        std::ranges::find_if(time.places, [&](const Place& p) { return board_.cost(p.box).has_value(); });
    if (place == time.places.end()) return;
    time.label.box = place->box;
    time.label.covers = place->isOnArc;
    board_.block(place->box);
    labels_.push_back(std::move(time.label));
}

} // namespace

std::vector<Label> placeLabels(const Scene& scene, const Frame& frame, const QRectF& area,
                               const std::vector<QRectF>& reserved) {
    return Labeller(scene, frame, area, reserved).run();
}

} // namespace headway::ui
