#pragma once

#include "widgets/document/jobs.h"
#include "widgets/plots/orbit_figures.h"
#include "widgets/plots/plot_panel.h"
#include "widgets/plots/time_distance.h"

class QComboBox;

namespace headway {
class Problem;
struct Sheet;
} // namespace headway

namespace headway::ui {

class StartList;
class StepTable;
class TraceModel;

/// The orbit that the playback follows, with a start to type or drag, and what the specs make of it.
class OrbitView : public PlotPanel {
    Q_OBJECT

public:
    explicit OrbitView(Document& document, QWidget* parent = nullptr);

    Picture picture() const override;

protected:
    void refresh() override;
    void showStep(Step step) override;

private:
    enum class Page { Plot, Gantt, TimeDistance, Table };

    /// All that a page depends on.
    struct Request {
        Page page = Page::Plot;
        OrbitPlot plot;
        std::vector<EventId> routeEnds;

        bool operator==(const Request&) const = default;
    };
    /// Likewise for the caption.
    struct Trial {
        std::shared_ptr<const Orbit> orbit;
        std::shared_ptr<const Sheet> sheet;
        QString spec;

        bool operator==(const Trial&) const = default;
    };

    void addDrawMenu();
    void addStartMenu();
    std::vector<EventId> eventsThatMatter(const Orbit& orbit) const;
    void choose(std::optional<std::vector<EventId>> events);
    Request requestFor(const std::shared_ptr<const Orbit>& orbit) const;
    void draw(const Request& request);
    void judge(const Trial& trial);
    void setStart(EventId event, const Time& time);
    void dragStart(int handle, QPointF to);
    Chart* chartOf(Page page) const;

    QComboBox* baseline_;
    StartList* starts_;
    TraceModel* times_;
    StepTable* table_;
    Job drawing_;
    Job judging_;
    /// Nothing until the user chooses.
    std::optional<std::vector<EventId>> chosen_;
    /// An edited start whose orbit is still on its way.
    std::optional<Vector> edited_;
    Request asked_;
    Request drawn_;
    Corridor route_;
    std::vector<bool> started_;
    Trial trial_;
    bool dragging_ = false;
};

} // namespace headway::ui
