#include "widgets/chart/figure.h"

#include <QPalette>
#include <QRegularExpression>
#include <algorithm>
#include <array>
#include <cmath>

#include "core/io/escape.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

/// The exact value if the series knows it, else the tick's name or the coordinate. Empty for a gap.
QString valueText(double value, const std::function<Time(int)>& exact, int index, const Axis& axis) {
    if (std::isnan(value)) return {};
    if (exact && std::isfinite(value)) return qt(exact(index).toDisplay());
    const auto tick = std::ranges::lower_bound(axis.ticks, value, {}, &Tick::at);
    return tick != axis.ticks.end() && tick->at == value ? tick->text : QString::number(value, 'g', 15);
}

struct PointText {
    QString x;
    QString y;
    QString from;
};

PointText textOf(const Figure& figure, const Series& series, int index) {
    PointText text{.x = valueText(series.xAt(index), series.exactX, index, figure.x),
                   .y = valueText(series.y[index], series.exactY, index, figure.y)};
    if (!series.from.empty()) {
        const Axis& along = series.shape == Shape::Spans ? figure.x : figure.y;
        text.from = valueText(series.from[index], series.exactFrom, index, along);
    }
    return text;
}

std::string csvField(const QString& text) {
    static const QRegularExpression number(R"(\A-?[0-9][0-9./]*(e[-+][0-9]+)?\z)");
    return number.match(text).hasMatch() ? text.toStdString() : escapeCsv(text.toStdString());
}

void addRow(std::string& csv, const QStringList& cells) {
    for (qsizetype i = 0; i < cells.size(); ++i) csv += (i == 0 ? "" : ",") + csvField(cells[i]);
    csv += "\r\n";
}

std::string wideCsv(const Figure& figure, const std::vector<const Series*>& named) {
    std::string csv;
    QStringList cells{figure.x.label};
    for (const Series* series : named) {
        if (series->from.empty())
            cells << series->name;
        else
            cells << series->name + " (from)" << series->name + " (to)";
    }
    addRow(csv, cells);
    for (int i = 0; i < named.front()->size(); ++i) {
        cells = QStringList{textOf(figure, *named.front(), i).x};
        for (const Series* series : named) {
            const PointText text = textOf(figure, *series, i);
            if (!series->from.empty()) cells << text.from;
            cells << text.y;
        }
        addRow(csv, cells);
    }
    return csv;
}

std::string longCsv(const Figure& figure, const std::vector<const Series*>& named) {
    std::string csv;
    const bool ranges =
        std::ranges::any_of(named, [](const Series* series) { return !series->from.empty(); });
    const auto add = [&](const QString& name, const PointText& text) {
        addRow(csv,
               ranges ? QStringList{name, text.x, text.y, text.from} : QStringList{name, text.x, text.y});
    };
    add("Series", {figure.x.label, figure.y.label, "From"});
    for (const Series* series : named) {
        for (int i = 0; i < series->size(); ++i)
            if (!std::isnan(series->xAt(i) + series->y[i])) add(series->name, textOf(figure, *series, i));
    }
    return csv;
}

} // namespace

Paint Paint::ofEvent(int event) {
    Paint paint;
    paint.event_ = event;
    return paint;
}

Paint Paint::withOpacity(double opacity) const {
    Paint paint = *this;
    paint.opacity_ *= opacity;
    return paint;
}

QColor Paint::on(const QPalette& palette) const {
    QColor colour = fixed_.isValid() ? fixed_ : palette.color(QPalette::Text);
    if (ink_) colour = colourOf(*ink_, palette);
    if (event_) colour = eventColour(*event_, palette);
    colour.setAlphaF(colour.alphaF() * static_cast<float>(opacity_));
    return colour;
}

Marker markerOf(int index) {
    constexpr std::array markers{Marker::Dot, Marker::Square, Marker::Diamond, Marker::Triangle,
                                 Marker::Ring};
    return markers[index % markers.size()];
}

std::pair<int, int> Series::indicesIn(Interval range) const {
    if (!x.empty()) return {0, size()};
    const auto clamped = [&](double at) {
        return static_cast<int>(std::clamp<double>(at - firstX, 0, size()));
    };
    return {clamped(std::floor(range.low)), clamped(std::ceil(range.high) + 1)};
}

std::string csvOf(const Figure& figure) {
    std::vector<const Series*> named;
    for (const Series& series : figure.series)
        if (!series.name.isEmpty() && series.size() > 0) named.push_back(&series);
    const bool shareX = !named.empty() && std::ranges::all_of(named, [&](const Series* series) {
        return series->shape != Shape::Spans && series->size() == named.front()->size() &&
               series->x == named.front()->x && series->firstX == named.front()->firstX;
    });
    return shareX ? wideCsv(figure, named) : longCsv(figure, named);
}

QString describe(const Figure& figure, const Series& series, int index) {
    if (series.describe) return series.describe(index);
    PointText text = textOf(figure, series, index);
    QString& ranged = series.shape == Shape::Spans ? text.x : text.y;
    if (!text.from.isEmpty() && text.from != ranged) ranged = text.from + " to " + ranged;
    return series.name + '\n' + figure.x.label + ": " + text.x + '\n' + figure.y.label + ": " + text.y;
}

} // namespace headway::ui
