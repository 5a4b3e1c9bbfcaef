#include <QMenu>

#include "app/features/features.h"
#include "app/window/shell.h"
#include "widgets/document/document.h"
#include "widgets/document/selection.h"
#include "widgets/specs/specs_panel.h"

namespace headway::ui {

void installSpecs(Shell& shell) {
    auto* panel = new SpecsPanel(shell.document());
    shell.addPanel(Shell::Area::Specs, "specs", SpecsPanel::tr("Specs"), panel);
    shell.menu(Shell::Menu::Model).addAction(panel->insertPatternAction());
    shell.menu(Shell::Menu::Edit).addAction(panel->nextErrorAction());
    shell.menu(Shell::Menu::View).addAction(panel->stepZeroAction());

    const auto show = [&shell] { shell.showPanel("specs"); };
    QObject::connect(panel, &SpecsPanel::wanted, panel, show);
    QObject::connect(&shell.document().selection(), &Selection::textWanted, panel, show);
}

} // namespace headway::ui
