#pragma once

#include <QString>

#include "core/base/task.h"
#include "core/model/check_settings.h"

namespace headway::ui {

/// How the engine works, in a sentence.
QString methodOf(CheckEngine engine);
QString methodOf(TransientEngine engine);

/// To three figures, so that quick engines can be told apart: "0.42 ms", "12.3 s".
QString preciseDuration(Seconds time);

} // namespace headway::ui
