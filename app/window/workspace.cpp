#include "app/window/workspace.h"

#include <QApplication>
#include <QDockWidget>
#include <QMenu>
#include <QPainter>
#include <QSettings>
#include <QShowEvent>
#include <QSplitter>
#include <QVBoxLayout>
#include <algorithm>

#include "app/window/actions.h"
#include "app/window/panel_area.h"
#include "widgets/style/text.h"
#include "widgets/style/theme.h"

namespace headway::ui {

namespace {

using Area = Shell::Area;

constexpr auto docksKey = "window/docks";
constexpr auto sideBySideKey = "window/sideBySide";
constexpr auto splitKey = "window/split";
constexpr auto bottomShareKey = "window/bottomShare";
constexpr double usualBottomShare = 0.51;

/// Ctrl+1 leads to the first of these, and so on.
QKeySequence shortcutTo(const QString& panel) {
    const auto place =
        QStringList{"graph", "matrix", "specs", "results", "counterexample", "summary"}.indexOf(panel);
    return place < 0 ? QKeySequence() : QKeySequence(QStringLiteral("Ctrl+%1").arg(place + 1));
}

/// Qt draws no frame round a floating dock that has a title bar of its own.
class OutlinedDock : public QDockWidget {
public:
    using QDockWidget::QDockWidget;

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        if (isFloating()) QPainter(this).fillRect(rect(), palette().color(QPalette::Mid));
    }
};

bool isTabStop(const QWidget& widget) {
    return widget.isVisible() && widget.isEnabled() && widget.focusPolicy() & Qt::TabFocus &&
           !widget.focusProxy();
}

QWidget* underItsHeader(PanelArea* area) {
    auto* frame = new QWidget;
    auto* column = new QVBoxLayout(frame);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(area->header());
    column->addWidget(area, 1);
    return frame;
}

} // namespace

Workspace::Workspace(QWidget* parent)
    : QMainWindow(parent),
      centre_(new QSplitter),
      left_(new PanelArea(tr("Editors"))),
      right_(new PanelArea(tr("Editors on the right"))),
      panelMenu_(new QMenu(tr("&Panels"), this)),
      sideBySide_(makeAction(*this, "sideBySide", tr("Editors &side by side"), Qt::Key_F7, "side-by-side")) {
    setWindowFlags(Qt::Widget);
    setContextMenuPolicy(Qt::NoContextMenu);
    setDockOptions(AllowNestedDocks);
    centre_->setChildrenCollapsible(false);
    centre_->addWidget(underItsHeader(left_));
    centre_->addWidget(underItsHeader(right_));
    right_->parentWidget()->hide();
    setCentralWidget(centre_);

    panelMenuEnds_[Area::Centre] = panelMenu_->addSeparator();
    addDock(Area::Side, "sideDock", tr("Side panels"));
    addDock(Area::Specs, "specsDock", tr("Spec panels"));
    addDock(Area::Results, "resultsDock", tr("Result panels"));
    addDock(Area::Plots, "plotsDock", tr("Plots"));
    connect(&panelsOf(Area::Plots), &PanelArea::currentChanged, this, &Workspace::plotsTurned);
    resetLayout();

    sideBySide_->setCheckable(true);
    connect(sideBySide_, &QAction::toggled, this, &Workspace::setSideBySide);
    left_->addHeaderAction(sideBySide_);
    addEnlarging(Area::Centre, makeAction(*this, "enlargeEditor", tr("Enlarge the &editor"), Qt::Key_F11));
    addEnlarging(Area::Plots, makeAction(*this, "enlargePlots", tr("Enlarge the p&lots"), Qt::Key_F9));
}

void Workspace::addDock(Area area, const QString& id, const QString& title) {
    const Dock dock{new OutlinedDock(title, this), new PanelArea(title)};
    dock.frame->setObjectName(id);
    dock.frame->setTitleBarWidget(dock.panels->header());
    dock.frame->setWidget(dock.panels);
    docks_[area] = dock;
    panelMenuEnds_[area] = panelMenu_->addSeparator();
}

void Workspace::addEnlarging(Area area, QAction* action) {
    action->setCheckable(true);
    action->setIcon(icon("area-enlarge"));
    connect(action, &QAction::toggled, this,
            [action](bool on) { action->setIcon(icon(on ? "area-restore" : "area-enlarge")); });
    connect(action, &QAction::triggered, this, [this, area](bool on) {
        enlarge(on ? std::optional(area) : std::nullopt);
        if (on && !panelsOf(area).holdsFocus()) panelsOf(area).focusPanel();
    });
    panelsOf(area).addHeaderAction(action);
    enlargeActions_[area] = action;
}

PanelArea& Workspace::panelsOf(Area area) const {
    return area == Area::Centre ? *left_ : *docks_.at(area).panels;
}

std::vector<PanelArea*> Workspace::areas() const {
    std::vector<PanelArea*> all{left_, right_};
    for (const auto& [area, dock] : docks_) all.push_back(dock.panels);
    return all;
}

PanelArea* Workspace::areaWith(const QString& id) const {
    for (PanelArea* area : areas())
        if (area->find(id)) return area;
    return nullptr;
}

void Workspace::addPanel(Area area, const QString& id, const QString& title, QWidget* panel) {
    panel->setObjectName(id);
    if (panel->accessibleName().isEmpty()) panel->setAccessibleName(title);
    (area == Area::Centre && right_->count() > 0 ? *right_ : panelsOf(area)).add(panel, plainMenuText(title));
    auto* action = new QAction(plainMenuText(title), panelMenu_);
    action->setShortcut(shortcutTo(id));
    connect(action, &QAction::triggered, this, [this, id] {
        showPanel(id);
        areaWith(id)->focusPanel();
    });
    panelMenu_->insertAction(panelMenuEnds_.at(area), action);
}

void Workspace::showPanel(const QString& id) {
    PanelArea* area = areaWith(id);
    if (!area) return;
    area->setCurrentWidget(area->find(id));
    if (!area->isVisibleTo(this)) enlarge(std::nullopt);
    if (auto* dock = qobject_cast<QDockWidget*>(area->parentWidget())) {
        dock->show();
        dock->raise();
    }
}

void Workspace::focusEditor() {
    if (left_->isVisible()) left_->focusPanel();
}

void Workspace::fillViewMenu(QMenu& menu) {
    const auto add = [this](QMenu& to, const char* id, const QString& text, QKeySequence keys, auto slot) {
        QAction* action = makeAction(*this, id, text, keys);
        connect(action, &QAction::triggered, this, slot);
        to.addAction(action);
    };
    add(*panelMenu_, "nextArea", tr("Next &area"), Qt::Key_F6, [this] { moveFocus(1); });
    add(*panelMenu_, "previousArea", tr("P&revious area"), Qt::SHIFT | Qt::Key_F6, [this] { moveFocus(-1); });
    add(*panelMenu_, "nextTab", tr("&Next tab"), Qt::CTRL | Qt::Key_PageDown, [this] { turnTab(1); });
    add(*panelMenu_, "previousTab", tr("&Previous tab"), Qt::CTRL | Qt::Key_PageUp, [this] { turnTab(-1); });
    menu.addMenu(panelMenu_);
    menu.addAction(sideBySide_);
    for (const auto& [area, action] : enlargeActions_) menu.addAction(action);
    add(menu, "resetLayout", tr("&Reset layout"), {}, [this] { resetLayout(); });
}

void Workspace::saveLayout() const {
    QSettings settings;
    settings.setValue(docksKey, enlarged_ ? beforeEnlarging_ : saveState());
    settings.setValue(sideBySideKey, sideBySide_->isChecked());
    settings.setValue(splitKey, centre_->saveState());
    settings.setValue(bottomShareKey, bottomShare_);
}

void Workspace::restoreLayout() {
    const QSettings settings;
    if (!restoreState(settings.value(docksKey).toByteArray())) resetLayout();
    sideBySide_->setChecked(settings.value(sideBySideKey).toBool());
    if (sideBySide_->isChecked()) centre_->restoreState(settings.value(splitKey).toByteArray());
    bottomShare_ = std::clamp(settings.value(bottomShareKey, usualBottomShare).toDouble(), 0.05, 0.95);
    keepBottomShare();
}

void Workspace::resetLayout() {
    enlarge(std::nullopt);
    sideBySide_->setChecked(false);
    const auto frame = [this](Area area) { return docks_.at(area).frame; };
    for (const auto& [area, dock] : docks_) {
        dock.frame->setFloating(false);
        removeDockWidget(dock.frame);
    }
    addDockWidget(Qt::RightDockWidgetArea, frame(Area::Side));
    addDockWidget(Qt::BottomDockWidgetArea, frame(Area::Specs));
    splitDockWidget(frame(Area::Specs), frame(Area::Plots), Qt::Horizontal);
    splitDockWidget(frame(Area::Specs), frame(Area::Results), Qt::Vertical);
    for (const auto& [area, dock] : docks_) dock.frame->show();

    bottomShare_ = usualBottomShare;
    const int bottom = qRound(height() * bottomShare_);
    const int line = fontMetrics().height();
    const int specs = width() * 41 / 100;
    resizeDocks({frame(Area::Side)}, {std::clamp(width() * 23 / 100, 21 * line, 30 * line)}, Qt::Horizontal);
    resizeDocks({frame(Area::Specs), frame(Area::Plots)}, {specs, width() - specs}, Qt::Horizontal);
    resizeDocks({frame(Area::Specs), frame(Area::Results), frame(Area::Plots)},
                {bottom * 63 / 100, bottom * 37 / 100, bottom}, Qt::Vertical);
}

/// Left to Qt, a window that shrinks takes it all from the editor.
void Workspace::keepBottomShare() {
    if (enlarged_) return;
    layout()->activate();
    QList<QDockWidget*> frames;
    QRect bottom;
    for (const auto& [area, dock] : docks_) {
        if (dock.frame->isFloating() || dockWidgetArea(dock.frame) != Qt::BottomDockWidgetArea) continue;
        frames.append(dock.frame);
        bottom |= dock.frame->geometry();
    }
    const int wanted = qRound(height() * bottomShare_);
    if (bottom.isEmpty() || std::abs(wanted - bottom.height()) <= 1) return;
    QList<int> heights;
    for (const QDockWidget* frame : frames)
        heights.append(qRound(1.0 * frame->height() * wanted / bottom.height()));
    resizeDocks(frames, heights, Qt::Vertical);
}

/// The first editor, the graph, stays on the left, because the others point things out on it.
void Workspace::setSideBySide(bool on) {
    QWidget* current = right_->holdsFocus() ? right_->currentWidget() : left_->currentWidget();
    if (on)
        left_->handOver(1, *right_);
    else
        right_->handOver(0, *left_);
    right_->parentWidget()->setVisible(on);
    if (on) centre_->setSizes({width(), width()});
    if (current) areaWith(current->objectName())->setCurrentWidget(current);
}

void Workspace::enlarge(std::optional<Area> area) {
    if (std::exchange(enlarged_, area)) {
        centre_->show();
        restoreState(beforeEnlarging_);
    } else if (area) {
        beforeEnlarging_ = saveState();
    }
    for (const auto& [own, action] : enlargeActions_) action->setChecked(own == area);
    if (!area) return keepBottomShare();
    centre_->setVisible(area == Area::Centre);
    for (const auto& [own, dock] : docks_) {
        if (own == area) dock.frame->setFloating(false);
        dock.frame->setVisible(own == area);
    }
}

void Workspace::moveFocus(int direction) {
    std::vector<PanelArea*> shown = areas();
    std::erase_if(shown, [](const PanelArea* area) { return !area->isVisible() || area->count() == 0; });
    if (shown.empty()) return;
    const auto current = std::ranges::find_if(shown, &PanelArea::holdsFocus);
    const auto count = std::ssize(shown);
    shown[current == shown.end() ? 0 : (current - shown.begin() + count + direction) % count]->focusPanel();
}

void Workspace::turnTab(int direction) {
    const std::vector<PanelArea*> all = areas();
    const auto current = std::ranges::find_if(all, &PanelArea::holdsFocus);
    (current == all.end() ? left_ : *current)->turn(direction);
}

bool Workspace::event(QEvent* event) {
    const bool handled = QMainWindow::event(event);
    if (event->type() == QEvent::Resize && restored_) keepBottomShare();
    // The only release that Qt handles here ends the drag of a separator.
    if (event->type() == QEvent::MouseButtonRelease && event->isAccepted() && !enlarged_) {
        const int below = height() - centre_->geometry().bottom() - 2;
        if (below > 0) bottomShare_ = 1.0 * below / height();
    }
    return handled;
}

// Qt's own order is that in which the controls were made, which jumps from area to area.
bool Workspace::focusNextPrevChild(bool next) {
    QWidget* focus = QApplication::focusWidget();
    QWidgetList stops;
    for (QWidget* link = window()->nextInFocusChain(); link != window(); link = link->nextInFocusChain())
        if (link->window() == window() && (link == focus || isTabStop(*link))) stops.append(link);
    const std::vector<PanelArea*> all = areas();
    std::ranges::stable_sort(stops, {}, [&](const QWidget* stop) {
        const auto area = std::ranges::find_if(all, [&](const PanelArea* one) { return one->holds(stop); });
        return std::pair(area - all.begin(), area != all.end() && (*area)->isAncestorOf(stop));
    });
    const qsizetype at = stops.indexOf(focus);
    if (at < 0) return QMainWindow::focusNextPrevChild(next);
    window()->setAttribute(Qt::WA_KeyboardFocusChange);
    stops[(at + (next ? 1 : stops.size() - 1)) % stops.size()]->setFocus(next ? Qt::TabFocusReason
                                                                              : Qt::BacktabFocusReason);
    return true;
}

// The layout is restored only now, because the sizes of the docks depend on that of the window.
void Workspace::showEvent(QShowEvent* event) {
    QMainWindow::showEvent(event);
    if (!std::exchange(restored_, true)) restoreLayout();
    for (QDockWidget* dock : std::exchange(hiddenFloating_, {})) dock->show();
}

void Workspace::hideEvent(QHideEvent* event) {
    QMainWindow::hideEvent(event);
    if (event->spontaneous() || !hiddenFloating_.empty()) return;
    saveLayout();
    for (const auto& [area, dock] : docks_) {
        if (!dock.frame->isFloating() || dock.frame->isHidden()) continue;
        hiddenFloating_.push_back(dock.frame);
        dock.frame->hide();
    }
}

} // namespace headway::ui
