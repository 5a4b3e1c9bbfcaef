#pragma once

#include <QRect>
#include <memory>
#include <span>
#include <vector>

#include "core/model/model.h"

namespace headway::ui {

/// A model's arcs by row and column, in memory proportional to the arcs. The row is where an arc goes to, and
/// the column where it comes from.
class Cells {
public:
    explicit Cells(std::shared_ptr<const Model> model = std::make_shared<const Model>());

    const Model& model() const { return *model_; }
    int size() const { return model_->eventCount(); }

    /// By column, then by tokens, then from the longest time down.
    std::span<const ArcId> row(EventId to) const;
    /// Of every layer.
    std::span<const ArcId> at(EventId to, EventId from) const;
    /// Of one layer. The first is the one that counts.
    std::span<const ArcId> at(EventId to, EventId from, int tokens) const;
    /// Those of one layer in a block, whose x is the column.
    std::vector<ArcId> within(const QRect& block, int tokens) const;

private:
    std::shared_ptr<const Model> model_;
    std::vector<int> starts_;
    std::vector<ArcId> arcs_;
};

} // namespace headway::ui
