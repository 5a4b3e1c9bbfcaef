#include "widgets/chart/canvas.h"

#include <cmath>

#include <qcustomplot.h>

namespace headway::ui::charting {
namespace {

/// As many ticks as there is room for, at round numbers or at the axis's own names.
class Ticker : public QCPAxisTicker {
public:
    Ticker(Axis axis, const QCPAxis& drawn, const QCustomPlot& plot)
        : axis_(std::move(axis)), drawn_(drawn), plot_(plot) {}

    void generate(const QCPRange& range, const QLocale&, QChar, int, QVector<double>& ticks,
                  QVector<double>* subTicks, QVector<QString>* labels) override {
        ticks.clear();
        QVector<QString> texts;
        if (axis_.ticks.empty())
            numbers(range, ticks, texts);
        else
            names(range, ticks, texts);
        if (subTicks != nullptr) subTicks->clear();
        if (labels != nullptr) *labels = texts;
    }

private:
    bool isHorizontal() const { return drawn_.orientation() == Qt::Horizontal; }
    /// From the whole plot: the axis's own length depends on the labels that are being chosen.
    double length() const {
        const QRect all = plot_.viewport();
        return std::max(30, isHorizontal() ? all.width() - 80 : all.height() - 62);
    }

    void numbers(const QCPRange& range, QVector<double>& ticks, QVector<QString>& texts) const {
        const double least = range.size() / std::max(2.5, length() / (isHorizontal() ? 62 : 26));
        const double decade = std::pow(10, std::floor(std::log10(least)));
        double step = decade * (least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
        if (axis_.whole) step = std::max(step, 1.0);
        const double first = std::ceil(range.lower / step);
        for (int i = 0; i < 200 && (first + i) * step <= range.upper; ++i) {
            ticks << (first + i) * step;
            texts << QString::number(ticks.back(), 'g', 12).replace('-', u'−');
        }
    }

    void names(const QCPRange& range, QVector<double>& ticks, QVector<QString>& texts) const {
        const QFontMetrics metrics(drawn_.tickLabelFont());
        double free = -HUGE_VAL;
        for (const Tick& tick : axis_.ticks) {
            const double at = (tick.at - range.lower) / range.size() * length();
            if (!range.contains(tick.at) || at < free) continue;
            const QString text =
                metrics.elidedText(tick.text.simplified(), Qt::ElideMiddle, plot_.viewport().width() * 3 / 8);
            const double half =
                (isHorizontal() ? metrics.horizontalAdvance(text) + 10 : metrics.height() - 1) / 2.0;
            if (at - half < free) continue;
            free = at + half;
            ticks << tick.at;
            texts << text;
        }
    }

    Axis axis_;
    const QCPAxis& drawn_;
    const QCustomPlot& plot_;
};

class Plot : public QCustomPlot {
public:
    using QCustomPlot::QCustomPlot;

    void layOut() {
        setViewport(rect());
        // A label longer than its axis would be cut off at both ends.
        const QFontMetrics metrics(xAxis->labelFont());
        xAxis->setLabel(metrics.elidedText(xLabel, Qt::ElideMiddle, width() - 70));
        yAxis->setLabel(yLabel);
        QCustomPlot::updateLayout();
        yAxis->setLabel(metrics.elidedText(yLabel, Qt::ElideMiddle, std::max(20, axisRect()->height() + 10)));
    }

    Viewport mapping() const {
        return {.pixels = QRectF(axisRect()->rect()).translated(0, -1),
                .x = {xAxis->range().lower, xAxis->range().upper},
                .y = {yAxis->range().lower, yAxis->range().upper},
                .yReversed = yAxis->rangeReversed()};
    }

    QString xLabel;
    QString yLabel;

protected:
    void updateLayout() override { layOut(); }
    void paintEvent(QPaintEvent* event) override {
        // The window may have moved to a sharper screen.
        if (!qFuzzyCompare(bufferDevicePixelRatio(), devicePixelRatioF())) {
            setBufferDevicePixelRatio(devicePixelRatioF());
            replot(rpQueuedRefresh);
        }
        QCustomPlot::paintEvent(event);
    }
};

class Drawing : public QCPLayerable {
public:
    Drawing(Plot* plot, const QString& layerName, Canvas::Layer layer, const Canvas::Draw& callback)
        : QCPLayerable(plot, layerName), plot_(*plot), layer_(layer), callback_(callback) {}

protected:
    void applyDefaultAntialiasingHint(QCPPainter*) const override {}
    void draw(QCPPainter* painter) override { callback_(*painter, layer_, plot_.mapping()); }

private:
    const Plot& plot_;
    Canvas::Layer layer_;
    const Canvas::Draw& callback_;
};

void style(QCPAxis& drawn, const Axis& axis, const QFont& font, const QPalette& palette) {
    const QColor muted = colourOf(Ink::Muted, palette);
    drawn.setTicker(QSharedPointer<Ticker>::create(axis, drawn, *drawn.parentPlot()));
    drawn.setBasePen(QPen(muted, 0));
    drawn.setTickPen(QPen(muted, 0));
    drawn.setTickLength(0, 3);
    drawn.setSubTicks(false);
    drawn.setNumberFormat("g");
    drawn.setTickLabelFont(font);
    drawn.setTickLabelColor(axis.ticks.empty() ? muted : palette.color(QPalette::Text));
    drawn.setTickLabelPadding(2);
    drawn.setLabelFont(font);
    drawn.setLabelColor(palette.color(QPalette::Text));
    drawn.setLabelPadding(drawn.orientation() == Qt::Horizontal ? 0 : 4);
    drawn.setPadding(3);
    drawn.setRangeReversed(axis.reversed && drawn.orientation() == Qt::Vertical);
    drawn.grid()->setPen(QPen(colourOf(Ink::Grid, palette), 0));
    drawn.grid()->setZeroLinePen(Qt::NoPen);
}

} // namespace

struct Canvas::State {
    Draw draw;
    /// Declared after `draw`, which it calls for as long as it lives.
    std::unique_ptr<Plot> plot;
};

Canvas::Canvas(QWidget* parent, Draw draw)
    : state_(std::make_unique<State>(State{std::move(draw), std::make_unique<Plot>(parent)})) {
    Plot* plot = state_->plot.get();
    plot->setAttribute(Qt::WA_TransparentForMouseEvents);
    plot->setFocusPolicy(Qt::NoFocus);
    // Cached labels are pixmaps, which blur on a fractional scale and outlive a change of colour.
    plot->setPlottingHint(QCP::phCacheLabels, false);
    new Drawing(plot, "background", Layer::Backdrop, state_->draw);
    new Drawing(plot, "main", Layer::Marks, state_->draw);
    new Drawing(plot, "overlay", Layer::Overlay, state_->draw);
}

Canvas::~Canvas() = default;

QWidget& Canvas::widget() {
    return *state_->plot;
}

void Canvas::setAxes(const Axis& x, const Axis& y, const QFont& font, const QPalette& palette) {
    Plot& plot = *state_->plot;
    plot.setBackground(palette.color(QPalette::Base));
    style(*plot.xAxis, x, font, palette);
    style(*plot.yAxis, y, font, palette);
    plot.xLabel = x.label.simplified();
    plot.yLabel = y.label.simplified();
}

void Canvas::setView(Interval x, Interval y) {
    state_->plot->xAxis->setRange(x.low, x.high);
    state_->plot->yAxis->setRange(y.low, y.high);
}

void Canvas::setMargins(QMargins margins) {
    state_->plot->axisRect()->setMinimumMargins(margins);
}

Viewport Canvas::viewport() {
    state_->plot->layOut();
    return state_->plot->mapping();
}

void Canvas::redraw() {
    state_->plot->replot(QCustomPlot::rpQueuedReplot);
}

void Canvas::redrawOverlay() {
    state_->plot->layer("overlay")->replot();
}

void Canvas::render(QPaintDevice& device) {
    QCPPainter painter(&device);
    painter.setModes(QCPPainter::pmVectorized | QCPPainter::pmNoCaching | QCPPainter::pmNonCosmetic);
    state_->plot->toPainter(&painter);
}

} // namespace headway::ui::charting
