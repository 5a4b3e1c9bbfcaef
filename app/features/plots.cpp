#include <QMenu>

#include "app/features/features.h"
#include "app/window/shell.h"
#include "core/dynamics/orbit.h"
#include "widgets/chart/chart.h"
#include "widgets/document/document.h"
#include "widgets/document/highlights.h"
#include "widgets/document/playback.h"
#include "widgets/graph/graph_view.h"
#include "widgets/plots/counterexample_view.h"
#include "widgets/plots/envelope_view.h"
#include "widgets/plots/exporter.h"
#include "widgets/plots/orbit_view.h"
#include "widgets/plots/steps.h"
#include "widgets/plots/transient_view.h"

namespace headway::ui {
namespace {

void installPanels(Shell& shell) {
    const auto add = [&shell](const QString& id, const QString& title, PlotPanel* panel) {
        shell.addPanel(Shell::Area::Plots, id, title, panel);
        QObject::connect(panel, &PlotPanel::whatIfWanted, panel, [&shell] { shell.showPanel("orbit"); });
    };
    add("counterexample", QObject::tr("Counterexample"), new CounterexampleView(shell.document()));
    add("orbit", QObject::tr("Orbit"), new OrbitView(shell.document()));
    add("transient", QObject::tr("Transient"), new TransientView(shell.document()));
    add("envelope", QObject::tr("Envelope"), new EnvelopeView(shell.document()));
}

/// Without times and highlights, which belong to whatever orbit is followed and not to the report's.
QImage plainGraph(Shell& shell) {
    auto* graph = shell.window().findChild<GraphView*>();
    if (graph == nullptr || graph->drawing() == nullptr || shell.document().model().events.empty()) return {};
    const bool times = graph->showsTimes();
    shell.document().highlights().clear();
    graph->setShowsTimes(false);
    const Picture picture = graph->picture();
    graph->setShowsTimes(times);
    return imageOf(picture);
}

void installExports(Shell& shell) {
    auto* exporter = new ResultExporter(shell.document(), &shell.window());
    QMenu& menu = shell.menu(Shell::Menu::Export);
    QAction* report = menu.addAction(QObject::tr("&Report as PDF or HTML…"), exporter,
                                     [&shell, exporter] { exporter->askForReport(plainGraph(shell)); });
    report->setObjectName("exportReport");
    QAction* trace = menu.addAction(QObject::tr("&Trace as CSV…"), exporter, [&shell, exporter] {
        const Playback& playback = shell.document().playback();
        if (const auto orbit = playback.orbit())
            exporter->askForTrace(orbit, std::max(playback.step(), lastTellingStep(*orbit)));
        else
            emit shell.document().notice(QObject::tr("There is no orbit to export yet."));
    });
    trace->setObjectName("exportTrace");
}

} // namespace

void installPlots(Shell& shell) {
    installPanels(shell);
    installExports(shell);
}

} // namespace headway::ui
