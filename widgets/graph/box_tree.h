#pragma once

#include <QRectF>
#include <vector>

namespace headway::ui {

/// Finds the boxes that meet an area, in time that grows with the answer and hardly with the rest.
class BoxTree {
public:
    struct Found {
        /// Indices of boxes, ascending.
        std::vector<int> items;
        /// Whether there were too many, and these are only some of them, evenly spread.
        bool isSample = false;
    };

    /// A box may have no width or height.
    explicit BoxTree(const std::vector<QRectF>& boxes = {});

    Found within(const QRectF& area, std::size_t most) const;

private:
    std::vector<int> order_;
    /// The boxes in that order, then the bounds of each few of them, and so on up to one.
    std::vector<std::vector<QRectF>> levels_;
};

} // namespace headway::ui
