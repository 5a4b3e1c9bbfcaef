#include "app/features/features.h"

namespace headway::ui {

void installRail(Shell& /*shell*/) {}

} // namespace headway::ui
