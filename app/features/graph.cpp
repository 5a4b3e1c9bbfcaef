#include <QMenu>

#include "app/features/features.h"
#include "app/window/shell.h"
#include "widgets/graph/graph_panel.h"

namespace headway::ui {

void installGraph(Shell& shell) {
    auto* panel = new GraphPanel(shell.document());
    shell.addPanel(Shell::Area::Centre, "graph", GraphPanel::tr("Graph"), panel);
    QObject::connect(panel, &GraphPanel::wanted, panel, [&shell] { shell.showPanel("graph"); });

    const GraphPanel::Actions& commands = panel->commands();
    shell.menu(Shell::Menu::Edit).addAction(commands.find);
    shell.menu(Shell::Menu::Model).addActions({commands.addEvent, commands.layOut});
    shell.menu(Shell::Menu::View).addActions({commands.fit, commands.zoomToMarked, commands.times});
    shell.menu(Shell::Menu::Export).addAction(commands.exportPicture);
}

} // namespace headway::ui
