#include <QAction>
#include <QMenu>

#include "app/features/features.h"
#include "app/features/importing.h"
#include "app/window/shell.h"
#include "core/io/network_file.h"
#include "widgets/rail/add_line_dialog.h"
#include "widgets/rail/delay_panel.h"
#include "widgets/rail/import_dialog.h"
#include "widgets/rail/improve_panel.h"
#include "widgets/rail/timetable_panel.h"

namespace headway::ui {
namespace {

void importRailway(Shell& shell, const QString& path) {
    auto& dialog = importDialog<RailImportDialog>(shell);
    dialog.load(path);
    dialog.open();
}

void installImport(Shell& shell) {
    QAction* action = shell.menu(Shell::Menu::Import)
                          .addAction(icon("railway"), QObject::tr("&Railway from GTFS or a link table…"));
    action->setObjectName("importRailway");
    action->setIconText(QObject::tr("Import a railway…"));
    action->setToolTip(QObject::tr("From a GTFS feed or a table of running times"));
    QObject::connect(action, &QAction::triggered, &shell.window(), [&shell] { importRailway(shell, {}); });
    shell.addWelcomeAction(action);
    shell.addOpener([&shell](const QString& path) {
        if (!isNetworkSource(path.toStdString())) return false;
        importRailway(shell, path);
        return true;
    });
}

void installAddLine(Shell& shell) {
    QAction* action = shell.menu(Shell::Menu::Model).addAction(icon("line-add"), QObject::tr("Add l&ine…"));
    action->setObjectName("addLine");
    QObject::connect(action, &QAction::triggered, &shell.window(), [&shell] {
        auto* dialog = new AddLineDialog(shell.document(), &shell.window());
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        QObject::connect(dialog, &QDialog::accepted, dialog, [&shell] { shell.showPanel("graph"); });
        dialog->open();
    });
}

void installPanels(Shell& shell) {
    auto* timetable = new TimetablePanel(shell.document());
    auto* delay = new DelayPanel(shell.document());
    shell.addPanel(Shell::Area::Centre, "timetable", QObject::tr("Timetable"), timetable);
    shell.addPanel(Shell::Area::Plots, "delay", QObject::tr("Delay"), delay);
    shell.addPanel(Shell::Area::Plots, "improve", QObject::tr("Improve"), new ImprovePanel(shell.document()));
    QObject::connect(delay, &DelayPanel::timetableWanted, timetable,
                     [&shell] { shell.showPanel("timetable"); });

    QMenu& analysis = shell.menu(Shell::Menu::Analysis);
    analysis.addSeparator();
    analysis.addAction(QObject::tr("Derive a &timetable"), timetable, [&shell, timetable] {
        shell.showPanel("timetable");
        timetable->derive();
    });
    analysis.addAction(QObject::tr("&Delay an event"), delay, [&shell] {
        shell.showPanel("graph");
        shell.showPanel("delay");
    });
    analysis.addAction(QObject::tr("What to &improve"), &shell.window(),
                       [&shell] { shell.showPanel("improve"); });
}

} // namespace

void installRail(Shell& shell) {
    installImport(shell);
    installAddLine(shell);
    installPanels(shell);
}

} // namespace headway::ui
