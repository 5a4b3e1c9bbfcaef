#include "app/features/features.h"
#include "app/window/shell.h"
#include "widgets/matrix/matrix_panel.h"

namespace headway::ui {

void installMatrix(Shell& shell) {
    shell.addPanel(Shell::Area::Centre, "matrix", MatrixPanel::tr("Matrix"),
                   new MatrixPanel(shell.document()));
}

} // namespace headway::ui
