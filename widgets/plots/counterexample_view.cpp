#include "widgets/plots/counterexample_view.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QMenu>
#include <QStackedWidget>

#include "core/check/checker.h"
#include "core/check/explain/another.h"
#include "core/check/explain/assurance.h"
#include "core/check/problem.h"
#include "core/dynamics/orbit.h"
#include "core/model/system.h"
#include "widgets/chart/chart.h"
#include "widgets/document/analysis.h"
#include "widgets/document/highlights.h"
#include "widgets/document/playback.h"
#include "widgets/document/same_meaning.h"
#include "widgets/plots/current_spec.h"
#include "widgets/plots/lasso_slider.h"
#include "widgets/plots/spec_run.h"
#include "widgets/plots/step_table.h"
#include "widgets/style/elided_label.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

std::shared_ptr<SpecRun> replay(const Problem& problem, std::shared_ptr<const Formula> formula,
                                const Vector& start, const Task& task) {
    auto orbit = std::make_shared<const Orbit>(problem.sharedSystem(), start, Orbit::defaultMaxSteps, task);
    return std::make_shared<SpecRun>(std::move(formula), std::move(orbit), task);
}

Caption::Text failureCaption(const SpecRun& spec) {
    if (!spec.fails())
        return {QObject::tr("Fails, but only after the %1 that can be drawn.")
                    .arg(countText(spec.orbit->simulated(), "step")),
                {},
                Ink::Fails};
    const QString start = QObject::tr("Start: %1.").arg(startSummary(spec.orbit->start(), spec.model()));
    return {qt(spec.explanation.sentence), (qt(spec.explanation.because) + ' ' + start).trimmed(),
            Ink::Fails};
}

QWidget* withKey(QWidget* table, const QString& key) {
    auto* page = new QWidget;
    auto* column = new QVBoxLayout(page);
    column->setContentsMargins({});
    column->setSpacing(1);
    column->addWidget(table, 1);
    auto* label = new ElidedLabel(key);
    label->setForegroundRole(QPalette::PlaceholderText);
    column->addWidget(label);
    return page;
}

QString markOf(const SpecStatus& status) {
    if (status.state != SpecStatus::State::Current || !status.result) return "·";
    return status.result->verdict == Verdict::Holds   ? "✓"
           : status.result->verdict == Verdict::Fails ? "✗"
                                                      : "?";
}

} // namespace

CounterexampleView::CounterexampleView(Document& document, QWidget* parent)
    : PlotPanel(document, parent),
      specs_(new QComboBox),
      chart_(makeChart(tr("Counterexample"))),
      truths_(new TruthModel),
      times_(new TraceModel),
      timeline_(new StepTable(truths_, tr("Truth timeline"))),
      table_(new StepTable(times_, tr("Table of times"))),
      job_(document.jobs(), tr("Explaining")) {
    pages().addWidget(chart_);
    pages().addWidget(withKey(
        timeline_, tr("Filled cells are to blame: click one to select it. Underlined steps are the loop.")));
    pages().addWidget(table_);

    specs_->setAccessibleName(tr("Spec"));
    specs_->setPlaceholderText(tr("No specs"));
    specs_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    specs_->setMinimumContentsLength(13);
    controls().addWidget(specs_);
    addPageButtons({tr("Plot"), tr("Timeline"), tr("Table")});
    controls().addStretch();
    another_ = addButton(tr("Another"), tr("Another counterexample, from a different start"),
                         [this] { findAnother(); });
    addButton(tr("What if…"), tr("Send this start to the Orbit view, to change it there"), [this] {
        claimCursor();
        borrowed_.reset();
        lent_.reset();
        this->document().selection().selectSpec(subject_.name);
        emit whatIfWanted();
    });
    addOrbitActions(
        *addExportMenu(), [this] { return findings_.spec ? findings_.spec->orbit : nullptr; },
        [this] { return truths_->window().last; });

    connect(specs_, &QComboBox::activated, this, [this](int index) {
        this->document().selection().selectSpec(specs_->itemData(index).toString());
    });
    connect(&document.verdicts(), &Verdicts::changed, this, &CounterexampleView::invalidate);
    connect(&document.selection(), &Selection::specChanged, this, &CounterexampleView::invalidate);
    for (const StepTable* table : {timeline_, table_})
        connect(table, &StepTable::stepChosen, this, &CounterexampleView::chooseStep);
    connect(timeline_, &StepTable::cellChosen, this, [this](int row, Step step) {
        if (isCurrent()) chooseCell(findings_.spec->rows[row].node, step);
    });
    connect(table_, &StepTable::cellChosen, this, [this](int row, Step step) {
        if (!isCurrent()) return;
        if (const auto atom = times_->atomAt(row)) return chooseCell(*atom, step);
        this->document().selection().select({times_->eventAt(row)});
        chooseStep(step);
    });
}

CounterexampleView::~CounterexampleView() = default;

void CounterexampleView::listSpecs(const SpecStatus* current) {
    const std::vector<SpecStatus>& all = document().verdicts().all();
    while (specs_->count() > std::ssize(all)) specs_->removeItem(specs_->count() - 1);
    for (int i = 0; i < std::ssize(all); ++i) {
        if (i == specs_->count()) specs_->addItem({});
        specs_->setItemText(i, markOf(all[i]) + ' ' + all[i].name);
        specs_->setItemData(i, all[i].name);
    }
    specs_->setCurrentIndex(current == nullptr ? -1 : static_cast<int>(current - all.data()));
    specs_->setEnabled(current != nullptr);
}

bool CounterexampleView::showIfUndecided(const SpecStatus& status) {
    using State = SpecStatus::State;
    if (status.state == State::Broken)
        showWaiting(tr("“%1” cannot be checked yet. %2").arg(status.name, sentence(status.fault)));
    else if (status.state == State::Checking)
        showWaiting(tr("Checking “%1”…").arg(status.name));
    else if (status.state == State::Outdated || !status.result)
        showWaiting(tr("Press F5 to check “%1”.").arg(status.name));
    else if (status.result->verdict == Verdict::Unknown)
        showMessage(tr("It is not known whether “%1” holds. %2")
                        .arg(status.name, sentence(qt(status.result->reason))));
    else
        return false;
    return true;
}

void CounterexampleView::refresh() {
    const SpecStatus* status = currentSpec(document());
    listSpecs(status);
    if (status == nullptr || showIfUndecided(*status)) {
        job_.cancel();
        document().highlights().withdraw(this);
        if (status == nullptr)
            showMessage(
                tr("Write a spec, such as “spec close: G (a - b <= 5)”. If it fails, this view shows why."));
        return;
    }
    const auto& found = status->result->counterexample;
    const Subject subject{status->name, status->problem, status->formula,
                          found ? std::optional(found->initial) : std::nullopt};
    const bool same = subject.problem == subject_.problem &&
                      subject.counterexample == subject_.counterexample &&
                      sameMeaning(*subject.formula, *subject_.formula);
    subject_ = subject;
    if (same && findings_.spec) return present(findings_);
    if (!same || !job_.isRunning()) investigate();
}

void CounterexampleView::investigate() {
    findings_ = {};
    seen_.clear();
    document().highlights().withdraw(this);
    showWaiting(tr("Explaining “%1”…").arg(subject_.name));
    // A margin and a warning are worth a short wait, and the quickest engine.
    const CheckSettings settings{.timeout = std::min(document().model().settings.timeout, Seconds(5))};
    job_.start(
        [subject = subject_, settings](const Task& task) -> Findings {
            if (subject.counterexample) {
                const auto spec = replay(*subject.problem, subject.formula, *subject.counterexample, task);
                return {spec, failureCaption(*spec)};
            }
            const Assurance assurance =
                assuranceOf(Checker(subject.problem, settings), *subject.formula, task);
            const auto spec = replay(*subject.problem, subject.formula, assurance.example, task);
            if (const auto& margin = assurance.margin; margin && margin->step)
                spec->explanation = {.step = *margin->step, .citations = {{margin->node, *margin->step}}};
            const bool warns = !assurance.warning.empty();
            const QString example =
                tr("Shown is the orbit from %1.").arg(startSummary(assurance.example, spec->model()));
            return {
                spec,
                {qt(assurance.sentence), warns ? "⚠ " + qt(assurance.warning) : example, Ink::Holds, warns}};
        },
        [this](Findings findings) {
            findings_ = std::move(findings);
            jumpToBlame_ = true;
            invalidate();
        },
        [this](const QString& reason) { showMessage(tr("The orbit cannot be shown: %1.").arg(reason)); });
}

void CounterexampleView::findAnother() {
    const Vector& shown = findings_.spec->orbit->start();
    if (seen_.empty() || seen_.back() != shown) seen_.push_back(shown);
    job_.start(
        [subject = subject_, seen = seen_,
         settings = document().model().settings](const Task& task) -> Findings {
            const auto other =
                anotherCounterexample(Checker(subject.problem, settings), *subject.formula, seen, task);
            if (!other) return {};
            const auto spec = replay(*subject.problem, subject.formula, other->initial, task);
            return {spec, failureCaption(*spec)};
        },
        [this](Findings findings) {
            if (findings.spec) {
                findings_ = std::move(findings);
                jumpToBlame_ = true;
            } else {
                findings_.caption.warns = true;
                findings_.caption.detail =
                    tr("There is no other counterexample, apart from these same starts moved as a whole.");
            }
            invalidate();
        },
        [this](const QString& reason) {
            emit document().notice(tr("No other counterexample was found: %1.").arg(reason));
        });
}

void CounterexampleView::present(Findings findings) {
    const SpecRun& spec = *findings.spec;
    caption().setText(findings.caption);
    slider().setOrbit(spec.orbit, spec.fails() ? std::optional(spec.explanation.step) : std::nullopt);
    if (std::exchange(jumpToBlame_, false)) {
        draw(spec.explanation.step);
        chart_->resetView();
        if (const auto closeUp = spec.closeUp()) chart_->setVisibleX(*closeUp);
        chooseStep(spec.explanation.step);
    }
    claimCursor();
    showPlot();
    another_->setEnabled(subject_.counterexample.has_value());
}

void CounterexampleView::draw(Step focus) {
    const StepWindow window = findings_.spec->window(focus);
    Figure figure = differenceFigure(findings_.spec, window);
    figure.title = subject_.name + ". " + findings_.caption.headline;
    chart_->setFigure(std::move(figure), Chart::View::Keep);
    truths_->show(findings_.spec, window);
    times_->show(findings_.spec, window);
}

bool CounterexampleView::fitsModel() const {
    return findings_.spec && &findings_.spec->orbit->system() == document().analysis().system().get();
}

void CounterexampleView::showStep(Step step) {
    if (!fitsModel() || jumpToBlame_) return;
    const SpecRun& spec = *findings_.spec;
    if (!truths_->window().contains(step) && spec.orbit->knows(step)) draw(step);
    chart_->setStepCursor(static_cast<double>(step));
    timeline_->setStep(step);
    table_->setStep(step);

    const auto& cited = spec.explanation.citations;
    if (spec.fails() && !cited.empty() && (step == spec.explanation.step || step == cited.front().step))
        pointOut(cited.front().node, cited.front().step);
    else
        document().highlights().withdraw(this);
}

void CounterexampleView::pointOut(NodeId atom, Step step) {
    const SpecRun& spec = *findings_.spec;
    const Atom& compared = spec.run().atom(atom);
    if (!spec.orbit->knows(step + std::max(compared.left.ahead, compared.right.ahead))) return;
    const Cause cause = causeOf(compared.left, compared.right, *spec.orbit, step);
    Highlight highlight{
        .caption = tr("What sets %1 at step %2").arg(spec.differenceOf(atom), QString::number(step)),
        .events = spec.eventsOf(atom)};
    for (const Chain* chain : {&cause.left, &cause.right}) {
        highlight.arcs.insert(highlight.arcs.end(), chain->arcs.begin(), chain->arcs.end());
        const auto [event, k] = chain->end;
        QString text = timeText(spec.orbit->time(event, k));
        if (k != document().playback().step()) text = tr("%1 at step %2").arg(text, QString::number(k));
        if (!highlight.labels.empty() && highlight.labels.front().event == event)
            highlight.labels.front().text = text + ", " + highlight.labels.front().text;
        else
            highlight.labels.push_back({event, text});
    }
    std::ranges::sort(highlight.arcs);
    highlight.arcs.erase(std::unique(highlight.arcs.begin(), highlight.arcs.end()), highlight.arcs.end());
    document().highlights().show(this, std::move(highlight));
}

void CounterexampleView::chooseCell(NodeId node, Step step) {
    // The subject's formula, unlike the one that was replayed, knows where its text stands now.
    const TextRange range = subject_.formula->nodes[node].range;
    const QString name = subject_.name;
    Selection& selection = document().selection();
    chooseStep(step);
    selection.select(findings_.spec->eventsOf(node));
    emit selection.textWanted(range);
    // The text may lie in a `let`, or in another spec that shares it.
    selection.selectSpec(name);
    if (findings_.spec->run().node(node).op == Op::Atom) pointOut(node, step);
}

void CounterexampleView::claimCursor() {
    Playback& playback = document().playback();
    if (!fitsModel() || playback.orbit() == findings_.spec->orbit) return;
    if (const auto own = playback.orbit(); own && own->start() != lent_)
        borrowed_ = own->start() == subject_.problem->example() ? std::nullopt : std::optional(own->start());
    lent_ = findings_.spec->orbit->start();
    playback.follow(findings_.spec->orbit);
}

void CounterexampleView::hideEvent(QHideEvent*) {
    document().highlights().withdraw(this);
    const auto orbit = document().playback().orbit();
    if (borrowed_ && orbit && orbit->start() == lent_) document().playback().startFrom(*borrowed_);
    borrowed_.reset();
}

Picture CounterexampleView::picture() const {
    Picture result = chart_->picture();
    if (!findings_.spec || pages().currentWidget() == chart_) return result;
    if (pages().currentWidget() == table_) {
        result.csv = [this] { return times_->csv(); };
        return result;
    }
    Figure figure = timelineFigure(*findings_.spec, truths_->window());
    figure.title = chart_->figure().title;
    const int height = 150 + 22 * static_cast<int>(figure.y.ticks.size());
    result = pictureOf(std::move(figure), {result.size.width(), height});
    result.title = tr("Truth timeline");
    return result;
}

} // namespace headway::ui
