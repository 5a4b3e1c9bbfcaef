#pragma once

#include <QWidget>
#include <functional>
#include <memory>
#include <optional>

#include "widgets/document/change.h"
#include "widgets/graph/hit.h"
#include "widgets/graph/placement.h"

class QLabel;

namespace headway::ui {

class Document;
struct Picture;

/// The picture of the document's graph, and the window onto it. It changes nothing: see GraphEditor.
class GraphView : public QWidget {
    Q_OBJECT

public:
    static constexpr int mostEvents = 100'000;
    static constexpr int mostArcs = 1'000'000;
    /// The distance between the grid's lines, in the model's coordinates.
    static constexpr double gridStep = 20;

    explicit GraphView(Document& document, QWidget* parent = nullptr);
    ~GraphView() override;

    /// Null while it is being laid out, and for a model too large to draw. Valid until the next change.
    const Drawing* drawing();
    /// What is on the screen. Both need a drawing(), and are valid until the next change of any kind.
    const Scene& scene();
    const Frame& frame();
    Hit hitAt(QPointF point);
    /// Where an event is on the screen.
    QPointF centreOf(EventId event) { return scene().projection.centre(event); }

    Viewport viewport();
    void panBy(QPointF pixels);
    void zoom(double factor, QPointF fixedPoint);
    /// Shows the whole graph, and keeps doing so until the user takes over.
    void fit();
    /// Stops fitting, so that the graph does not slide from under an edit.
    void holdStill();
    /// Pans just enough to bring an event into sight.
    void reveal(EventId event);
    /// Puts an event in the middle, large enough to read.
    void goTo(EventId event);

    /// Fills the view with the selection, or else with what is pointed out.
    void zoomToMarked();

    bool showsTimes() const { return showsTimes_; }
    void setShowsTimes(bool on);
    bool showsGrid() const { return showsGrid_; }
    void setShowsGrid(bool on);
    /// Painted over the graph, for what the pointer is doing.
    void setOverlay(std::function<void(QPainter&)> overlay) { overlay_ = std::move(overlay); }

    /// The whole graph at a size at which it can be read, without the selection. Needs a drawing().
    Picture picture();

    QSize sizeHint() const override { return {800, 340}; }
    QSize minimumSizeHint() const override { return {160, 90}; }

signals:
    void showsTimesChanged(bool on);
    /// The user has panned or zoomed.
    void moved();

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    struct Composition;

    void onChanged(Changes changes);
    void onSelectionChanged();
    void onHighlightChanged();
    void rebuild();
    void remark();
    void recompose();
    void moveTo(const Viewport& viewport);
    void centreOn(const std::vector<EventId>& events, double largestScale);
    const Composition& composition();
    QString message();
    void paintGrid(QPainter& painter);

    Document& document_;
    Placement placement_;
    QLabel* message_;
    std::shared_ptr<const Drawing> drawing_;
    bool isBuilt_ = false;
    /// Kept while the view pans and zooms, since it takes a walk over the whole model.
    std::optional<Marks> marks_;
    std::unique_ptr<Composition> composition_;
    Viewport viewport_;
    bool isFitting_ = true;
    bool isFitted_ = false;
    bool showsTimes_ = false;
    bool showsGrid_ = false;
    std::function<void(QPainter&)> overlay_;
};

} // namespace headway::ui
