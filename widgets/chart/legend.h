#pragma once

#include <QFont>
#include <QSet>

#include "widgets/chart/figure.h"

class QPainter;

namespace headway::ui::charting {

/// Rows of entries above a plot. Those that do not fit are counted in a last entry.
class Legend {
public:
    struct Entry {
        /// Null for the count of the rest.
        const Series* series = nullptr;
        QString text;
        QRectF box;
    };

    Legend() = default;
    /// `named` has the first series of each name.
    Legend(const std::vector<const Series*>& named, const QFont& font, QPointF corner, double width,
           int mostRows);

    double height() const { return height_; }
    const std::vector<Entry>& entries() const { return entries_; }
    const Entry* entryAt(QPointF pixel) const;
    void draw(QPainter& painter, const QSet<QString>& hidden, const QPalette& palette) const;

private:
    QFont font_;
    std::vector<Entry> entries_;
    double height_ = 0;
};

} // namespace headway::ui::charting
