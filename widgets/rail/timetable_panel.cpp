#include "widgets/rail/timetable_panel.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>

#include "core/model/system.h"
#include "core/rail/timetable.h"
#include "widgets/document/document.h"
#include "widgets/document/selection.h"
#include "widgets/rail/time_field.h"
#include "widgets/style/banner.h"
#include "widgets/style/elided_label.h"
#include "widgets/style/text.h"

namespace headway::ui {

struct TimetablePanel::Findings {
    std::shared_ptr<const Model> model;
    EventId origin = 0;
    QString verdict;
    /// Nothing without a whole timetable.
    std::optional<Assessment> assessment;
    /// Empty unless it can be run.
    std::vector<std::optional<Rational>> recovery;

    void workOut(const Task& task) {
        if (model->events.empty()) {
            verdict = tr("Draw some events or add a line, then give them a timetable here.");
        } else if (!hasTimetable(*model)) {
            verdict =
                tr("There is no timetable yet. Derive one, or type a period and a scheduled time for each "
                   "event.");
        } else {
            try {
                const Timetable timetable = timetableOf(*model);
                const System system(model, task);
                assessment = assess(system, timetable, task);
                verdict = qt(describe(*assessment, system));
                if (assessment->canBeRun()) recovery = recoveryTimes(system, timetable, origin, task);
            } catch (const InputError& error) {
                verdict = tr("Nothing can be said yet: %1.").arg(qt(error.what()));
            }
        }
    }

    QIcon mark() const {
        if (!assessment) return icon("result-pending", Ink::Muted);
        if (!assessment->canBeRun()) return icon("result-fails", Ink::Fails);
        return assessment->stability == Stability::Stable ? icon("result-holds", Ink::Holds)
                                                          : icon("caution", Ink::Unknown);
    }
};

TimetablePanel::TimetablePanel(Document& document, QWidget* parent)
    : RailPanel(document, tr("Assessing the timetable"), parent),
      period_(new TimeField(tr("Period"))),
      unit_(plainLabel()),
      derive_(new QPushButton(tr("Derive times"))),
      remove_(new QPushButton(tr("Remove"))),
      mark_(new QLabel),
      verdict_(plainLabel()),
      banner_(new Banner(Banner::Dismissal::ByButton)),
      events_(new ResultTable(tr("Scheduled and recovery times"))),
      originNote_(new ElidedLabel),
      arcs_(new ResultTable(tr("Slack of each arc"))),
      deriving_(document.jobs(), tr("Deriving a timetable")) {
    originNote_->setObjectName("origin");
    originNote_->setForegroundRole(QPalette::PlaceholderText);
    auto* tables = new QGridLayout;
    tables->addWidget(events_, 0, 0);
    tables->addWidget(originNote_, 1, 0);
    tables->addWidget(arcs_, 0, 1, 2, 1);
    tables->setColumnStretch(0, 2);
    tables->setColumnStretch(1, 3);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(8, 6, 8, 6);
    layout->addLayout(makeControls());
    layout->addWidget(banner_);
    layout->addLayout(tables, 1);

    connect(period_, &QLineEdit::editingFinished, this, &TimetablePanel::editPeriod);
    connect(derive_, &QPushButton::clicked, this, &TimetablePanel::derive);
    connect(remove_, &QPushButton::clicked, this, &TimetablePanel::removeTimetable);
    Selection& selection = document.selection();
    connect(&selection, &Selection::changed, this, &TimetablePanel::followSelection);
    connect(events_, &ResultTable::rowsChosen, this, [this, &selection] {
        if (isCurrent()) selection.select(events_->chosenRows());
    });
    connect(arcs_, &ResultTable::rowsChosen, this, [this, &selection] {
        if (isCurrent()) selection.select({}, arcs_->chosenRows());
    });
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (!changes.testAnyFlags(Change::Dynamics | Change::Timetable)) return;
        deriving_.cancel();
        banner_->setText({});
    });
}

QLayout* TimetablePanel::makeControls() {
    derive_->setToolTip(
        tr("Take the scheduled times from an eigenvector. Without a period, the cycle time is used."));
    remove_->setToolTip(tr("Remove the period and all scheduled times"));
    remove_->setAccessibleName(tr("Remove the timetable"));
    verdict_->setObjectName("verdict");
    verdict_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    unit_->setWordWrap(false);
    auto* label = new QLabel(tr("Period"));
    label->setBuddy(period_);

    auto* row = new QHBoxLayout;
    for (QWidget* widget : std::initializer_list<QWidget*>{label, period_, unit_, derive_, remove_})
        row->addWidget(widget);
    row->addSpacing(12);
    row->addWidget(mark_);
    row->addWidget(verdict_, 1);
    return row;
}

void TimetablePanel::refresh() {
    const Model& model = document().model();
    if (!period_->isModified() || !isCurrent()) period_->setTime(model.period);
    unit_->setText(qt(model.unit));
    derive_->setEnabled(!model.events.empty());
    remove_->setEnabled(hasTimetable(model));
    if (origin_ >= model.eventCount()) origin_ = 0;

    const Findings blank{document().snapshot(), origin_};
    job().start(
        [blank](const Task& task) {
            const auto findings = std::make_shared<Findings>(blank);
            findings->workOut(task);
            return findings;
        },
        [this](const std::shared_ptr<const Findings>& findings) { present(findings); },
        [this, blank](const QString& reason) {
            present(std::make_shared<Findings>(Findings{blank.model, blank.origin, sentence(reason)}));
        });
}

void TimetablePanel::present(const std::shared_ptr<const Findings>& findings) {
    markCurrent();
    mark_->setPixmap(findings->mark().pixmap(20));
    verdict_->setText(findings->verdict);
    presentEvents(findings);
    presentArcs(findings);
    followSelection();
}

void TimetablePanel::presentEvents(const std::shared_ptr<const Findings>& findings) {
    const Model& model = *findings->model;
    const QString origin = model.events.empty() ? QString() : qt(model.events[findings->origin].name);
    const bool known = !findings->recovery.empty();
    originNote_->setText(known ? tr("Recovery times are from %1.").arg(origin)
                               : tr("Double-click a scheduled time to change it."));
    events_->setContents(
        model.eventCount(),
        {{.title = tr("Event"),
          .text = [findings](int event) { return qt(findings->model->events[event].name); }},
         {.title = tr("Scheduled"),
          .toolTip = tr("The event's time at step 0. Double-click or type to change it."),
          .number = [findings](int event) { return findings->model->events[event].scheduled; },
          .absent = tr("none"),
          .edit = [this](int event, const QString& text) { editScheduled(event, text); }},
         {.title = tr("Recovery"),
          .toolTip = tr("The longest delay of %1 that never reaches this event. Select another event to "
                        "measure from there.")
                         .arg(origin),
          .number = [findings, known](int event) { return known ? findings->recovery[event] : std::nullopt; },
          .absent = known ? tr("never hit") : QString()}});
}

void TimetablePanel::presentArcs(const std::shared_ptr<const Findings>& findings) {
    const auto slack = [findings](int arc) {
        return findings->assessment ? std::optional(findings->assessment->slacks[arc]) : std::nullopt;
    };
    std::vector<ResultColumn> columns = arcColumns(findings->model);
    columns.push_back(
        {.title = titleWithUnit(tr("Slack"), *findings->model),
         .toolTip = tr("The time that the timetable allows for this arc, less the time that it takes"),
         .number = slack,
         .ink = [slack](int arc) {
             return slack(arc).value_or(0) < 0 ? std::optional(Ink::Fails) : std::nullopt;
         }});
    arcs_->setContents(findings->model->arcCount(), std::move(columns));
}

void TimetablePanel::followSelection() {
    const Selection& selection = document().selection();
    if (isCurrent()) {
        events_->showChosen(selection.events());
        arcs_->showChosen(selection.arcs());
    }
    if (selection.events().size() == 1 && selection.events().front() != origin_) {
        origin_ = selection.events().front();
        invalidate();
    }
}

void TimetablePanel::editPeriod() {
    if (!period_->isModified()) return;
    period_->setModified(false);
    try {
        const std::optional<Rational> period = typedTime(period_->text(), document().model().unit);
        if (period && period->sign() <= 0) throw InputError("the period must be positive");
        document().edit(tr("Change the period"), [&](Model& model) { model.period = period; });
    } catch (const InputError& error) {
        banner_->setText(sentence(qt(error.what())));
    }
    period_->setTime(document().model().period);
}

void TimetablePanel::editScheduled(EventId event, const QString& text) {
    if (!isCurrent()) return;
    try {
        const std::optional<Rational> time = typedTime(text, document().model().unit);
        document().edit(tr("Change a scheduled time"),
                        [&](Model& model) { model.events[event].scheduled = time; });
    } catch (const InputError& error) {
        banner_->setText(sentence(qt(error.what())));
    }
}

void TimetablePanel::derive() {
    editPeriod();
    deriving_.start(
        [model = document().snapshot()](const Task& task) {
            return deriveTimetable(System(model, task), model->period, task);
        },
        [this](const Timetable& timetable) {
            document().edit(tr("Derive a timetable"), [&](Model& model) { setTimetable(model, timetable); });
        },
        [this](const QString& reason) { banner_->setText(sentence(reason)); });
}

void TimetablePanel::removeTimetable() {
    document().edit(tr("Remove the timetable"), [](Model& model) {
        model.period.reset();
        for (Event& event : model.events) event.scheduled.reset();
    });
}

} // namespace headway::ui
