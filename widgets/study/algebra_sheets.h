#pragma once

#include <memory>

#include "core/study/latest_start.h"
#include "widgets/study/worksheet.h"

namespace headway {
struct Settling;
}

/// The algebra panel's tables. They are slow to make, and throw GaveUp for a model that is too large.
namespace headway::ui {

using SharedSystem = std::shared_ptr<const System>;

/// `settling` is null until it is known.
Worksheet powerSheet(const SharedSystem& system, Step k, const std::shared_ptr<const Settling>& settling,
                     const Task& task);
Worksheet normalisedSheet(const SharedSystem& system);
Worksheet starSheet(const SharedSystem& system, const Task& task);
Worksheet eigenvectorSheet(const SharedSystem& system, const Task& task);
Worksheet latestStartSheet(const SharedSystem& system, const Deadlines& deadlines);
Worksheet componentSheet(const SharedSystem& system);

} // namespace headway::ui
