#include "app/features/features.h"

namespace headway::ui {

void installSpecs(Shell& /*shell*/) {}

} // namespace headway::ui
