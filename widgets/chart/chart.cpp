#include "widgets/chart/chart.h"

#include <QApplication>
#include <QClipboard>
#include <QMenu>
#include <QMouseEvent>
#include <QToolTip>
#include <algorithm>
#include <cmath>

#include "widgets/chart/scene.h"
#include "widgets/style/text.h"

namespace headway::ui {

using namespace charting;

namespace {

/// Nothing unless the figure has rows.
std::optional<Interval> allRows(const Figure& figure) {
    if (!figure.y.rows || figure.y.ticks.empty()) return std::nullopt;
    return Interval{-0.6, static_cast<double>(figure.y.ticks.size()) - 0.4};
}

Interval movedInto(Interval view, Interval limits) {
    if (view.size() >= limits.size()) return limits;
    const double low = std::clamp(view.low, limits.low, std::max(limits.low, limits.high - view.size()));
    return {low, low + view.size()};
}

Interval scaled(Interval range, double about, double factor, bool whole) {
    const Interval result{about + (range.low - about) * factor, about + (range.high - about) * factor};
    const double least = whole ? 2 : std::max(1e-9, std::abs(about) * 1e-10);
    return (factor < 1 && result.size() < least) || result.size() > 1e200 ? range : result;
}

} // namespace

struct Chart::State {
    explicit State(Chart& owner) : chart(owner), scene(figure, Scene::Medium::Screen, &owner) {}

    /// A press of the left button, until it is released.
    struct Press {
        QPointF latest;
        std::optional<int> handle;
        bool moved = false;
    };

    void arrange() {
        scene.hovered.reset();
        scene.arrange(chart.size(), chart.font(), chart.palette());
        all = extentX(figure, scene.shown());
        if (const auto& own = figure.x.range)
            all = {std::min(all.low, own->low), std::max(all.high, own->high)};
        applyView();
    }

    void applyView() {
        const std::pair before(x, y);
        if (!press || !press->handle) {
            x = chosenX.value_or(figure.x.range.value_or(all));
            if (!figure.plane) x = movedInto(x, all);
            if (const auto rows = allRows(figure)) {
                const int fitting = std::max(2, (chart.height() - 64) / chart.fontMetrics().height());
                y = movedInto(chosenY.value_or(Interval{rows->low, rows->low + fitting + 0.1}), *rows);
            } else if (chosenY || figure.y.range)
                y = chosenY ? *chosenY : *figure.y.range;
            else
                y = extentY(figure, scene.shown(), figure.plane ? all : x);
        }
        scene.canvas().setView(x, y);
        scene.canvas().redraw();
        if (before != std::pair(x, y)) emit chart.viewChanged();
    }

    /// Shows a cursor that has moved to `at`.
    void follow(std::optional<double> at) {
        if (at && !x.contains(*at) && all.contains(*at)) {
            const double low = *at - x.size() * (*at > x.high ? 0.25 : 0.75);
            chart.setVisibleX({low, low + x.size()});
        } else if (chart.isVisible()) {
            scene.canvas().redrawOverlay();
        } else {
            scene.canvas().redraw();
        }
    }

    Viewport view() { return scene.canvas().viewport(); }

    std::optional<int> handleAt(QPointF pixel) {
        const Viewport viewport = view();
        std::optional<int> nearest;
        double least = 9;
        for (int i = 0; i < std::ssize(figure.handles); ++i) {
            const double distance = QLineF(pixel, viewport.toPixel(figure.handles[i].at)).length();
            if (distance > least || std::isnan(distance)) continue;
            least = distance;
            nearest = i;
        }
        return nearest;
    }

    /// Moves the pressed handle as far as it is free to; nothing if a new figure has taken it away.
    std::optional<QPointF> dragHandle(QPointF pixel) {
        if (*press->handle >= std::ssize(figure.handles)) return std::nullopt;
        Handle& handle = figure.handles[*press->handle];
        const QPointF to = view().toData(pixel);
        if (handle.freedom & Qt::Horizontal) handle.at.setX(to.x());
        if (handle.freedom & Qt::Vertical) handle.at.setY(to.y());
        scene.canvas().redrawOverlay();
        return handle.at;
    }

    Qt::Orientations zoomDirections(Qt::KeyboardModifiers modifiers = {}) const {
        if (modifiers & Qt::ControlModifier) return Qt::Vertical;
        return figure.plane ? Qt::Horizontal | Qt::Vertical : Qt::Orientations(Qt::Horizontal);
    }

    Chart& chart;
    Figure figure;
    Scene scene;
    Interval all;
    Interval x;
    Interval y;
    /// Where the user has zoomed to.
    std::optional<Interval> chosenX;
    std::optional<Interval> chosenY;
    std::optional<Press> press;
};

Chart::Chart(QWidget* parent) : QWidget(parent), state_(std::make_unique<State>(*this)) {
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setAccessibleName(tr("Plot"));
    state_->arrange();
}

Chart::~Chart() = default;

void Chart::setFigure(Figure figure, View view) {
    state_->figure = std::move(figure);
    if (view == View::Reset) {
        state_->chosenX = state_->chosenY = std::nullopt;
        state_->scene.hidden.clear();
    }
    setAccessibleDescription(state_->figure.title);
    state_->arrange();
}

const Figure& Chart::figure() const {
    return state_->figure;
}

void Chart::setStepCursor(std::optional<double> x) {
    if (std::exchange(state_->scene.cursor, x) != x) state_->follow(x);
}

void Chart::setStepPoints(std::vector<QPointF> points) {
    if (points == stepPoints()) return;
    const std::optional<double> x = points.empty() ? std::nullopt : std::optional(points.front().x());
    state_->scene.stepPoints = std::move(points);
    state_->follow(x);
}

const std::vector<QPointF>& Chart::stepPoints() const {
    return state_->scene.stepPoints;
}

std::optional<double> Chart::stepCursor() const {
    return state_->scene.cursor;
}

Interval Chart::visibleX() const {
    return state_->x;
}

Interval Chart::visibleY() const {
    return state_->y;
}

void Chart::setVisibleX(Interval x) {
    state_->chosenX = x;
    state_->applyView();
}

void Chart::resetView() {
    state_->chosenX = state_->chosenY = std::nullopt;
    state_->applyView();
}

void Chart::showAll() {
    state_->chosenY = allRows(figure());
    if (figure().y.range) state_->chosenY = extentY(figure(), state_->scene.shown(), state_->all);
    setVisibleX(state_->all);
}

QPointF Chart::toPixel(QPointF point) const {
    return state_->view().toPixel(point);
}

QPointF Chart::toData(QPointF pixel) const {
    return state_->view().toData(pixel);
}

bool Chart::isSeriesShown(const QString& name) const {
    return !state_->scene.hidden.contains(name);
}

void Chart::setSeriesShown(const QString& name, bool shown) {
    if (shown)
        state_->scene.hidden.remove(name);
    else
        state_->scene.hidden.insert(name);
    state_->arrange();
}

QRectF Chart::legendBox(const QString& name) const {
    for (const Legend::Entry& entry : state_->scene.legend().entries())
        if (entry.series != nullptr && entry.series->name == name) return entry.box;
    return {};
}

Picture Chart::picture() const {
    constexpr double mostRows = 150;
    QSize size = paperSize;
    Interval vertical = state_->y;
    if (const auto rows = allRows(figure())) {
        vertical = movedInto({vertical.low, vertical.low + mostRows}, *rows);
        size.setHeight(std::max(size.height(), 200 + static_cast<int>(20 * vertical.size())));
    }
    return {.title = accessibleName(),
            .size = size,
            .paint =
                [this, size, vertical](QPaintDevice& device) {
                    printScene(device, figure(), size, state_->scene.hidden, state_->x, vertical);
                },
            .csv = [this] { return csvOf(figure()); }};
}

Picture pictureOf(Figure figure, QSize size) {
    const auto kept = std::make_shared<const Figure>(std::move(figure));
    return {.title = kept->title,
            .size = size,
            .paint =
                [kept, size](QPaintDevice& device) {
                    printScene(device, *kept, size, {}, kept->x.range, kept->y.range);
                },
            .csv = [kept] { return csvOf(*kept); }};
}

QImage imageOf(const Picture& picture) {
    const double ratio = std::min(2.0, 3000.0 / std::max({picture.size.width(), picture.size.height(), 1}));
    QImage image(picture.size * ratio, QImage::Format_RGB32);
    image.setDevicePixelRatio(ratio);
    image.fill(Qt::white);
    picture.paint(image);
    return image;
}

void Chart::exportPicture() {
    ui::exportPicture(picture(), this);
}

void Chart::copyPicture() const {
    QApplication::clipboard()->setImage(imageOf(picture()));
}

void Chart::addSeriesActions(QMenu& menu) {
    constexpr int most = 200;
    menu.setStyleSheet("QMenu { menu-scrollable: 1; }");
    for (const Series* series : state_->scene.named()) {
        if (menu.actions().size() == most) break;
        const QString name = series->name;
        QAction* action = menu.addAction(name.simplified().replace('&', "&&"));
        action->setCheckable(true);
        action->setChecked(isSeriesShown(name));
        connect(action, &QAction::toggled, this, [this, name](bool on) { setSeriesShown(name, on); });
    }
    menu.setEnabled(!menu.isEmpty());
}

void Chart::zoom(double factor, QPointF about, Qt::Orientations directions) {
    if (directions & Qt::Horizontal) state_->chosenX = scaled(state_->x, about.x(), factor, figure().x.whole);
    if (directions & Qt::Vertical) state_->chosenY = scaled(state_->y, about.y(), factor, figure().y.whole);
    state_->applyView();
}

void Chart::pan(QPointF pixels) {
    const Viewport view = state_->view();
    const QPointF by = view.toData({}) - view.toData(pixels);
    state_->chosenX = {state_->x.low + by.x(), state_->x.high + by.x()};
    if (figure().plane || figure().y.rows || state_->chosenY)
        state_->chosenY = {state_->y.low + by.y(), state_->y.high + by.y()};
    state_->applyView();
}

void Chart::hover(QPointF pixel) {
    Scene& scene = state_->scene;
    const Viewport view = state_->view();
    QString tip;
    std::optional<QPointF> point;
    unsetCursor();
    if (const auto handle = state_->handleAt(pixel)) {
        tip = figure().handles[*handle].toolTip;
        setCursor(Qt::OpenHandCursor);
    } else if (const Legend::Entry* entry = scene.legend().entryAt(pixel)) {
        if (entry->series != nullptr) tip = tr("%1\nClick to hide or show").arg(entry->series->name);
        setCursor(Qt::PointingHandCursor);
    } else if (const auto hit =
                   view.pixels.contains(pixel) ? hitAt(pixel, scene.shown(), view) : std::nullopt) {
        tip = describe(figure(), *hit->series, hit->index);
        point = hit->at;
    }
    if (std::exchange(scene.hovered, point) != point) scene.canvas().redrawOverlay();
    QToolTip::showText(mapToGlobal(pixel.toPoint()), tip.isEmpty() ? tip : plainToolTip(tip), this);
}

void Chart::click(QPointF pixel) {
    if (const Legend::Entry* entry = state_->scene.legend().entryAt(pixel)) {
        if (entry->series != nullptr) {
            const QString name = entry->series->name;
            return setSeriesShown(name, !isSeriesShown(name));
        }
        auto* menu = new QMenu(this);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        addSeriesActions(*menu);
        return menu->popup(mapToGlobal(pixel.toPoint()));
    }
    const Viewport view = state_->view();
    if (!view.pixels.contains(pixel)) return;
    const QPointF at = view.toData(pixel);
    if (const auto hit = hitAt(pixel, state_->scene.shown(), view))
        emit pointClicked(static_cast<int>(hit->series - figure().series.data()), hit->index);
    if (stepCursor() && figure().x.whole) emit stepChosen(std::llround(std::max(0.0, at.x())));
    emit clicked(at);
}

void Chart::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton) return QWidget::mousePressEvent(event);
    state_->press = State::Press{.latest = event->position(), .handle = state_->handleAt(event->position())};
}

void Chart::mouseMoveEvent(QMouseEvent* event) {
    auto& press = state_->press;
    const QPointF pixel = event->position();
    if (!press) return hover(pixel);
    if (!press->moved && (pixel - press->latest).manhattanLength() < 4) return;
    press->moved = true;
    setCursor(Qt::ClosedHandCursor);
    if (!press->handle)
        pan(pixel - std::exchange(press->latest, pixel));
    else if (const auto to = state_->dragHandle(pixel))
        emit handleDragged(*press->handle, *to);
}

void Chart::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton || !state_->press) return;
    const State::Press press = *state_->press;
    const auto dropped = press.handle && press.moved ? state_->dragHandle(event->position()) : std::nullopt;
    state_->press.reset();
    unsetCursor();
    if (!press.moved) return click(event->position());
    if (dropped) emit handleDropped(*press.handle, *dropped);
    state_->applyView();
}

void Chart::mouseDoubleClickEvent(QMouseEvent* event) {
    if (state_->scene.legend().entryAt(event->position()) != nullptr) return mousePressEvent(event);
    resetView();
}

void Chart::wheelEvent(QWheelEvent* event) {
    const QPoint turn = event->angleDelta();
    if (std::abs(turn.x()) > std::abs(turn.y())) return pan(QPointF(turn.x() / 2.0, 0));
    if (event->modifiers() & Qt::ShiftModifier) return pan(QPointF(turn.y() / 2.0, 0));
    zoom(std::pow(0.8, turn.y() / 120.0), toData(event->position()),
         state_->zoomDirections(event->modifiers()));
}

void Chart::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const QPointF centre = toData(state_->view().pixels.center());
    const auto cursorX = stepCursor();
    const QPointF about(cursorX && state_->x.contains(*cursorX) ? *cursorX : centre.x(), centre.y());
    const int sign = key == Qt::Key_Left || key == Qt::Key_Up ? -1 : 1;
    if (key == Qt::Key_Plus || key == Qt::Key_Equal || key == Qt::Key_Minus) {
        zoom(key == Qt::Key_Minus ? 1.5 : 1 / 1.5, about, state_->zoomDirections(event->modifiers()));
    } else if (key == Qt::Key_0) {
        resetView();
    } else if (key == Qt::Key_Up || key == Qt::Key_Down) {
        pan(QPointF(0, -sign * height() / 8.0));
    } else if (key != Qt::Key_Left && key != Qt::Key_Right) {
        QWidget::keyPressEvent(event);
    } else if ((!cursorX && stepPoints().empty()) || (event->modifiers() & Qt::ShiftModifier)) {
        pan(QPointF(-sign * width() / 8.0, 0));
    } else if (cursorX && figure().x.whole) {
        emit stepChosen(std::max<Step>(0, std::llround(*cursorX) + sign));
    } else {
        event->ignore();
    }
}

void Chart::contextMenuEvent(QContextMenuEvent* event) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addActions(actions());
    menu->addSeparator();
    const QPointF centre = toData(state_->view().pixels.center());
    menu->addAction(tr("Zoom in\t+"), this, [this, centre] { zoom(0.5, centre, state_->zoomDirections()); });
    menu->addAction(tr("Zoom out\t−"), this, [this, centre] { zoom(2, centre, state_->zoomDirections()); });
    menu->addAction(tr("Reset zoom\t0"), this, &Chart::resetView);
    menu->addAction(tr("Show everything"), this, &Chart::showAll);
    addSeriesActions(*menu->addMenu(tr("Series")));
    menu->addSeparator();
    menu->addAction(tr("Copy picture"), this, &Chart::copyPicture);
    menu->addAction(tr("Export as PNG, SVG, PDF or CSV…"), this, &Chart::exportPicture);
    menu->popup(event->globalPos());
}

bool Chart::event(QEvent* event) {
    // Events arrive while the state is still being made.
    if (!state_) return QWidget::event(event);
    const QEvent::Type type = event->type();
    if (type == QEvent::Resize || type == QEvent::PaletteChange || type == QEvent::FontChange)
        state_->arrange();
    if (type == QEvent::FocusIn || type == QEvent::FocusOut) {
        const Qt::FocusReason reason = static_cast<QFocusEvent*>(event)->reason();
        state_->scene.focused =
            type == QEvent::FocusIn && (reason == Qt::TabFocusReason || reason == Qt::BacktabFocusReason);
        state_->scene.canvas().redraw();
    }
    if (type == QEvent::Leave && std::exchange(state_->scene.hovered, std::nullopt))
        state_->scene.canvas().redrawOverlay();
    return QWidget::event(event);
}

} // namespace headway::ui
