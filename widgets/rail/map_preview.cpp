#include "widgets/rail/map_preview.h"

#include <QPainter>
#include <algorithm>
#include <map>

#include "widgets/style/text.h"
#include "widgets/style/theme.h"

namespace headway::ui {

MapPreview::MapPreview(QWidget* parent) : QWidget(parent) {
    setAccessibleName(tr("Preview"));
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void MapPreview::showMessage(const QString& text) {
    message_ = text;
    setAccessibleDescription(text);
    stops_.clear();
    tracks_.clear();
    update();
}

void MapPreview::showModel(const Model& model) {
    showMessage({});
    const auto pointOf = [&](EventId event) {
        const Position position = model.events[event].position.value_or(Position());
        return QPointF(position.x, position.y);
    };
    std::map<std::string, std::pair<Stop, int>> stations;
    for (EventId event = 0; event < model.eventCount(); ++event) {
        auto& [stop, platforms] = stations[model.events[event].station];
        stop.at += pointOf(event);
        ++platforms;
    }
    for (const Line& line : model.lines)
        tracks_.push_back({line.colour ? std::optional(QColor::fromRgb(*line.colour)) : std::nullopt});
    for (const Arc& arc : model.arcs) {
        if (arc.from == arc.to)
            stations[model.events[arc.from].station].first.terminus = true;
        else if (arc.line != noLine)
            tracks_[arc.line].pieces << QLineF(pointOf(arc.from), pointOf(arc.to));
    }
    for (const auto& [name, entry] : stations)
        stops_.push_back({qt(name), entry.first.at / entry.second, entry.first.terminus});
    std::ranges::stable_partition(stops_, &Stop::terminus);
}

void MapPreview::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setBrush(palette().base());
    painter.setPen(colourOf(Ink::Grid, palette()));
    painter.drawRect(rect().adjusted(0, 0, -1, -1));
    if (stops_.empty()) {
        painter.setPen(colourOf(Ink::Muted, palette()));
        return painter.drawText(rect().adjusted(24, 8, -24, -8), Qt::AlignCenter | Qt::TextWordWrap,
                                message_);
    }

    QPolygonF points;
    for (const Stop& stop : stops_) points << stop.at;
    const QRectF extent = points.boundingRect().adjusted(-30, -30, 30, 30);
    const double scale = std::min({0.8, (width() - 60) / extent.width(), (height() - 40) / extent.height()});
    QTransform toView = QTransform::fromTranslate(width() / 2.0, height() / 2.0);
    toView.scale(scale, scale).translate(-extent.center().x(), -extent.center().y());

    painter.setRenderHint(QPainter::Antialiasing, stops_.size() < 3000);
    painter.setTransform(toView);
    for (int line = 0; line < std::ssize(tracks_); ++line) {
        QColor colour = tracks_[line].colour.value_or(eventColour(line, palette()));
        // A white line would vanish on paper, and a black one in the dark.
        if (std::abs(colour.lightness() - palette().base().color().lightness()) < 45)
            colour = colourOf(Ink::Muted, palette());
        painter.setPen(QPen(colour, 2 / scale, Qt::SolidLine, Qt::RoundCap));
        painter.drawLines(tracks_[line].pieces);
    }
    painter.resetTransform();
    painter.setPen(palette().text().color());
    if (const double radius = std::min(6.0, 20 * scale); radius >= 1.5)
        for (const Stop& stop : stops_) {
            painter.setBrush(stop.terminus ? palette().text() : palette().base());
            painter.drawEllipse(toView.map(stop.at), radius, radius);
        }
    drawNames(painter, toView);
}

void MapPreview::drawNames(QPainter& painter, const QTransform& toView) const {
    constexpr std::size_t mostTried = 300;
    QFont small = font();
    small.setPointSizeF(0.85 * QFontInfo(small).pointSizeF());
    painter.setFont(small);
    QColor halo = palette().base().color();
    halo.setAlpha(200);
    const double gap = 4 + 15 * toView.m11();
    // On a crowded map only the termini are named.
    const bool crowded = toView.m11() < 0.25;

    std::vector<QRectF> taken;
    for (const Stop& stop : std::span(stops_).first(std::min(stops_.size(), mostTried))) {
        if (crowded && !stop.terminus) break;
        const QString name = painter.fontMetrics().elidedText(stop.name, Qt::ElideRight, 120);
        QRectF box(QPointF(), painter.fontMetrics().size(Qt::TextSingleLine, name) + QSizeF(6, 0));
        for (const double side : {-1.0, 1.0}) {
            box.moveCenter(toView.map(stop.at) + QPointF(0, side * (gap + box.height() / 2)));
            box.moveLeft(std::max(2.0, std::min(box.left(), width() - 2 - box.width())));
            if (std::ranges::any_of(taken, [&](const QRectF& other) { return other.intersects(box); }))
                continue;
            painter.fillRect(box, halo);
            painter.drawText(box, Qt::AlignCenter, name);
            taken.push_back(box);
            break;
        }
    }
}

} // namespace headway::ui
