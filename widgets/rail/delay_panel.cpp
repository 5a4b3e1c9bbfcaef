#include "widgets/rail/delay_panel.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QListView>
#include <QPushButton>
#include <QSpinBox>
#include <QSplitter>
#include <QStackedWidget>
#include <QStringListModel>

#include "core/model/system.h"
#include "widgets/chart/chart.h"
#include "widgets/document/document.h"
#include "widgets/document/highlights.h"
#include "widgets/document/selection.h"
#include "widgets/rail/delay_figure.h"
#include "widgets/rail/time_field.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

/// In place of a step: each event's worst delay over all of them.
constexpr int allSteps = -1;

/// Long enough to spread, and round for the usual periods.
Rational suggestedDelay(const Rational& period) {
    if (period >= 200) return (period / 40).floor() * 10;
    return period < 4 ? period / 4 : (period / 4).floor();
}

} // namespace

struct DelayPanel::Findings {
    std::shared_ptr<const Model> model;
    DelaySpread spread;
    Figure figure;
};

DelayPanel::DelayPanel(Document& document, QWidget* parent)
    : RailPanel(document, tr("Following the delay"), parent),
      names_(new QStringListModel(this)),
      event_(new QComboBox),
      amount_(new TimeField(tr("Delay"))),
      unit_(plainLabel()),
      step_(new QSpinBox),
      summary_(plainLabel()),
      advice_(placeholder()),
      openTimetable_(new QPushButton(tr("Open the timetable"))),
      pages_(new QStackedWidget),
      chart_(new Chart),
      hits_(new ResultTable(tr("Events that are hit"))) {
    pages_->addWidget(makeAdvice());
    pages_->addWidget(makeResults());
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(8, 6, 8, 6);
    layout->addLayout(makeControls());
    layout->addWidget(pages_, 1);

    connect(event_, &QComboBox::currentIndexChanged, this, &DelayPanel::invalidate);
    connect(amount_, &QLineEdit::textEdited, this, [this] {
        amountTyped_ = true;
        invalidate();
    });
    connect(step_, &QSpinBox::valueChanged, this, &DelayPanel::highlight);
    connect(openTimetable_, &QPushButton::clicked, this, &DelayPanel::timetableWanted);
    connect(&document.selection(), &Selection::changed, this, &DelayPanel::followSelection);
    connect(hits_, &ResultTable::rowsChosen, this, [this, &document] {
        if (!isCurrent() || !findings_) return;
        std::vector<EventId> events;
        for (const int row : hits_->chosenRows()) events.push_back(findings_->spread.hits[row].event);
        document.selection().select(std::move(events));
    });
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (changes.testFlag(Change::Replaced) && std::exchange(amountTyped_, false)) invalidate();
    });
}

QLayout* DelayPanel::makeControls() {
    event_->setAccessibleName(tr("Delayed event"));
    event_->setToolTip(tr("Choose here, or select an event on the graph"));
    event_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    event_->setMinimumContentsLength(14);
    event_->setMaximumWidth(320);
    auto* list = new QListView;
    list->setUniformItemSizes(true);
    event_->setView(list);
    event_->setModel(names_);
    unit_->setWordWrap(false);
    step_->setAccessibleName(tr("Step shown on the graph"));
    step_->setRange(allSteps, allSteps);
    step_->setSpecialValueText(tr("worst of all steps"));
    step_->setPrefix(tr("step "));

    auto* row = new QHBoxLayout;
    const auto add = [row](const QString& text, QWidget* field, int stretch) {
        auto* label = new QLabel(text);
        label->setBuddy(field);
        row->addWidget(label);
        row->addWidget(field, stretch);
    };
    add(tr("Delay"), event_, 3);
    add(tr("by"), amount_, 0);
    row->addWidget(unit_);
    row->addStretch(1);
    add(tr("On the graph"), step_, 0);
    return row;
}

QWidget* DelayPanel::makeAdvice() {
    advice_->setObjectName("advice");
    auto* page = new QWidget;
    auto* layout = new QVBoxLayout(page);
    layout->addStretch();
    layout->addWidget(advice_);
    layout->addWidget(openTimetable_, 0, Qt::AlignHCenter);
    layout->addStretch();
    return page;
}

QWidget* DelayPanel::makeResults() {
    summary_->setObjectName("summary");
    summary_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    chart_->setAccessibleName(tr("Spread of the delay"));
    auto* splitter = new QSplitter;
    splitter->setChildrenCollapsible(false);
    splitter->addWidget(chart_);
    splitter->addWidget(hits_);
    splitter->setSizes({700, 300});
    auto* page = new QWidget;
    auto* layout = new QVBoxLayout(page);
    layout->setContentsMargins({});
    layout->addWidget(summary_);
    layout->addWidget(splitter, 1);
    return page;
}

void DelayPanel::listEvents() {
    QStringList names;
    for (const Event& event : document().model().events) names << qt(event.name);
    if (names == names_->stringList()) return;
    const QSignalBlocker quiet(event_);
    auto chosen = names.indexOf(event_->currentText());
    if (chosen < 0) chosen = names.size() == event_->count() ? event_->currentIndex() : 0;
    names_->setStringList(names);
    event_->setCurrentIndex(static_cast<int>(chosen));
}

void DelayPanel::refresh() {
    const std::shared_ptr<const Model> model = document().snapshot();
    listEvents();
    unit_->setText(qt(model->unit));
    if (!amountTyped_)
        amount_->setTime(model->period ? std::optional(suggestedDelay(*model->period)) : std::nullopt);
    if (model->events.empty() || !hasTimetable(*model))
        return advise(tr("Delays are measured against a timetable, and this model has none yet."), true);

    Rational delay;
    try {
        if (model->period) delay = amount_->duration(model->unit);
        if (model->period && delay == 0) return advise(tr("Without a delay, every event is on time."), false);
    } catch (const InputError& error) {
        return advise(sentence(qt(error.what())), false);
    }
    job().start(
        [model, delay, origin = event_->currentIndex()](const Task& task) {
            const Timetable timetable = timetableOf(*model);
            const auto findings = std::make_shared<Findings>();
            findings->model = model;
            findings->spread = spreadDelay(System(model, task), timetable, origin, delay, task);
            findings->figure = delayFigure(*model, timetable, findings->spread);
            return findings;
        },
        [this](std::shared_ptr<const Findings> findings) { present(std::move(findings)); },
        [this](const QString& reason) { advise(tr("The delay cannot be followed: %1.").arg(reason), true); });
}

void DelayPanel::advise(const QString& text, bool aboutTimetable) {
    findings_.reset();
    advice_->setText(text);
    openTimetable_->setVisible(aboutTimetable);
    pages_->setCurrentIndex(0);
    step_->setEnabled(false);
    highlight();
}

void DelayPanel::present(std::shared_ptr<const Findings> findings) {
    markCurrent();
    findings_ = std::move(findings);
    const DelaySpread& spread = findings_->spread;
    summary_->setText(qt(describe(spread, *findings_->model)));
    chart_->setFigure(findings_->figure);
    hits_->setContents(
        static_cast<int>(spread.hits.size()),
        {{.title = tr("Event"),
          .text = [shown = findings_](
                      int row) { return qt(shown->model->events[shown->spread.hits[row].event].name); }},
         {.title = titleWithUnit(tr("Worst"), *findings_->model),
          .toolTip = tr("The longest that this event is delayed, at any step"),
          .number = [shown = findings_](int row) { return shown->spread.hits[row].worst; }}});
    hits_->showChosen({});
    step_->setEnabled(true);
    step_->setMaximum(static_cast<int>(spread.horizon) +
                      (spread.ending == DelaySpread::Ending::Recovers ? 1 : 0));
    pages_->setCurrentIndex(1);
    highlight();
}

void DelayPanel::highlight() {
    Highlights& highlights = document().highlights();
    if (!findings_ || !isCurrent() || !isVisible()) return highlights.withdraw(this);
    Highlight shown{.caption = tr("Worst delay of each event"), .tone = Highlight::Tone::Problem};
    const auto add = [&](EventId event, const Rational& delay, std::optional<ArcId> cause) {
        shown.events.push_back(event);
        shown.labels.push_back({event, '+' + timeText(delay, findings_->model->unit)});
        if (cause) shown.arcs.push_back(*cause);
    };
    if (const Step step = step_->value(); step == allSteps) {
        for (const Impact& hit : findings_->spread.hits) add(hit.event, hit.worst, hit.cause);
    } else {
        for (const Lateness& late :
             std::ranges::equal_range(findings_->spread.late, step, {}, &Lateness::step))
            add(late.event, late.delay, late.cause);
        shown.caption =
            (shown.events.empty() ? tr("All on time at step %1") : tr("Delays at step %1")).arg(step);
    }
    highlights.show(this, std::move(shown));
}

void DelayPanel::followSelection() {
    const std::vector<EventId>& events = document().selection().events();
    // Looking up an event that is hit should not make it the one that is delayed.
    if (!isVisible() || events.size() != 1 || hits_->hasFocus()) return;
    if (event_->count() == document().model().eventCount()) event_->setCurrentIndex(events.front());
}

void DelayPanel::showEvent(QShowEvent* event) {
    RailPanel::showEvent(event);
    followSelection();
    highlight();
}

void DelayPanel::hideEvent(QHideEvent* event) {
    RailPanel::hideEvent(event);
    document().highlights().withdraw(this);
}

} // namespace headway::ui
