#pragma once

#include <algorithm>

#include "widgets/document/document.h"
#include "widgets/document/selection.h"
#include "widgets/document/verdicts.h"

namespace headway::ui {

/// The spec that the plots speak of: the selected one, else the first that fails, else the first. Null if
/// there is none.
inline const SpecStatus* currentSpec(Document& document) {
    const Verdicts& verdicts = document.verdicts();
    if (const SpecStatus* selected = verdicts.find(document.selection().spec())) return selected;
    const auto failing = std::ranges::find_if(verdicts.all(), [](const SpecStatus& status) {
        return status.state != SpecStatus::State::Broken && status.result &&
               status.result->verdict == Verdict::Fails;
    });
    if (failing != verdicts.all().end()) return &*failing;
    return verdicts.all().empty() ? nullptr : &verdicts.all().front();
}

} // namespace headway::ui
