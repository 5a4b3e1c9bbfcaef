#include "widgets/graph/graph_panel.h"

#include <QActionGroup>
#include <QMenu>
#include <QShortcut>
#include <QVBoxLayout>
#include <numeric>

#include "widgets/document/selection.h"
#include "widgets/graph/event_finder.h"
#include "widgets/graph/graph_editor.h"
#include "widgets/graph/graph_view.h"
#include "widgets/graph/keyboard.h"
#include "widgets/graph/pointer.h"
#include "widgets/style/panel_tool_bar.h"
#include "widgets/style/picture_export.h"
#include "widgets/style/theme.h"

namespace headway::ui {
namespace {

QList<QKeySequence> keysOf(QKeySequence::StandardKey key) {
    return QKeySequence::keyBindings(key);
}

enum class Caption { Shown, Hidden };

void addButton(QToolBar& bar, QAction* action, const QString& iconName, const QString& tip, Caption caption) {
    const QString key = action->shortcut().toString(QKeySequence::NativeText);
    action->setIcon(icon(iconName));
    action->setToolTip(key.isEmpty() ? tip : QStringLiteral("%1 (%2)").arg(tip, key));
    if (caption == Caption::Hidden) action->setPriority(QAction::LowPriority);
    bar.addAction(action);
}

/// A plain letter on an action in the menu bar would fire from any open menu, so the view takes it over.
void keepKeysIn(QWidget& view, QAction& action) {
    for (const QKeySequence& key : action.shortcuts())
        new QShortcut(key, &view, &action, &QAction::trigger, Qt::WidgetShortcut);
    action.setText(action.text() + '\t' + action.shortcut().toString(QKeySequence::NativeText));
    action.setShortcut({});
}

} // namespace

GraphPanel::GraphPanel(Document& document, QWidget* parent)
    : QWidget(parent),
      document_(document),
      view_(new GraphView(document)),
      editor_(new GraphEditor(document, *view_)),
      finder_(new EventFinder(document, *view_)) {
    // The filter installed last is asked first, and Escape must end a drag before it does anything else.
    auto* keyboard = new Keyboard(*editor_);
    pointer_ = new Pointer(*editor_);

    auto* bar = new PanelToolBar(tr("Graph tools"));
    addTools(*bar);
    addViewCommands(*bar);
    addEditCommands();
    for (QAction* action : {commands_.addEvent, commands_.layOut, commands_.times, commands_.zoomToMarked})
        keepKeysIn(*view_, *action);
    connect(keyboard, &Keyboard::escaped, bar->actions().front(), &QAction::trigger);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(bar);
    column->addWidget(view_, 1);
    setFocusProxy(view_);

    view_->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(view_, &QWidget::customContextMenuRequested, this, &GraphPanel::showMenu);
    connect(&document.selection(), &Selection::changed, this, &GraphPanel::onSelectionChanged);
}

QAction* GraphPanel::command(const QString& name, const QString& text, const QList<QKeySequence>& keys,
                             const std::function<void()>& run) {
    auto* action = new QAction(text, this);
    action->setObjectName(name);
    action->setShortcuts(keys);
    action->setShortcutContext(Qt::WidgetShortcut);
    view_->addAction(action);
    connect(action, &QAction::triggered, this, [this, run] {
        if (!view_->isVisible()) emit wanted();
        editor_->finishTyping();
        run();
    });
    return action;
}

void GraphPanel::addTools(QToolBar& bar) {
    auto* group = new QActionGroup(this);
    const auto add = [&](Tool tool, const QString& id, const QString& text, Qt::Key key, const QString& tip) {
        QAction* action = command(id + "Tool", text, {key}, [this, tool] {
            pointer_->setTool(tool);
            view_->setFocus();
        });
        action->setCheckable(true);
        action->setChecked(tool == Tool::Select);
        group->addAction(action);
        addButton(bar, action, "graph-" + id, tip, Caption::Shown);
    };
    add(Tool::Select, "select", tr("Select"), Qt::Key_S, tr("Select and move events"));
    add(Tool::Event, "event", tr("Event"), Qt::Key_E, tr("Click to add an event"));
    add(Tool::Arc, "arc", tr("Arc"), Qt::Key_A, tr("Drag from one event to another to add an arc"));
    add(Tool::Pan, "pan", tr("Pan"), Qt::Key_P, tr("Drag to move the view, as with the space bar held"));
    bar.addSeparator();
}

void GraphPanel::addViewCommands(QToolBar& bar) {
    commands_.layOut = command("layOut", tr("&Lay out graph"), {Qt::Key_L}, [this] { editor_->layOut(); });
    commands_.layOut->setIconText(tr("Layout"));
    addButton(bar, commands_.layOut, "graph-layout", tr("Arrange all events automatically"), Caption::Shown);

    QAction* snap =
        command("snap", tr("Snap"), {Qt::Key_G}, [this] { view_->setShowsGrid(!view_->showsGrid()); });
    snap->setCheckable(true);
    addButton(bar, snap, "graph-snap", tr("Snap events to a grid"), Caption::Shown);

    commands_.times = command("showTimes", tr("&Times on the graph"), {Qt::Key_T},
                              [this] { view_->setShowsTimes(!view_->showsTimes()); });
    commands_.times->setIconText(tr("Times"));
    commands_.times->setCheckable(true);
    connect(view_, &GraphView::showsTimesChanged, commands_.times, &QAction::setChecked);
    addButton(bar, commands_.times, "graph-times",
              tr("Show each event’s time at the current step, and the arc that decided it"), Caption::Shown);

    auto* gap = new QWidget;
    gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    bar.addWidget(gap);
    bar.addWidget(finder_);
    commands_.find = command("find", tr("&Find event…"), keysOf(QKeySequence::Find), [this] {
        finder_->setFocus();
        finder_->selectAll();
    });
    commands_.find->setShortcutContext(Qt::WindowShortcut);

    const auto zoom = [this](double factor) {
        return [this, factor] { view_->zoom(factor, view_->rect().center()); };
    };
    addButton(bar, command("zoomOut", tr("Zoom out"), keysOf(QKeySequence::ZoomOut), zoom(1 / 1.4)),
              "graph-zoom-out", tr("Zoom out"), Caption::Hidden);
    addButton(
        bar,
        command("zoomIn", tr("Zoom in"), keysOf(QKeySequence::ZoomIn) << QKeySequence("Ctrl+="), zoom(1.4)),
        "graph-zoom-in", tr("Zoom in"), Caption::Hidden);
    commands_.fit = command("fit", tr("&Fit graph"), {QKeySequence("Ctrl+0")}, [this] { view_->fit(); });
    commands_.fit->setShortcutContext(Qt::WindowShortcut);
    new QShortcut(Qt::Key_F, view_, commands_.fit, &QAction::trigger, Qt::WidgetShortcut);
    addButton(bar, commands_.fit, "graph-fit", tr("Show the whole graph"), Caption::Hidden);
    commands_.zoomToMarked =
        command("zoomToMarked", tr("&Zoom to selection"), {Qt::Key_Z}, [this] { view_->zoomToMarked(); });
    commands_.exportPicture =
        command("exportGraph", tr("&Graph as a picture…"), {}, [this] { exportGraph(); });
    addButton(bar, commands_.exportPicture, "graph-export", tr("Export the graph as PNG, SVG or PDF"),
              Caption::Hidden);
}

void GraphPanel::addEditCommands() {
    const QList<QKeySequence> open{Qt::Key_F2, Qt::Key_Return, Qt::Key_Enter};
    QAction* edit = command("editSelection", tr("&Edit…"), open, [this] { editor_->editSelection(); });
    QAction* link = command("connect", tr("&Connect"), {Qt::Key_C}, [this] { editor_->connectSelection(); });
    QAction* more = command("addTrain", tr("&Add a train"), {Qt::Key_Plus, Qt::Key_Equal},
                            [this] { editor_->addTrains(1); });
    QAction* fewer =
        command("removeTrain", tr("Re&move a train"), {Qt::Key_Minus}, [this] { editor_->addTrains(-1); });
    QAction* reverse =
        command("reverse", tr("&Reverse"), {Qt::Key_R}, [this] { editor_->reverseSelectedArcs(); });
    QAction* remove = command("delete", tr("&Delete"), {Qt::Key_Delete, Qt::Key_Backspace},
                              [this] { editor_->removeSelection(); });
    QAction* copy = command("copy", tr("C&opy"), keysOf(QKeySequence::Copy), [this] { editor_->copy(); });
    QAction* cut = command("cut", tr("Cu&t"), keysOf(QKeySequence::Cut), [this] {
        editor_->copy();
        editor_->removeSelection();
    });
    command("paste", tr("&Paste"), keysOf(QKeySequence::Paste),
            [this] { editor_->paste(pointer_->freePlace()); });
    QAction* all = command("selectAll", tr("&Select all"), keysOf(QKeySequence::SelectAll), [this] {
        std::vector<EventId> events(document_.model().events.size());
        std::iota(events.begin(), events.end(), 0);
        document_.selection().select(std::move(events));
    });
    commands_.addEvent = command("addEvent", tr("Add &event"), {Qt::Key_N, Qt::Key_Insert},
                                 [this] { editor_->addEventInSight(); });

    // A null stands for a separator.
    onEvent_ = {edit, link, commands_.zoomToMarked, nullptr, cut, copy, remove};
    onEvents_ = {link, commands_.zoomToMarked, nullptr, cut, copy, remove};
    onArcs_ = {edit, more, fewer, reverse, commands_.zoomToMarked, nullptr, remove};
    onNothing_ = {all, nullptr, commands_.layOut, commands_.fit, commands_.times};
    connect(&document_.selection(), &Selection::changed, this, [this, edit, link] {
        const std::size_t events = document_.selection().events().size();
        edit->setText(events > 0 ? tr("Re&name…") : tr("Change &time and trains…"));
        edit->setEnabled(events + document_.selection().arcs().size() == 1);
        link->setText(events == 1 ? tr("Add a &loop") : tr("&Connect with an arc"));
        link->setEnabled(events == 1 || events == 2);
    });
}

void GraphPanel::exportGraph() {
    if (!view_->drawing() || document_.model().events.empty()) {
        emit document_.notice(tr("There is no graph to export."));
    } else if (const QString path = exportPicture(view_->picture(), this); !path.isEmpty()) {
        emit document_.notice(tr("Exported the graph to %1.").arg(path));
    }
}

void GraphPanel::showMenu(QPoint point) {
    if (!view_->drawing()) return;
    // By the menu key, it is about the selection, wherever the pointer may be.
    if (pointer_->isAt(point)) pointer_->aimAt(point);
    const Selection& selection = document_.selection();
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    const bool isOnNothing = selection.events().empty() && selection.arcs().empty();
    if (isOnNothing) {
        const QPointF place = view_->viewport().toModel(point);
        menu->addAction(tr("Add &event here"), this, [this, place] { editor_->addEvent(place); });
        menu->addAction(tr("&Paste here"), this, [this, place] { editor_->paste(place); });
    }
    const std::size_t events = selection.events().size();
    for (QAction* action : isOnNothing   ? onNothing_
                           : events == 0 ? onArcs_
                           : events == 1 ? onEvent_
                                         : onEvents_) {
        if (action != nullptr)
            menu->addAction(action);
        else
            menu->addSeparator();
    }
    if (isOnNothing) menu->addAction(tr("E&xport as a picture…"), this, &GraphPanel::exportGraph);
    menu->popup(view_->mapToGlobal(point));
}

/// Tells a screen reader what the keys have reached.
void GraphPanel::onSelectionChanged() {
    const Selection& selection = document_.selection();
    if (!view_->hasFocus() || !view_->drawing()) return;
    const Hit hit = !selection.events().empty() ? Hit{Hit::Kind::Event, selection.events().back()}
                    : !selection.arcs().empty() ? Hit{Hit::Kind::Arc, selection.arcs().back()}
                                                : Hit{};
    view_->setAccessibleDescription(describe(hit, view_->scene()));
}

} // namespace headway::ui
