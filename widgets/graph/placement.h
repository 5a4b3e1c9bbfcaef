#pragma once

#include <functional>
#include <memory>

#include "widgets/document/jobs.h"
#include "widgets/graph/drawing.h"

namespace headway::ui {

/// Makes a model's drawing. Events that have no position are laid out in the background, for display only.
class Placement {
public:
    /// `arrived` is called when asking again would give a better answer.
    Placement(Jobs& jobs, std::function<void()> arrived);

    /// Null while the first one for these events is on its way.
    std::shared_ptr<const Drawing> drawingOf(const std::shared_ptr<const Model>& model);
    void forget();

private:
    void startLayout(const std::shared_ptr<const Model>& model);

    std::function<void()> arrived_;
    /// The model that is being laid out.
    std::shared_ptr<const Model> asked_;
    std::shared_ptr<const Drawing> last_;
    Job job_;
};

} // namespace headway::ui
