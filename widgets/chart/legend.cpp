#include "widgets/chart/legend.h"

#include <QPainter>
#include <QPalette>
#include <algorithm>

#include "widgets/chart/marks.h"

namespace headway::ui::charting {
namespace {

constexpr double swatchWidth = 18;
constexpr double textOffset = swatchWidth + 4;
constexpr double spacing = 12;

} // namespace

Legend::Legend(const std::vector<const Series*>& named, const QFont& font, QPointF corner, double width,
               int mostRows)
    : font_(font) {
    const QFontMetricsF metrics(font);
    const double rowHeight = metrics.height() + 2;
    const auto rest = [&](std::size_t from) { return QString("+%1 more").arg(named.size() - from); };
    double x = 0;
    int row = 0;
    const auto add = [&](const Series* series, const QString& text, double needed) {
        entries_.push_back(
            {series, text, QRectF(corner + QPointF(x, row * rowHeight), QSizeF(needed, rowHeight))});
        x += needed + spacing;
        height_ = (row + 1) * rowHeight;
    };
    for (std::size_t i = 0; i < named.size(); ++i) {
        const double reserve = i + 1 < named.size() ? spacing + metrics.horizontalAdvance(rest(i + 1)) : 0;
        const QString text = metrics.elidedText(named[i]->name.simplified(), Qt::ElideMiddle,
                                                std::max(40.0, width - textOffset - reserve));
        const double needed = textOffset + metrics.horizontalAdvance(text);
        if (x > 0 && x + needed > width && row + 1 < mostRows) {
            x = 0;
            ++row;
        }
        if (x > 0 && row + 1 == mostRows && x + needed + reserve > width) {
            add(nullptr, rest(i), metrics.horizontalAdvance(rest(i)));
            break;
        }
        add(named[i], text, needed);
    }
}

const Legend::Entry* Legend::entryAt(QPointF pixel) const {
    const auto found =
        std::ranges::find_if(entries_, [&](const Entry& entry) { return entry.box.contains(pixel); });
    return found == entries_.end() ? nullptr : &*found;
}

void Legend::draw(QPainter& painter, const QSet<QString>& hidden, const QPalette& palette) const {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Entry& entry : entries_) {
        const bool off = entry.series != nullptr && hidden.contains(entry.series->name);
        QFont font = font_;
        font.setStrikeOut(off);
        painter.setFont(font);
        painter.setOpacity(off ? 0.45 : 1);
        QRectF box = entry.box;
        if (entry.series != nullptr) {
            drawSwatch(painter, *entry.series, QRectF(box.topLeft(), QSizeF(swatchWidth, box.height())),
                       palette);
            box.setLeft(box.left() + textOffset);
        }
        painter.setPen(entry.series != nullptr ? palette.color(QPalette::Text)
                                               : colourOf(Ink::Muted, palette));
        painter.drawText(box, Qt::AlignVCenter | Qt::TextDontClip, entry.text);
    }
    painter.restore();
}

} // namespace headway::ui::charting
