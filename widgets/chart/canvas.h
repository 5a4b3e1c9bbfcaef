#pragma once

#include <QFont>
#include <QMargins>
#include <memory>

#include "widgets/chart/viewport.h"

class QPaintDevice;
class QPainter;
class QWidget;

namespace headway::ui::charting {

/// QCustomPlot's axes, grid, layers and buffers. Its header is slow to compile, so only canvas.cpp sees it.
class Canvas {
public:
    /// From the bottom up. The overlay has a buffer of its own, so the cursor moves without a full redraw.
    enum class Layer { Backdrop, Marks, Overlay };
    using Draw = std::function<void(QPainter&, Layer, const Viewport&)>;

    /// The widget ignores the mouse and the keyboard, which are left to `parent`.
    Canvas(QWidget* parent, Draw draw);
    ~Canvas();

    QWidget& widget();
    void setAxes(const Axis& x, const Axis& y, const QFont& font, const QPalette& palette);
    void setView(Interval x, Interval y);
    /// The least room around the plot.
    void setMargins(QMargins margins);
    /// As it will next be drawn.
    Viewport viewport();

    /// Soon, and once however often it is asked.
    void redraw();
    void redrawOverlay();
    /// Draws at the widget's size, as vectors.
    void render(QPaintDevice& device);

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace headway::ui::charting
