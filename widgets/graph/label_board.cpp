#include "widgets/graph/label_board.h"

#include <algorithm>

namespace headway::ui {
namespace {

constexpr double cellSize = 2;

} // namespace

LabelBoard::LabelBoard(const QRectF& area, QPointF anchor) : area_(area) {
    area_.translate(std::remainder(anchor.x() - area.left(), cellSize),
                    std::remainder(anchor.y() - area.top(), cellSize));
    columns_ = static_cast<int>(area.width() / cellSize) + 1;
    rows_ = static_cast<int>(area.height() / cellSize) + 1;
    cells_.resize(static_cast<std::size_t>(columns_) * rows_);
}

QRect LabelBoard::cellsUnder(const QRectF& box) const {
    const auto cell = [](double offset, int count) {
        return static_cast<int>(std::clamp(offset / cellSize, 0.0, count - 1.0));
    };
    return {QPoint(cell(box.left() - area_.left(), columns_), cell(box.top() - area_.top(), rows_)),
            QPoint(cell(box.right() - area_.left(), columns_), cell(box.bottom() - area_.top(), rows_))};
}

void LabelBoard::raise(const QRectF& box, Cell level) {
    const QRect under = cellsUnder(box);
    for (int y = under.top(); y <= under.bottom(); ++y) {
        Cell* row = &cells_[static_cast<std::size_t>(y) * columns_];
        for (int x = under.left(), last = under.right(); x <= last; ++x)
            if (row[x] < level) row[x] = level;
    }
}

void LabelBoard::block(const QRectF& box) {
    raise(box, Cell::Blocked);
}

void LabelBoard::blockDisc(QPointF centre, double radius) {
    if (radius < 6) return block(around(centre, radius));
    for (const double angle : {0.35, 0.785, 1.22}) {
        const QPointF corner = polar(radius * 1.04, angle);
        block({centre - corner, centre + corner});
    }
}

void LabelBoard::discourage(const QRectF& box) {
    raise(box, Cell::Discouraged);
}

void LabelBoard::discourage(const Curve& curve) {
    for (double place = 0; place < curve.length;) {
        const QPointF point = curve.at(place);
        const QPointF offset = point - area_.center();
        const double outside =
            std::max(std::abs(offset.x()) - area_.width() / 2, std::abs(offset.y()) - area_.height() / 2);
        if (outside <= 0) discourage(around(point, 1));
        // Whole steps only, so that the samples do not depend on where the view is.
        place += 2 * cellSize * std::max(1.0, std::floor(outside / (2 * cellSize)));
    }
}

std::optional<int> LabelBoard::cost(const QRectF& box) const {
    if (!area_.contains(box)) return std::nullopt;
    const QRect under = cellsUnder(box);
    int covered = 0;
    for (int y = under.top(); y <= under.bottom(); ++y) {
        const Cell* row = &cells_[static_cast<std::size_t>(y) * columns_];
        for (int x = under.left(), last = under.right(); x <= last; ++x) {
            if (row[x] == Cell::Blocked) return std::nullopt;
            covered += row[x] == Cell::Discouraged;
        }
    }
    return covered;
}

} // namespace headway::ui
