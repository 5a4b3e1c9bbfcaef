#include "app/features/features.h"

namespace headway::ui {

void installMatrix(Shell& /*shell*/) {}

} // namespace headway::ui
