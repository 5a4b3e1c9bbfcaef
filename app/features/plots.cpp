#include "app/features/features.h"

namespace headway::ui {

void installPlots(Shell& /*shell*/) {}

} // namespace headway::ui
