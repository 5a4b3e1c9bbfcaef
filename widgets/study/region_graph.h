#pragma once

#include <QWidget>
#include <span>
#include <vector>

#include "core/base/task.h"
#include "widgets/layout/layout.h"
#include "widgets/style/picture_export.h"

namespace headway {
struct Region;
}

namespace headway::ui {

/// Some regions, placed, with the transitions between them.
struct RegionDiagram {
    /// More would be a tangle.
    static constexpr int mostRegions = 30;

    /// Ascending.
    std::vector<int> regions;
    /// None if it is tangled.
    std::vector<Position> positions;
    /// Between indices into `regions`.
    std::vector<Link> transitions;

    /// Then the regions stand in a ring, and only the transitions of the chosen one are drawn.
    bool isTangled() const { return transitions.size() > 60; }
};

/// All the regions if they are few, else those that `focus` leads to first.
RegionDiagram diagramOf(std::span<const Region> regions, int focus, const Task& task);

/// Draws a diagram to fit. A click or the arrow keys choose a region.
class RegionGraph : public QWidget {
    Q_OBJECT

public:
    explicit RegionGraph(QWidget* parent = nullptr);

    const RegionDiagram& diagram() const { return diagram_; }
    void setDiagram(RegionDiagram diagram);
    void setSelected(int region);
    /// The regions that the orbit is in, which get a second ring.
    const std::vector<int>& visited() const { return visited_; }
    void setVisited(std::vector<int> regions);

    /// Where diagram().regions[node] is drawn.
    QPointF centreOf(int node) const { return centres(size())[node]; }
    /// It refers to this widget.
    Picture picture() const;

    QSize minimumSizeHint() const override { return {160, 100}; }

signals:
    void chosen(int region);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    std::vector<QPointF> centres(QSize size) const;
    double radius() const;
    void draw(QPainter& painter, QSize size, const QPalette& palette) const;

    RegionDiagram diagram_;
    int selected_ = -1;
    std::vector<int> visited_;
};

} // namespace headway::ui
