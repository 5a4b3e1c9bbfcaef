#include "widgets/graph/box_tree.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <ranges>
#include <span>

namespace headway::ui {
namespace {

constexpr std::size_t branching = 8;

// QRectF's own tests and unions pass over a box without an area.
bool meet(const QRectF& a, const QRectF& b) {
    return a.left() <= b.right() && b.left() <= a.right() && a.top() <= b.bottom() && b.top() <= a.bottom();
}

QRectF boundsOf(std::span<const QRectF> boxes) {
    QPointF low = boxes.front().topLeft();
    QPointF high = low;
    for (const QRectF& box : boxes) {
        low = {std::min(low.x(), box.left()), std::min(low.y(), box.top())};
        high = {std::max(high.x(), box.right()), std::max(high.y(), box.bottom())};
    }
    return {low, high};
}

/// Sixteen bits, with a gap after each.
std::uint64_t spread(double value) {
    auto bits = static_cast<std::uint64_t>(value);
    bits = (bits | bits << 8) & 0x00ff00ff;
    bits = (bits | bits << 4) & 0x0f0f0f0f;
    bits = (bits | bits << 2) & 0x33333333;
    return (bits | bits << 1) & 0x55555555;
}

/// By size, so that one long arc does not swell a group of short ones, and then along Morton's curve.
std::uint64_t sortKey(const QRectF& box, const QRectF& all) {
    const double scale = 0xffff / std::max({all.width(), all.height(), 1e-9});
    const QPointF place = (box.center() - all.topLeft()) * scale;
    const std::uint64_t size = std::ilogb(1 + std::max(box.width(), box.height()) * scale) / 3;
    return size << 32 | spread(place.y()) << 1 | spread(place.x());
}

void keepEvenly(std::vector<std::size_t>& nodes, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) nodes[i] = nodes[i * nodes.size() / count];
    nodes.resize(count);
}

} // namespace

BoxTree::BoxTree(const std::vector<QRectF>& boxes) {
    if (boxes.empty()) return;
    const QRectF all = boundsOf(boxes);
    std::vector<std::pair<std::uint64_t, int>> keyed;
    keyed.reserve(boxes.size());
    for (int i = 0; i < std::ssize(boxes); ++i) keyed.emplace_back(sortKey(boxes[i], all), i);
    std::ranges::sort(keyed);
    levels_.emplace_back().reserve(boxes.size());
    for (const auto& [key, item] : keyed) {
        order_.push_back(item);
        levels_.front().push_back(boxes[item]);
    }
    while (levels_.back().size() > 1) {
        const std::span<const QRectF> below = levels_.back();
        std::vector<QRectF> level;
        for (std::size_t i = 0; i < below.size(); i += branching)
            level.push_back(boundsOf(below.subspan(i, std::min(branching, below.size() - i))));
        levels_.push_back(std::move(level));
    }
}

BoxTree::Found BoxTree::within(const QRectF& area, std::size_t most) const {
    Found found;
    if (levels_.empty()) return found;
    std::vector<std::size_t> nodes{0};
    for (const std::vector<QRectF>& level : levels_ | std::views::reverse) {
        for (const std::size_t parent : std::exchange(nodes, {}))
            for (std::size_t i = parent * branching; i < std::min((parent + 1) * branching, level.size());
                 ++i)
                if (meet(level[i], area)) nodes.push_back(i);
        if (nodes.size() <= most) continue;
        keepEvenly(nodes, most);
        found.isSample = true;
    }
    for (const std::size_t node : nodes) found.items.push_back(order_[node]);
    std::ranges::sort(found.items);
    return found;
}

} // namespace headway::ui
