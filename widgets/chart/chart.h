#pragma once

#include <QWidget>
#include <memory>

#include "widgets/chart/figure.h"
#include "widgets/style/picture_export.h"

class QMenu;

namespace headway::ui {

/// Of an exported plot, unless its rows need more.
inline constexpr QSize paperSize(760, 400);

/// Shows a Figure. The wheel or + and − zoom (with Ctrl, only y), dragging or Shift and the arrows pan, and 0
/// or a double click goes back. A click in the legend toggles a series. The context menu has all of that, the
/// exports, and any actions that were added to the widget.
class Chart : public QWidget {
    Q_OBJECT

public:
    /// Whether a new figure takes over where the user has zoomed to, and the series that they hid.
    enum class View { Reset, Keep };

    explicit Chart(QWidget* parent = nullptr);
    ~Chart() override;

    /// While a handle is dragged the view stands still, so it may be called for each move.
    void setFigure(Figure figure, View view = View::Reset);
    const Figure& figure() const;

    /// A vertical line, which the view scrolls to follow. With one, clicks and arrow keys send stepChosen().
    void setStepCursor(std::optional<double> x);
    std::optional<double> stepCursor() const;

    /// Rings these points, where x is not the step. The view scrolls to follow them.
    void setStepPoints(std::vector<QPointF> points);
    const std::vector<QPointF>& stepPoints() const;

    Interval visibleX() const;
    Interval visibleY() const;
    void setVisibleX(Interval x);
    /// Back to the axes' own ranges.
    void resetView();
    void showAll();
    QPointF toPixel(QPointF point) const;
    QPointF toData(QPointF pixel) const;

    bool isSeriesShown(const QString& name) const;
    void setSeriesShown(const QString& name, bool shown);
    /// Where a series stands in the legend; empty if there was no room for it.
    QRectF legendBox(const QString& name) const;

    /// What is in view, for paper: light, with the title and the whole legend, and without the cursor. It
    /// refers to this chart.
    Picture picture() const;
    /// Asks for a file, and writes PNG, SVG, PDF or CSV.
    void exportPicture();
    void copyPicture() const;

    QSize sizeHint() const override { return {480, 220}; }
    QSize minimumSizeHint() const override { return {160, 100}; }

signals:
    /// In data coordinates, as are the handles'.
    void clicked(QPointF at);
    /// A click came near this point of figure().series[series].
    void pointClicked(int series, int index);
    void stepChosen(headway::Step step);
    void handleDragged(int handle, QPointF to);
    void handleDropped(int handle, QPointF at);
    void viewChanged();

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    bool event(QEvent* event) override;

private:
    void hover(QPointF pixel);
    void click(QPointF pixel);
    void zoom(double factor, QPointF about, Qt::Orientations directions);
    void pan(QPointF pixels);
    void addSeriesActions(QMenu& menu);

    struct State;
    std::unique_ptr<State> state_;
};

/// A figure for paper, with no chart to show it.
Picture pictureOf(Figure figure, QSize size);
/// At twice its size, as for print, unless that would be huge.
QImage imageOf(const Picture& picture);

} // namespace headway::ui
