#pragma once

#include <QRectF>
#include <cstdint>
#include <optional>
#include <vector>

#include "widgets/graph/curve.h"

namespace headway::ui {

/// A coarse map of what is drawn where, on which labels look for room.
class LabelBoard {
public:
    /// Cells are lined up with `anchor`, so that labels keep their places while the view pans.
    LabelBoard(const QRectF& area, QPointF anchor);

    /// No label may overlap this.
    void block(const QRectF& box);
    void blockDisc(QPointF centre, double radius);
    /// A label had better not cover this.
    void discourage(const QRectF& box);
    void discourage(const Curve& curve);

    /// How much that is discouraged a label here would cover; nothing if it cannot go here.
    std::optional<int> cost(const QRectF& box) const;

private:
    enum class Cell : std::uint8_t { Free, Discouraged, Blocked };

    QRect cellsUnder(const QRectF& box) const;
    void raise(const QRectF& box, Cell level);

    QRectF area_;
    int columns_ = 0;
    int rows_ = 0;
    std::vector<Cell> cells_;
};

} // namespace headway::ui
