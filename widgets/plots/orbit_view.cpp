#include "widgets/plots/orbit_view.h"

#include <QBoxLayout>
#include <QButtonGroup>
#include <QComboBox>
#include <QMenu>
#include <QStackedWidget>
#include <cmath>
#include <numeric>

#include "core/check/problem.h"
#include "core/dynamics/orbit.h"
#include "core/model/system.h"
#include "core/spec/sheet.h"
#include "widgets/chart/chart.h"
#include "widgets/document/analysis.h"
#include "widgets/document/playback.h"
#include "widgets/plots/caption.h"
#include "widgets/plots/current_spec.h"
#include "widgets/plots/lasso_slider.h"
#include "widgets/plots/spec_run.h"
#include "widgets/plots/start_list.h"
#include "widgets/plots/step_table.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

constexpr std::size_t mostEventsAtFirst = 6;
constexpr std::size_t mostEventsDrawn = 1000;

std::vector<EventId> allEvents(const Model& model) {
    std::vector<EventId> events(model.events.size());
    std::iota(events.begin(), events.end(), 0);
    return events;
}

/// The round number nearest to `value`, on a grid with some hundred lines in `range`.
Rational snapped(double value, Interval range) {
    const int exponent =
        static_cast<int>(std::clamp(std::floor(std::log10(range.size() / 30)), -15.0, 200.0));
    const double count = std::clamp(std::round(value / std::pow(10, exponent)), -1e18, 1e18);
    return Rational::parse(std::to_string(std::llround(count)) + 'e' + std::to_string(exponent)).value();
}

/// The names of the other specs that fail on an orbit, among the first few.
QStringList alsoFailing(const Sheet& sheet, const Spec* current, const Orbit& orbit, const Task& task) {
    QStringList names;
    for (const Spec& spec : std::span(sheet.specs).first(std::min<std::size_t>(sheet.specs.size(), 24))) {
        if (&spec != current && spec.formula &&
            evaluate(*spec.formula, orbit, task).verdict() == Truth::False)
            names << "“" + qt(spec.name) + "”";
    }
    return names;
}

struct Judgement {
    Caption::Text caption;
    std::optional<Step> blamed;
};

Judgement judgementOf(const std::shared_ptr<const Orbit>& orbit, const std::shared_ptr<const Sheet>& sheet,
                      const QString& name, const Task& task) {
    Judgement result{.caption = {.headline = settlingText(*orbit)}};
    if (!sheet) return result;
    Caption::Text& caption = result.caption;
    const auto spec = std::ranges::find(sheet->specs, name.toStdString(), &Spec::name);
    const Spec* current = spec != sheet->specs.end() && spec->formula ? &*spec : nullptr;
    QStringList details;
    caption.warns = sheet->initial && !sheet->initial->contains(orbit->start());
    if (caption.warns) details << QObject::tr("⚠ This start is outside the initial set.");
    if (const QStringList others = alsoFailing(*sheet, current, *orbit, task); !others.isEmpty())
        details << QObject::tr("Other specs that fail here: %1.").arg(others.join(", "));
    if (current != nullptr) {
        details << caption.headline;
        const SpecRun run({sheet, &*current->formula}, orbit, task);
        const bool holds = run.evaluation.verdict() == Truth::True;
        caption.verdict = holds ? Ink::Holds : run.fails() ? Ink::Fails : Ink::Unknown;
        caption.headline = holds ? QObject::tr("“%1” holds on this orbit.").arg(name)
                                 : QObject::tr("“%1” is still open where the simulation ends.").arg(name);
        if (run.fails()) {
            caption.headline = "“" + name + "” " + uncapitalised(qt(run.explanation.sentence));
            result.blamed = run.explanation.step;
        }
    }
    details << QObject::tr("Type a start, or drag its ring on the plot.");
    caption.detail = details.join(' ');
    return result;
}

} // namespace

OrbitView::OrbitView(Document& document, QWidget* parent)
    : PlotPanel(document, parent),
      baseline_(new QComboBox),
      starts_(new StartList),
      times_(new TraceModel),
      table_(new StepTable(times_, tr("Table of times"))),
      drawing_(document.jobs(), tr("Drawing")),
      judging_(document.jobs(), tr("Evaluating")) {
    for (const QString& name : {tr("Orbit"), tr("Gantt chart"), tr("Time–distance diagram")})
        pages().addWidget(makeChart(name));
    pages().addWidget(table_);
    addBeside(starts_);
    // A plot that moved with the length of its caption would slip from under a drag.
    caption().keepHeight();

    addPageButtons({tr("Plot"), tr("Gantt"), tr("Time–distance"), tr("Table")});
    baseline_->setAccessibleName(tr("Times shown"));
    baseline_->addItems({tr("Minus k·λ"), tr("Raw times"), tr("Relative")});
    baseline_->setToolTip(
        tr("Raw times only climb. Take off one cycle time for each step, or the time of the "
           "selected event."));
    controls().addWidget(baseline_);
    controls().addStretch();
    addDrawMenu();
    addStartMenu();
    addOrbitActions(
        *addExportMenu(), [this] { return drawn_.plot.orbit; }, [this] { return drawn_.plot.window.last; });

    connect(&pages(), &QStackedWidget::currentChanged, this, [this](int page) {
        baseline_->setEnabled(Page{page} == Page::Plot);
        invalidate();
    });
    connect(baseline_, &QComboBox::currentIndexChanged, this, &OrbitView::invalidate);
    connect(&document.playback(), &Playback::orbitChanged, this, [this] {
        edited_.reset();
        invalidate();
    });
    connect(&document.analysis(), &Analysis::sheetChanged, this, &OrbitView::invalidate);
    connect(&document.verdicts(), &Verdicts::changed, this, &OrbitView::invalidate);
    for (const auto signal : {&Selection::changed, &Selection::specChanged})
        connect(&document.selection(), signal, this, &OrbitView::invalidate);
    connect(&document, &Document::changed, this,
            [this, events = document.model().eventCount()](Changes changes) mutable {
                const int now = this->document().model().eventCount();
                if (std::exchange(events, now) != now || changes & Change::Replaced) chosen_.reset();
                if (changes & Change::Replaced) drawn_ = {};
                // The route follows the stations and lines.
                if (changes & Change::Details) {
                    asked_ = {};
                    invalidate();
                }
            });

    connect(starts_, &StartList::startTyped, this, &OrbitView::setStart);
    connect(starts_, &StartList::drawingWanted, this,
            [this](const std::vector<EventId>& events) { choose(events); });
    connect(starts_, &StartList::refused, &document, &Document::notice);
    connect(starts_, &StartList::eventClicked, this,
            [this](EventId id) { this->document().selection().select({id}); });
    connect(chartOf(Page::Plot), &Chart::handleDragged, this, &OrbitView::dragStart);
    connect(chartOf(Page::Plot), &Chart::handleDropped, this, [this](int handle, QPointF at) {
        dragStart(handle, at);
        dragging_ = false;
        // The handle may have been let go between two round numbers.
        asked_ = {};
        invalidate();
    });
    connect(chartOf(Page::Gantt), &Chart::pointClicked, this,
            [this](int /*series*/, int index) { chooseStep(drawn_.plot.window.first + index); });
    connect(table_, &StepTable::stepChosen, this, &OrbitView::chooseStep);
    connect(table_, &StepTable::cellChosen, this, [this](int row, Step step) {
        this->document().selection().select({times_->eventAt(row)});
        chooseStep(step);
    });
}

void OrbitView::addDrawMenu() {
    QMenu* menu = addMenuButton(tr("Events"), tr("Which events to draw"));
    menu->addAction(tr("Those that matter"), this, [this] { choose(std::nullopt); });
    menu->addAction(tr("All events"), this, [this] { choose(allEvents(document().model())); });
    QAction* selected =
        menu->addAction(tr("The selected events"), this, [this] { choose(document().selection().events()); });
    menu->addAction(tr("The bottleneck"), this, [this] {
        const auto system = document().analysis().system();
        if (!system) return;
        std::vector<EventId> events;
        for (const ArcId arc : system->spectrum().criticalCircuit) events.push_back(system->arc(arc).from);
        choose(events);
    });
    connect(menu, &QMenu::aboutToShow, this,
            [this, selected] { selected->setEnabled(!document().selection().events().empty()); });
}

void OrbitView::addStartMenu() {
    QMenu* menu = addMenuButton(tr("Start"), tr("Start from somewhere else"));
    const auto offer = [this, menu](const QString& text, const std::optional<Vector>& start) {
        menu->addAction(text, this, [this, start] { document().playback().startFrom(*start); })
            ->setEnabled(start.has_value());
    };
    connect(menu, &QMenu::aboutToShow, this, [this, menu, offer] {
        const Analysis& analysis = document().analysis();
        const auto system = analysis.system();
        const auto problem = analysis.problem();
        const bool critical = system && !system->spectrum().criticalComponents.empty();
        menu->clear();
        offer(tr("A start in the initial set"), problem ? std::optional(problem->example()) : std::nullopt);
        offer(tr("Every event at 0"), Vector(document().model().events.size(), Time(0)));
        offer(tr("An eigenvector"), critical ? std::optional(system->eigenvector(0)) : std::nullopt);
    });
}

Chart* OrbitView::chartOf(Page page) const {
    return qobject_cast<Chart*>(pages().widget(static_cast<int>(page)));
}

/// Those of the current spec, then those that start, then the bottleneck, then those that follow them.
std::vector<EventId> OrbitView::eventsThatMatter(const Orbit& orbit) const {
    const System& system = orbit.system();
    if (system.events() <= 8) return allEvents(system.model());
    std::vector<EventId> events;
    const auto offer = [&](EventId id) {
        if (events.size() < mostEventsAtFirst && std::ranges::count(events, id) == 0) events.push_back(id);
    };
    const auto sheet = document().analysis().sheet();
    const SpecStatus* status = currentSpec(document());
    if (sheet && status != nullptr) {
        const auto spec = std::ranges::find(sheet->specs, status->name.toStdString(), &Spec::name);
        for (std::size_t i = 0;
             spec != sheet->specs.end() && spec->formula && i < spec->formula->atoms.size(); ++i) {
            if (events.size() >= 4) break;
            offer(spec->formula->atoms[i].left.event);
            offer(spec->formula->atoms[i].right.event);
        }
    }
    for (EventId id = 0; id < system.events(); ++id)
        if (orbit.start()[id].isFinite()) offer(id);
    for (const ArcId arc : system.spectrum().criticalCircuit) offer(system.arc(arc).from);
    const std::vector<EventId> first = events;
    for (const Arc& arc : system.model().arcs)
        if (std::ranges::count(first, arc.from) > 0) offer(arc.to);
    std::ranges::sort(events);
    return events;
}

void OrbitView::choose(std::optional<std::vector<EventId>> events) {
    if (events && events->size() > mostEventsDrawn) {
        events->resize(mostEventsDrawn);
        emit document().notice(tr("A plot has a limit of 1,000 events. Filter them to see the others."));
    }
    if (events) std::ranges::sort(*events);
    chosen_ = std::move(events);
    invalidate();
}

OrbitView::Request OrbitView::requestFor(const std::shared_ptr<const Orbit>& orbit) const {
    Request request{.page = Page{pages().currentIndex()},
                    .plot = {.orbit = orbit, .events = chosen_ ? *chosen_ : eventsThatMatter(*orbit)}};
    OrbitPlot& plot = request.plot;
    const std::vector<EventId>& selected = document().selection().events();
    if (request.page == Page::Plot) plot.baseline = Baseline{baseline_->currentIndex()};
    if (plot.baseline == Baseline::Event)
        plot.reference = !selected.empty() ? selected.front() : plot.events.empty() ? 0 : plot.events.front();
    if (request.page == Page::TimeDistance)
        request.routeEnds.assign(selected.begin(),
                                 selected.begin() + std::min<Step>(2, std::ssize(selected)));

    // Against time, every point is visited for every frame, so those pages hold fewer.
    const Step rows =
        request.page == Page::TimeDistance ? orbit->system().model().arcCount() : std::ssize(plot.events);
    const Step points = request.page == Page::Plot || request.page == Page::Table ? 2'000'000 : 50'000;
    const Step step = document().playback().step();
    const bool stays = asked_.plot.orbit == orbit && asked_.page == request.page &&
                       asked_.plot.events == plot.events && asked_.plot.window.contains(step);
    // A train takes a step for each stop, and should not end in the middle of its route.
    const Step wanted = lastTellingStep(*orbit) + (request.page == Page::TimeDistance ? 40 : 0);
    plot.window = stays ? asked_.plot.window
                        : windowOn(*orbit, step, wanted, std::clamp<Step>(points / (rows + 1), 40, 20'001));
    return request;
}

void OrbitView::refresh() {
    const auto orbit = document().playback().orbit();
    if (!orbit) {
        drawing_.cancel();
        judging_.cancel();
        asked_ = {};
        trial_ = {};
        return showObstacle();
    }
    const Request request = requestFor(orbit);
    const auto sheet = document().analysis().sheet();
    if (sheet && sheet->initial) started_ = sheet->initial->started;
    starts_->present(orbit, request.plot.events, started_);
    if (std::exchange(asked_, request) != request)
        draw(request);
    else if (!drawing_.isRunning())
        showPlot();
    const SpecStatus* status = currentSpec(document());
    const Trial trial{orbit, sheet, status != nullptr ? status->name : QString()};
    if (!dragging_ && trial != trial_) caption().outdate();
    if ((sheet || !document().analysis().isBusy()) && std::exchange(trial_, trial) != trial) judge(trial);
}

void OrbitView::draw(const Request& request) {
    struct Drawing {
        Figure figure;
        Corridor route;
    };
    drawing_.start(
        [request, model = document().snapshot()](const Task& task) -> Drawing {
            const OrbitPlot& plot = request.plot;
            if (request.page == Page::Table) return {};
            if (request.page == Page::Plot) return {orbitFigure(plot, task), {}};
            if (request.page == Page::Gantt) return {ganttFigure(plot, task), {}};
            const Corridor route = routeThrough(*model, request.routeEnds, task);
            return {timeDistanceFigure(plot.orbit, route, plot.window, task), route};
        },
        [this, request](Drawing drawing) {
            const bool alike = drawn_.plot.orbit && drawn_.page == request.page &&
                               drawn_.plot.baseline == request.plot.baseline &&
                               drawn_.routeEnds == request.routeEnds;
            drawn_ = request;
            route_ = std::move(drawing.route);
            if (Chart* chart = chartOf(request.page))
                chart->setFigure(std::move(drawing.figure), alike ? Chart::View::Keep : Chart::View::Reset);
            else
                times_->show(request.plot.orbit, request.plot.events, request.plot.window);
            showPlot();
        },
        [this](const QString& reason) {
            asked_ = {};
            showMessage(tr("The orbit was not drawn: %1.").arg(reason));
        });
}

void OrbitView::judge(const Trial& trial) {
    const auto present = [this, orbit = trial.orbit](const Judgement& judgement) {
        caption().setText(judgement.caption);
        slider().setOrbit(orbit, judgement.blamed);
    };
    judging_.start(
        [trial](const Task& task) { return judgementOf(trial.orbit, trial.sheet, trial.spec, task); },
        present,
        [present, orbit = trial.orbit](const QString& reason) {
            present({.caption = {settlingText(*orbit), tr("The specs were not evaluated: %1.").arg(reason)}});
        });
}

void OrbitView::showStep(Step step) {
    const OrbitPlot& plot = drawn_.plot;
    if (!plot.orbit) return;
    if (!asked_.plot.window.contains(step) && plot.orbit->knows(step)) invalidate();
    switch (drawn_.page) {
        case Page::Plot: return chartOf(drawn_.page)->setStepCursor(static_cast<double>(step));
        case Page::Gantt: return chartOf(drawn_.page)->setStepPoints(ganttPoints(plot, step));
        case Page::TimeDistance:
            return chartOf(drawn_.page)->setStepPoints(timeDistancePoints(*plot.orbit, route_, step));
        case Page::Table: return table_->setStep(step);
    }
}

void OrbitView::setStart(EventId event, const Time& time) {
    const auto orbit = document().playback().orbit();
    if (!orbit || event >= std::ssize(orbit->start())) return;
    if (!edited_) edited_ = orbit->start();
    (*edited_)[event] = time;
    document().playback().startFrom(*edited_);
}

void OrbitView::dragStart(int handle, QPointF to) {
    const OrbitPlot& plot = drawn_.plot;
    const std::vector<EventId> events = plot.orbit ? plot.draggable() : std::vector<EventId>();
    if (handle >= std::ssize(events)) return;
    dragging_ = true;
    setStart(events[handle], plot.origin() + snapped(to.y(), chartOf(Page::Plot)->visibleY()));
}

Picture OrbitView::picture() const {
    if (drawn_.page != Page::Table) return PlotPanel::picture();
    Picture result = pictureOf(orbitFigure(drawn_.plot), paperSize);
    result.title = tr("Orbit");
    result.csv = [this] { return times_->csv(); };
    return result;
}

} // namespace headway::ui
