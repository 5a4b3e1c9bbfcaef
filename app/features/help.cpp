#include "app/features/features.h"

namespace headway::ui {

void installHelp(Shell& /*shell*/) {}

} // namespace headway::ui
