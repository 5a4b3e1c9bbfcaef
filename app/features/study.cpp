#include "app/features/features.h"

namespace headway::ui {

void installStudy(Shell& /*shell*/) {}

} // namespace headway::ui
