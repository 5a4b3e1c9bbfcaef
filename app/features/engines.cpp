#include <QMenu>

#include "app/features/features.h"
#include "app/window/shell.h"
#include "widgets/engines/comparison_view.h"
#include "widgets/engines/log_view.h"
#include "widgets/engines/settings_dialog.h"

namespace headway::ui {

void installEngines(Shell& shell) {
    auto* log = new LogView(shell.document());
    auto* comparison = new ComparisonView(shell.document());
    shell.addPanel(Shell::Area::Results, "log", QObject::tr("Log"), log);
    shell.addPanel(Shell::Area::Plots, "engines", QObject::tr("Engines"), comparison);
    QObject::connect(comparison, &ComparisonView::logged, log, &LogView::add);

    QMenu& menu = shell.menu(Shell::Menu::Analysis);
    menu.addSeparator();
    QAction* compare = menu.addAction(QObject::tr("Compare en&gines"), comparison, [&shell, comparison] {
        shell.showPanel("engines");
        comparison->compareSelectedSpec();
    });
    compare->setObjectName("compareEngines");
    compare->setStatusTip(QObject::tr("Run every engine on the selected spec"));

    QAction* settings = menu.addAction(QObject::tr("Check s&ettings…"), comparison, [&shell] {
        auto* dialog = new CheckSettingsDialog(shell.document(), &shell.window());
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        dialog->open();
    });
    settings->setObjectName("checkSettings");
    settings->setStatusTip(QObject::tr("Choose the engine, the timeout and the bound"));
    QObject::connect(comparison, &ComparisonView::settingsWanted, settings, &QAction::trigger);
}

} // namespace headway::ui
