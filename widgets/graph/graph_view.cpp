#include "widgets/graph/graph_view.h"

#include <QHelpEvent>
#include <QLabel>
#include <QPainter>
#include <QToolTip>
#include <algorithm>

#include "core/model/edits.h"
#include "widgets/document/analysis.h"
#include "widgets/document/document.h"
#include "widgets/document/highlights.h"
#include "widgets/document/playback.h"
#include "widgets/document/selection.h"
#include "widgets/graph/graph_painter.h"
#include "widgets/graph/legend.h"
#include "widgets/style/picture_export.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

bool isTooLarge(const Model& model) {
    return model.eventCount() > GraphView::mostEvents || model.arcCount() > GraphView::mostArcs;
}

} // namespace

/// A frame with its legend. The drawing and the marks must outlive it.
struct GraphView::Composition {
    /// Without a viewport, the drawing is fitted into `area`.
    Composition(const Drawing& drawing, const Marks& marks, Inks itsInks, const QRectF& area,
                const std::optional<Viewport>& viewport)
        : inks(std::move(itsInks)),
          legend(drawing, marks, inks, area),
          scene{{drawing, viewport ? *viewport : fitted(drawing, legend.room())}, marks, inks, area},
          frame(composeFrame(scene, legend.boxes())) {}

    void paint(QPainter& painter) const {
        painter.setRenderHint(QPainter::Antialiasing);
        paintFrame(painter, scene, frame);
        legend.paint(painter);
        if (frame.isSample) legend.paintSampleNote(painter);
    }

    Inks inks;
    Legend legend;
    Scene scene;
    Frame frame;
};

GraphView::GraphView(Document& document, QWidget* parent)
    : QWidget(parent),
      document_(document),
      placement_(document.jobs(), [this] { rebuild(); }),
      message_(placeholder({}, this)) {
    setObjectName("graphView");
    setAccessibleName(tr("Graph"));
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setAttribute(Qt::WA_OpaquePaintEvent);
    message_->setAttribute(Qt::WA_TransparentForMouseEvents);

    connect(&document, &Document::changed, this, &GraphView::onChanged);
    connect(&document.selection(), &Selection::changed, this, &GraphView::onSelectionChanged);
    connect(&document.analysis(), &Analysis::systemChanged, this, &GraphView::remark);
    connect(&document.highlights(), &Highlights::changed, this, &GraphView::onHighlightChanged);
    connect(&document.playback(), &Playback::orbitChanged, this, [this] {
        if (showsTimes_) remark();
    });
    connect(&document.playback(), &Playback::stepChanged, this, [this](Step step) {
        // Opening a model puts the cursor back to 0, which is not the user's doing.
        if (step > 0) setShowsTimes(true);
        remark();
    });
}

GraphView::~GraphView() = default;

void GraphView::onChanged(Changes changes) {
    if (changes & Change::Replaced) {
        placement_.forget();
        isFitting_ = true;
        setShowsTimes(false);
    }
    if (changes & (Change::Positions | Change::Names | Change::Dynamics | Change::Details)) rebuild();
}

void GraphView::onSelectionChanged() {
    remark();
    const Selection& selection = document_.selection();
    if (!isVisible() || selection.events().size() + selection.arcs().size() != 1 || !drawing()) return;
    const bool isEvent = selection.arcs().empty();
    const EventId event = isEvent ? selection.events()[0] : document_.model().arcs[selection.arcs()[0]].to;
    // What is chosen in another view should be in sight here too.
    if (!hasFocus() && !isFitting_ && !rect().contains(viewport_.toScreen(drawing_->points[event]).toPoint()))
        reveal(event);
}

void GraphView::onHighlightChanged() {
    remark();
    if (!isVisible() || isFitting_ || !drawing()) return;
    const Highlight& highlight = document_.highlights().current();
    const std::vector<EventId> events = eventsOf(document_.model(), highlight.events, highlight.arcs);
    const QRectF sight = viewport_.toModel(QRectF(rect()));
    if (std::ranges::none_of(events, [&](EventId event) { return sight.contains(drawing_->points[event]); }))
        centreOn(events, viewport_.scale);
}

void GraphView::rebuild() {
    isBuilt_ = false;
    remark();
}

void GraphView::remark() {
    recompose();
    marks_.reset();
}

void GraphView::recompose() {
    composition_.reset();
    update();
}

const Drawing* GraphView::drawing() {
    if (std::exchange(isBuilt_, true)) return drawing_.get();
    composition_.reset();
    isFitted_ = false;
    drawing_ = isTooLarge(document_.model()) ? nullptr : placement_.drawingOf(document_.snapshot());
    message_->setText(message());
    message_->setVisible(!message_->text().isEmpty());
    return drawing_.get();
}

QString GraphView::message() {
    const Model& model = document_.model();
    if (isTooLarge(model))
        return tr("This model has %1 and %2, too many to draw.\nThe graph’s limit is %3 and %4. The matrix "
                  "shows a model of any size.")
            .arg(countText(model.eventCount(), "event"), countText(model.arcCount(), "arc"),
                 countText(mostEvents, "event"), countText(mostArcs, "arc"));
    if (!drawing_) return tr("Laying out…");
    if (model.events.empty())
        return tr(
            "Double-click anywhere to add an event.\nThen drag from its rim to another event to draw an "
            "arc.\n\nOr paste a matrix or an edge list.");
    return {};
}

const GraphView::Composition& GraphView::composition() {
    drawing();
    if (!composition_) {
        const bool mustFit = isFitting_ && !std::exchange(isFitted_, true);
        if (!marks_) marks_ = marksOf(document_, {.times = showsTimes_});
        composition_ =
            std::make_unique<Composition>(*drawing_, *marks_, Inks(*drawing_->model, palette(), font()),
                                          rect(), mustFit ? std::nullopt : std::optional(viewport_));
        viewport_ = composition_->scene.projection.viewport();
    }
    return *composition_;
}

const Scene& GraphView::scene() {
    return composition().scene;
}

const Frame& GraphView::frame() {
    return composition().frame;
}

Hit GraphView::hitAt(QPointF point) {
    return drawing() ? ui::hitAt(scene().projection, frame(), point) : Hit{};
}

Viewport GraphView::viewport() {
    if (isFitting_ && drawing()) composition();
    return viewport_;
}

void GraphView::moveTo(const Viewport& viewport) {
    isFitting_ = false;
    viewport_ = viewport;
    recompose();
    emit moved();
}

void GraphView::panBy(QPointF pixels) {
    const Viewport now = viewport();
    moveTo({now.scale, now.origin + pixels});
}

void GraphView::zoom(double factor, QPointF fixedPoint) {
    if (!drawing()) return;
    const Viewport now = viewport();
    const double natural = naturalScale(*drawing_);
    const double across = std::max({drawing_->bounds.width(), drawing_->bounds.height(), 1000 / natural});
    const double scale =
        std::clamp(now.scale * factor, std::min(now.scale, 100 / across), std::max(now.scale, 8 * natural));
    moveTo({scale, fixedPoint - now.toModel(fixedPoint) * scale});
}

void GraphView::fit() {
    isFitting_ = true;
    isFitted_ = false;
    recompose();
    emit moved();
}

void GraphView::holdStill() {
    viewport();
    isFitting_ = false;
}

void GraphView::reveal(EventId event) {
    if (!drawing()) return;
    const QPointF point = viewport().toScreen(drawing_->points[event]);
    const QRectF inner = grown(rect(), -std::min(40.0, std::min(width(), height()) / 3.0));
    if (isFitting_ || inner.contains(point)) return;
    panBy(QPointF(std::clamp(point.x(), inner.left(), inner.right()),
                  std::clamp(point.y(), inner.top(), inner.bottom())) -
          point);
}

void GraphView::goTo(EventId event) {
    if (!drawing()) return;
    const double scale = std::max(viewport().scale, 0.9 * naturalScale(*drawing_));
    if (isFitting_ && scale == viewport_.scale) return;
    moveTo({scale, QRectF(rect()).center() - drawing_->points[event] * scale});
}

void GraphView::centreOn(const std::vector<EventId>& events, double largestScale) {
    if (events.empty()) return;
    QPolygonF points;
    for (const EventId event : events) points << drawing_->points[event];
    const QRectF box = grown(points.boundingRect(), 1e-9);
    const QSizeF room = QSizeF(size() - QSize(140, 110)).expandedTo(QSizeF(size()) / 2);
    const double scale = std::min({room.width() / box.width(), room.height() / box.height(), largestScale});
    moveTo({scale, QRectF(rect()).center() - box.center() * scale});
}

void GraphView::zoomToMarked() {
    if (!drawing()) return;
    const Selection& selection = document_.selection();
    const Highlight& highlight = document_.highlights().current();
    std::vector<EventId> events = eventsOf(document_.model(), selection.events(), selection.arcs());
    if (events.empty()) events = eventsOf(document_.model(), highlight.events, highlight.arcs);
    centreOn(events, 1.3 * naturalScale(*drawing_));
}

void GraphView::setShowsTimes(bool on) {
    if (std::exchange(showsTimes_, on) == on) return;
    remark();
    emit showsTimesChanged(on);
}

void GraphView::setShowsGrid(bool on) {
    showsGrid_ = on;
    update();
}

Picture GraphView::picture() {
    constexpr double longestSide = 6'000;
    drawing();
    const QSizeF span = drawing_->bounds.size();
    const double scale =
        std::min(1.2 * naturalScale(*drawing_), longestSide / std::max({span.width(), span.height(), 1e-9}));
    const Marks marks = marksOf(document_, {.selection = false, .times = showsTimes_});
    const Inks inks(*drawing_->model, picturePalette(), font());
    const int legendWidth = drawing_->model->lines.size() > 1 ? 180 : 0;
    const QSize size =
        (extent(Projection(*drawing_, {scale})).size().toSize() + QSize(60 + legendWidth, 80))
            .expandedTo(
                {std::clamp(QFontMetrics(inks.name).horizontalAdvance(marks.caption) + 40, 420, 900), 0});
    const auto paint = [drawn = drawing_, marks, inks, size](QPaintDevice& device) {
        QPainter painter(&device);
        painter.fillRect(QRect({}, size), inks.paper);
        Composition(*drawn, marks, inks, QRect({}, size), std::nullopt).paint(painter);
    };
    const QString title = qt(drawing_->model->title);
    return {title.isEmpty() ? tr("Graph") : title, size, paint};
}

bool GraphView::event(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) recompose();
    if (event->type() != QEvent::ToolTip || !drawing()) return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const QString text = describe(hitAt(help->pos()), scene());
    QToolTip::showText(help->globalPos(), text.isEmpty() ? text : plainToolTip(text), this,
                       around(help->pos(), 6).toRect());
    return true;
}

void GraphView::paintGrid(QPainter& painter) {
    const Viewport& viewport = scene().projection.viewport();
    double step = gridStep * viewport.scale;
    while (step < 14) step *= 2;
    QPolygonF dots;
    for (double y = std::fmod(viewport.origin.y(), step); y < height(); y += step)
        for (double x = std::fmod(viewport.origin.x(), step); x < width(); x += step) dots << QPointF(x, y);
    painter.setPen(mixed(scene().inks.paper, scene().inks.text, 0.35));
    painter.drawPoints(dots);
}

void GraphView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    if (!drawing()) return;
    if (showsGrid_) paintGrid(painter);
    composition().paint(painter);
    if (overlay_) overlay_(painter);
}

void GraphView::resizeEvent(QResizeEvent* event) {
    message_->setGeometry(rect());
    const QSize growth = event->size() - event->oldSize();
    if (event->oldSize().isValid()) {
        const auto showsAll = [this](QSize view) {
            return drawing_ && QRectF({}, view).contains(grown(viewport_.toScreen(drawing_->bounds), 1));
        };
        const bool showedAll = showsAll(event->oldSize());
        viewport_.origin += QPointF(growth.width(), growth.height()) / 2;
        isFitting_ |= showedAll && !showsAll(event->size());
    }
    isFitted_ = false;
    recompose();
}

} // namespace headway::ui
