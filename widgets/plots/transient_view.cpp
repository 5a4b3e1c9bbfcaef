#include "widgets/plots/transient_view.h"

#include <QAction>
#include <QBoxLayout>
#include <QStackedWidget>
#include <cmath>

#include "core/check/problem.h"
#include "core/dynamics/orbit.h"
#include "core/dynamics/transient.h"
#include "core/model/system.h"
#include "widgets/chart/chart.h"
#include "widgets/document/analysis.h"
#include "widgets/document/document.h"
#include "widgets/document/playback.h"
#include "widgets/document/selection.h"
#include "widgets/plots/caption.h"
#include "widgets/plots/lasso_slider.h"
#include "widgets/plots/settling_figures.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

QString worstCaseText(const Transient* transient) {
    if (transient == nullptr) return QObject::tr("The transient of the initial set is not known yet.");
    const auto [start, period] = transient->lasso;
    const QString every = period == 1 ? QObject::tr("step") : countText(period, "step");
    switch (transient->status) {
        case Transient::Status::Found:
            if (start == 0) return QObject::tr("Every allowed start repeats at once, every %1.").arg(every);
            return QObject::tr("Every allowed start settles within %1, and then repeats every %2.")
                .arg(countText(start, "step"), every);
        case Transient::Status::Unbounded:
            return QObject::tr(
                "Every start settles, but none is the slowest: the further apart its times, the "
                "later. Bound them with init.");
        case Transient::Status::Never:
            return QObject::tr("Events drift apart, so not every start comes to repeat.");
        default:
            return QObject::tr("How long the slowest start takes is not known: %1.")
                .arg(qt(transient->reason));
    }
}

/// Not every engine names its slowest start, but the zone's is always at hand.
std::optional<Vector> slowestStart(const Transient* transient, const Problem* problem, const Task& task) {
    if (transient == nullptr || transient->status != Transient::Status::Found) return std::nullopt;
    if (transient->slowest || problem == nullptr || !problem->isZone()) return transient->slowest;
    return transientOf(problem->system(), problem->zone(), task).slowest;
}

} // namespace

struct TransientView::Findings {
    Caption::Text caption;
    std::shared_ptr<const Orbit> slowest;
    Figure distances;
    Figure events;
    std::vector<EventId> rows;
};

TransientView::TransientView(Document& document, QWidget* parent)
    : PlotPanel(document, parent),
      distances_(makeChart(tr("Transient"))),
      events_(makeChart(tr("Settling by event"))),
      job_(document.jobs(), tr("Drawing")) {
    pages().addWidget(distances_);
    pages().addWidget(events_);
    addPageButtons({tr("Distance from periodicity"), tr("By event")});
    controls().addStretch();
    follow_ = addButton(tr("Follow the slowest"), tr("Send the start that takes longest to the Orbit view"),
                        [this] {
                            this->document().playback().follow(slowest_);
                            emit whatIfWanted();
                        });
    addOrbitActions(
        *addExportMenu(), [this] { return orbit_; }, [this] { return lastTellingStep(*orbit_); });

    connect(&document.playback(), &Playback::orbitChanged, this, &TransientView::invalidate);
    connect(&document.analysis(), &Analysis::transientChanged, this, &TransientView::invalidate);
    connect(events_, &Chart::pointClicked, this,
            [this](int /*series*/, int row) { this->document().selection().select({rows_[row]}); });
}

void TransientView::refresh() {
    const Analysis& analysis = document().analysis();
    const auto orbit = document().playback().orbit();
    if (!orbit) {
        job_.cancel();
        orbit_.reset();
        return showObstacle();
    }
    if (orbit == orbit_ && analysis.transient() == transient_) {
        if (!job_.isRunning()) showStep(document().playback().step());
        return;
    }
    orbit_ = orbit;
    transient_ = analysis.transient();
    showWaiting(tr("Working it out…"));
    job_.start(
        [orbit, transient = transient_, problem = analysis.problem(),
         step = document().playback().step()](const Task& task) {
            Findings found{.caption = {worstCaseText(transient.get()),
                                       tr("This orbit ") + uncapitalised(settlingText(*orbit))}};
            std::shared_ptr<const Approach> slowest;
            if (const auto start = slowestStart(transient.get(), problem.get(), task); start && problem) {
                found.slowest = std::make_shared<const Orbit>(problem->sharedSystem(), *start,
                                                              Orbit::defaultMaxSteps, task);
                slowest = std::make_shared<const Approach>(found.slowest, task);
                found.caption.detail += ' ' + (problem->initial().contains(*start)
                                                   ? tr("Slowest start: %1.")
                                                   : tr("Slowest start, on the edge of the set: %1."))
                                                  .arg(startSummary(*start, orbit->system().model()));
            }
            const auto own = std::make_shared<const Approach>(orbit, task);
            found.distances = distanceFigure(own, slowest, step, task);
            found.events = settlingFigure(*own, slowest.get(), found.rows);
            found.distances.title = found.events.title = found.caption.headline;
            return found;
        },
        [this](Findings findings) { present(std::move(findings)); },
        [this](const QString& reason) {
            orbit_.reset();
            showMessage(tr("The transient was not drawn: %1.").arg(reason));
        });
}

void TransientView::present(Findings findings) {
    caption().setText(findings.caption);
    slider().setOrbit(orbit_);
    slowest_ = findings.slowest;
    rows_ = std::move(findings.rows);
    distances_->setFigure(std::move(findings.distances));
    events_->setFigure(std::move(findings.events));
    showPlot();
    follow_->setEnabled(slowest_ != nullptr);
}

void TransientView::showStep(Step step) {
    const auto at = static_cast<double>(step);
    distances_->setStepCursor(at);
    events_->setStepCursor(at);
    const std::vector<Series>& drawn = distances_->figure().series;
    if (drawn.empty() || (drawn.front().xAt(0) <= at && at <= drawn.front().xAt(drawn.front().size() - 1)))
        return;
    orbit_.reset();
    invalidate();
}

} // namespace headway::ui
