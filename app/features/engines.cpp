#include "app/features/features.h"

namespace headway::ui {

void installEngines(Shell& /*shell*/) {}

} // namespace headway::ui
