#include "app/features/features.h"

namespace headway::ui {

void installFiles(Shell& /*shell*/) {}

} // namespace headway::ui
