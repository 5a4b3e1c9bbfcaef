#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "core/model/model.h"
#include "widgets/document/jobs.h"

namespace headway::ui {

/// Where to draw each event. Those that have no position are laid out in the background, for display only.
class Placement {
public:
    /// `arrived` is called when asking again would give a better answer.
    Placement(Jobs& jobs, std::function<void()> arrived);

    /// Nothing while the first layout for these events is on its way.
    std::optional<std::vector<Position>> positionsFor(const std::shared_ptr<const Model>& model);
    void forget();

private:
    void startLayout(const std::shared_ptr<const Model>& model);

    std::function<void()> arrived_;
    /// The model whose layout was last asked for.
    std::shared_ptr<const Model> asked_;
    std::vector<Position> laidOut_;
    Job job_;
};

} // namespace headway::ui
