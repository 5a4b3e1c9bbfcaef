#include "widgets/study/phase_panel.h"

#include <QAbstractItemView>
#include <QAction>
#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QMouseEvent>
#include <QSpinBox>
#include <QStylePainter>
#include <cmath>

#include "core/check/problem.h"
#include "core/dynamics/orbit.h"
#include "core/model/system.h"
#include "core/spec/sheet.h"
#include "core/study/regions.h"
#include "widgets/chart/chart.h"
#include "widgets/document/analysis.h"
#include "widgets/document/document.h"
#include "widgets/document/playback.h"
#include "widgets/document/selection.h"
#include "widgets/study/phase_figure.h"
#include "widgets/style/elided_label.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

constexpr int firstSpecRow = static_cast<int>(PhasePanel::Shading::Spec);

/// Qt would cut a long name off in the middle of a letter.
class NameList : public QComboBox {
protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QStyleOptionComboBox option;
        initStyleOption(&option);
        const QRect room =
            style()->subControlRect(QStyle::CC_ComboBox, &option, QStyle::SC_ComboBoxEditField, this);
        option.currentText = fontMetrics().elidedText(option.currentText, Qt::ElideMiddle, room.width() - 2);
        QStylePainter painter(this);
        painter.drawComplexControl(QStyle::CC_ComboBox, option);
        painter.drawControl(QStyle::CE_ComboBoxLabel, option);
    }
};

std::optional<Point> pointOf(QPointF at) {
    if (!std::isfinite(at.x() + at.y())) return std::nullopt;
    const auto exact = [](double value) {
        return Rational::parse(QString::number(value, 'g', 15).toStdString()).value();
    };
    return Point{exact(at.x()), exact(at.y())};
}

Interval intervalOf(const Rational& low, const Rational& high) {
    return {low.toDouble(), high.toDouble()};
}

bool canBeDrawn(Interval range) {
    return range.size() < 1e100 && range.size() > 1e-100 && range.size() > std::abs(range.low) * 1e-11;
}

/// The started events, then those that wait for them: they are the first to have a time.
std::vector<EventId> firstToMove(const System& system, const Problem* problem) {
    std::vector<EventId> events;
    const auto offer = [&](EventId event) {
        if (events.size() < 3 && std::ranges::count(events, event) == 0) events.push_back(event);
    };
    for (EventId event = 0; event < system.events(); ++event)
        if (problem == nullptr || problem->initial().started[event]) offer(event);
    for (const Arc& arc : system.model().arcs)
        if (std::ranges::count(events, arc.from) > 0) offer(arc.to);
    for (EventId event = 0; event < system.events(); ++event) offer(event);
    return events;
}

} // namespace

PhasePanel::PhasePanel(Document& document, QWidget* parent)
    : StudyPanel(document, parent),
      axes_(new QWidget),
      shading_(new NameList),
      steps_(new QSpinBox),
      chart_(new Chart),
      status_(new ElidedLabel),
      sceneJob_(document.jobs(), tr("Working out the phase plane")),
      colourJob_(document.jobs(), tr("Colouring the starts")) {
    makeControls();
    makeChart();
    settle_.setSingleShot(true);
    settle_.setInterval(150);
    connect(&settle_, &QTimer::timeout, this, &PhasePanel::colour);
    for (const auto signal : {&Analysis::problemChanged, &Analysis::sheetChanged})
        connect(&document.analysis(), signal, this, &PhasePanel::invalidate);
    connect(&document.playback(), &Playback::orbitChanged, this, &PhasePanel::invalidate);
    connect(&document.playback(), &Playback::stepChanged, this, &PhasePanel::draw);
    connect(&document.selection(), &Selection::specChanged, this, [this] {
        const int row = shading_->findData(document_.selection().spec());
        if (shading() == Shading::Spec && row >= firstSpecRow) shading_->setCurrentIndex(row);
    });
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (!(changes & Change::Replaced)) return;
        listed_.clear();
        shading_->setCurrentIndex(0);
    });
}

void PhasePanel::makeControls() {
    auto* row = new QHBoxLayout(axes_);
    row->setContentsMargins({});
    const std::array names{tr("Minus"), tr("Across"), tr("Up")};
    for (const int axis : {1, 2, 0}) {
        QComboBox* chooser = choosers_[axis] = new NameList;
        chooser->setAccessibleName(names[axis]);
        chooser->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        chooser->setMinimumContentsLength(3);
        chooser->setMaximumWidth(170);
        row->addWidget(new QLabel(names[axis]));
        row->addWidget(chooser, 1);
        connect(chooser, &QComboBox::activated, this, [this, axis](int event) { chooseEvent(axis, event); });
    }
    shading_->setAccessibleName(tr("Colour of the starts"));
    shading_->addItems({tr("No colouring"), tr("Colour by transient"), tr("Colour by spec")});
    shading_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    shading_->setMinimumContentsLength(13);
    steps_->setAccessibleName(tr("Images"));
    steps_->setToolTip(tr("For how many steps the initial set is followed"));
    steps_->setPrefix(tr("Images: "));
    steps_->setRange(0, 12);
    steps_->setValue(2);
    controls().addWidget(axes_, 8);
    controls().addStretch(1);
    controls().addWidget(steps_);
    controls().addWidget(shading_);
    connect(shading_, &QComboBox::currentIndexChanged, this, &PhasePanel::invalidate);
    connect(shading_, &QComboBox::activated, this, [this] {
        if (const QString spec = shading_->currentData().toString(); !spec.isEmpty())
            document_.selection().selectSpec(spec);
    });
    connect(steps_, &QSpinBox::valueChanged, this, &PhasePanel::invalidate);
}

void PhasePanel::makeChart() {
    chart_->setAccessibleName(tr("Phase plane"));
    chart_->installEventFilter(this);
    auto* start = new QAction(tr("Start an orbit at the centre"), chart_);
    start->setShortcuts({Qt::Key_Return, Qt::Key_Enter});
    start->setShortcutContext(Qt::WidgetShortcut);
    chart_->addAction(start);
    status_->setObjectName("status");
    auto* foot = new QHBoxLayout;
    foot->setContentsMargins(6, 0, 6, 0);
    foot->addWidget(status_, 1);
    foot->addWidget(makeStepButtons());

    auto* content = new QWidget;
    auto* layout = new QVBoxLayout(content);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(chart_, 1);
    layout->addLayout(foot);
    setContent(content);
    connect(start, &QAction::triggered, this, [this] {
        const auto middle = [](Interval range) { return range.low + range.size() / 2; };
        startAt({middle(chart_->visibleX()), middle(chart_->visibleY())});
    });
    connect(chart_, &Chart::clicked, this, &PhasePanel::startAt);
    connect(chart_, &Chart::handleDragged, this, [this](int /*handle*/, QPointF to) { startAt(to); });
    connect(chart_, &Chart::viewChanged, this, &PhasePanel::draw, Qt::QueuedConnection);
}

void PhasePanel::refresh(const std::shared_ptr<const System>& system) {
    const int events = system->events();
    axes_->setVisible(events >= 3 && events <= phasePlaneLimit);
    if (events < 2) return say(tr("The phase plane shows differences, so it needs at least two events."));
    if (events > phasePlaneLimit)
        return say(tr("This model is past the limit for the phase plane, which is %1.")
                       .arg(countText(phasePlaneLimit, tr("event"))));
    const auto problem = document_.analysis().problem();
    if (!problem && document_.analysis().obstacle().isEmpty()) return;
    listEvents(*system, problem.get());
    if (const auto sheet = document_.analysis().sheet()) listSpecs(*sheet);

    const Plane plane = chosenPlane(*system);
    const int steps = steps_->value();
    if (scene_ && scene_->system == system && scene_->problem == problem && scene_->plane == plane &&
        (!problem || std::ssize(scene_->images) == steps + 1)) {
        sceneJob_.cancel();
        return adopt(nullptr);
    }
    sceneJob_.start(
        [=](const Task& task) {
            return std::make_shared<const PhaseScene>(phaseScene(system, problem, plane, steps, task));
        },
        [this](std::shared_ptr<const PhaseScene> scene) { adopt(std::move(scene)); }, sayWhyNot());
}

void PhasePanel::cancelJobs() {
    sceneJob_.cancel();
    settle_.stop();
    if (colourJob_.isRunning()) coloured_.reset();
    colourJob_.cancel();
}

void PhasePanel::listEvents(const System& system, const Problem* problem) {
    std::vector<std::string> names = system.model().names();
    if (names == listed_) return;
    if (names.size() != listed_.size()) {
        const std::vector<EventId> first = firstToMove(system, problem);
        chosen_ = {first.back(), first[0], first[first.size() - 2]};
        turning_.reset();
        resetView_ = true;
    }
    listed_ = std::move(names);
    QStringList items;
    for (const std::string& name : listed_) items << qt(name);
    for (int axis = 0; axis < 3; ++axis) {
        choosers_[axis]->clear();
        choosers_[axis]->addItems(items);
        choosers_[axis]->setCurrentIndex(chosen_[axis]);
        choosers_[axis]->view()->setMinimumWidth(
            std::min(400, choosers_[axis]->view()->sizeHintForColumn(0) + 30));
    }
}

void PhasePanel::listSpecs(const Sheet& sheet) {
    QStringList names;
    for (const Spec& spec : sheet.specs) names << qt(spec.name);
    if (names == std::exchange(listedSpecs_, names)) return;
    const QSignalBlocker quiet(shading_);
    const int before = shading_->currentIndex();
    const QString chosen = shading_->currentData().toString();
    while (shading_->count() > firstSpecRow) shading_->removeItem(firstSpecRow);
    for (const QString& name : names) shading_->addItem(tr("Colour by “%1”").arg(name), name);
    if (names.isEmpty()) shading_->addItem(tr("Colour by spec"));
    shading_->setCurrentIndex(before < firstSpecRow ? before
                                                    : std::max(firstSpecRow, shading_->findData(chosen)));
    shading_->view()->setMinimumWidth(std::min(400, shading_->view()->sizeHintForColumn(0) + 30));
}

PhasePanel::Shading PhasePanel::shading() const {
    return static_cast<Shading>(std::min(shading_->currentIndex(), firstSpecRow));
}

/// An event that is in use already changes places, so the three stay different. It gets its place back when
/// the same list moves on, as it does under the arrow keys.
void PhasePanel::chooseEvent(int axis, EventId event) {
    if (std::exchange(turning_, axis) != axis) beforeTurning_ = chosen_;
    chosen_ = beforeTurning_;
    std::ranges::replace(chosen_, event, EventId{chosen_[axis]});
    chosen_[axis] = event;
    for (int other = 0; other < 3; ++other) choosers_[other]->setCurrentIndex(chosen_[other]);
    resetView_ = true;
    invalidate();
}

std::shared_ptr<const Orbit> PhasePanel::orbit() const {
    const auto followed = document_.playback().orbit();
    return followed && scene_ && &followed->system() == scene_->system.get() ? followed : nullptr;
}

Plane PhasePanel::chosenPlane(const System& system) const {
    const auto followed = document_.playback().orbit();
    Plane plane{chosen_[0], chosen_[1], chosen_[2],
                followed ? followed->start() : Vector(system.events(), 0)};
    // So that it stays the same plane when a start is chosen in it.
    plane.through = plane.startAt({});
    return plane;
}

void PhasePanel::adopt(std::shared_ptr<const PhaseScene> scene) {
    const bool isNew = scene != nullptr;
    if (isNew) scene_ = std::move(scene);
    const auto followed = orbit();
    const std::optional<Point> start = followed ? scene_->plane.project(*followed, 0) : std::nullopt;
    const bool startIsOut =
        start && !(chart_->visibleX().contains(start->across.toDouble()) &&
                   (scene_->plane.isLine() || chart_->visibleY().contains(start->up.toDouble())));
    if (isNew || startIsOut) home_ = scene_->home(followed.get());
    if (!canBeDrawn(intervalOf(home_.low.across, home_.high.across)) ||
        !canBeDrawn(intervalOf(home_.low.up, home_.high.up)))
        return say(tr("These times are too large, or too close together, to draw."));

    if (Subject wanted = subject(); wanted != subject_) {
        subject_ = std::move(wanted);
        colourJob_.cancel();
        coloured_.reset();
        colouring_.reset();
    }
    showContent();
    status_->setText(hint());
    draw();
}

void PhasePanel::draw() {
    if (!isVisible() || !message().isEmpty() || !scene_ || !isCurrent(scene_->system.get())) return;
    const bool reset = std::exchange(resetView_, false);
    const auto followed = orbit();
    Figure figure =
        phaseFigure({*scene_, reset ? home_ : visibleWindow().value_or(home_),
                     colouring_ ? &*colouring_ : nullptr, followed.get(), document_.playback().step()});
    figure.x.range = intervalOf(home_.low.across, home_.high.across);
    figure.y.range = intervalOf(home_.low.up, home_.high.up);
    chart_->setFigure(std::move(figure), reset ? Chart::View::Reset : Chart::View::Keep);
    if (subject_.shading != Shading::None && coloured_ != visibleWindow()) settle_.start();
}

PhasePanel::Subject PhasePanel::subject() const {
    Subject wanted{scene_->system, scene_->plane, shading()};
    if (wanted.shading != Shading::Spec) return wanted;
    if (const auto sheet = document_.analysis().sheet(); sheet && !sheet->specs.empty()) {
        const auto named =
            std::ranges::find(sheet->specs, shading_->currentData().toString().toStdString(), &Spec::name);
        const Spec& spec = named == sheet->specs.end() ? sheet->specs.front() : *named;
        wanted.spec = qt(spec.name);
        wanted.formula = spec.formula;
    }
    if (!wanted.formula) wanted.shading = Shading::None;
    return wanted;
}

void PhasePanel::colour() {
    coloured_ = visibleWindow();
    if (!coloured_ || subject_.shading == Shading::None) return;
    colourJob_.start(
        [scene = scene_, window = *coloured_, subject = subject_](const Task& task) {
            return subject.formula ? colourByTruth(*scene, window, *subject.formula, subject.spec, task)
                                   : colourByTransient(*scene, window, task);
        },
        [this](Colouring colouring) {
            colouring_ = std::move(colouring);
            draw();
        },
        [this](const QString& reason) {
            status_->setText(sentence(tr("The starts were not coloured: %1").arg(reason)));
        });
}

QString PhasePanel::hint() const {
    if (shading() != subject_.shading)
        return subject_.spec.isEmpty()
                   ? tr("Write a spec to colour the starts by it.")
                   : tr("The spec %1 has an error, so it colours nothing.").arg(subject_.spec);
    const Plane& plane = scene_->plane;
    if (const auto followed = orbit())
        for (const EventId event : {plane.across, plane.up, plane.reference})
            if (!followed->start()[event].isFinite())
                return tr("%1 has no time at step 0, so the start is not drawn. Click to give it one.")
                    .arg(qt(scene_->system->name(event)));
    if (scene_->system->events() > 3)
        return tr(
            "Click to start an orbit. Regions and colours keep the other events as in the present start.");
    return tr("Click to start an orbit.");
}

std::optional<Window> PhasePanel::visibleWindow() const {
    const Interval x = chart_->visibleX();
    const Interval y = chart_->visibleY();
    if (!canBeDrawn(x) || !canBeDrawn(y)) return std::nullopt;
    return Window{pointOf({x.low, y.low}).value(), pointOf({x.high, y.high}).value()};
}

/// At round numbers, a few pixels apart, or on the eigenvector, which need not be round.
std::optional<Point> PhasePanel::pointNear(QPointF at) const {
    const std::optional<Window> window = visibleWindow();
    const std::optional<Point> point = pointOf(at);
    if (!scene_ || !isCurrent(scene_->system.get()) || !window || !point) return std::nullopt;
    const Point spacing{roundSpacing((window->high.across - window->low.across) / 40),
                        roundSpacing((window->high.up - window->low.up) / 20)};
    const auto rounded = [&](const Point& exact) {
        const Rational across = snapped(exact.across, spacing.across);
        return Point{across, scene_->plane.isLine() ? across : snapped(exact.up, spacing.up)};
    };
    const std::optional<Point> eigenvector = scene_->loneEigenvector();
    return eigenvector && rounded(*eigenvector) == rounded(*point) ? *eigenvector : rounded(*point);
}

void PhasePanel::startAt(QPointF at) {
    const std::optional<Point> point = pointNear(at);
    if (!point) return;
    document_.playback().startFrom(scene_->plane.startAt(*point));
    document_.playback().setStep(0);
}

QString PhasePanel::describe(const Point& point) const {
    const System& system = *scene_->system;
    const Plane& plane = scene_->plane;
    QStringList parts{plane.isLine() ? timeText(point.across)
                                     : tr("(%1, %2)").arg(timeText(point.across), timeText(point.up))};
    if (const auto index = colouring_ ? colouring_->grid.nearest(point) : std::nullopt)
        parts << colouring_->describe(*index);
    const auto region = std::ranges::find_if(
        scene_->regions, [&](const PlaneRegion& one) { return one.patch.contains(point); });
    if (scene_->isWhole()) parts << qt(regionName(static_cast<int>(region - scene_->regions.begin())));
    QStringList follows;
    for (const EventId event : {plane.across, plane.up, plane.reference})
        if (const std::optional<ArcId> arc = region->choice[event])
            follows
                << tr("%1 follows %2").arg(qt(system.name(event)), qt(system.name(system.arc(*arc).from)));
    follows.removeDuplicates();
    if (!follows.isEmpty()) parts << follows.join(", ");
    return parts.join(" · ");
}

bool PhasePanel::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::MouseMove) {
        const QPointF at = chart_->toData(static_cast<QMouseEvent*>(event)->position());
        if (const std::optional<Point> point = pointNear(at)) status_->setText(describe(*point));
    }
    if (event->type() == QEvent::Leave && scene_) status_->setText(hint());
    return false;
}

} // namespace headway::ui
