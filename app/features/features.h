#pragma once

/// Each feature adds its panels and actions to the window, in this order.
namespace headway::ui {

class Shell;

void installGraph(Shell& shell);
void installMatrix(Shell& shell);
void installSpecs(Shell& shell);
void installPlots(Shell& shell);
void installRail(Shell& shell);
void installStudy(Shell& shell);
void installEngines(Shell& shell);
void installFiles(Shell& shell);
void installHelp(Shell& shell);

} // namespace headway::ui
