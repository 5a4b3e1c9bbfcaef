#include "app/features/features.h"

namespace headway::ui {

void installGraph(Shell& /*shell*/) {}

} // namespace headway::ui
