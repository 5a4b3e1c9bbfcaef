#include "app/features/features.h"
#include "app/window/shell.h"
#include "widgets/plots/counterexample_view.h"

namespace headway::ui {

void installPlots(Shell& shell) {
    shell.addPanel(Shell::Area::Plots, "counterexample", QObject::tr("Counterexample"),
                   new CounterexampleView(shell.document()));
}

} // namespace headway::ui
