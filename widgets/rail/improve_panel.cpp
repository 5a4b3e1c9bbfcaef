#include "widgets/rail/improve_panel.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <unordered_map>

#include "core/base/limits.h"
#include "core/model/system.h"
#include "core/rail/improvement.h"
#include "widgets/document/document.h"
#include "widgets/document/selection.h"
#include "widgets/style/text.h"

namespace headway::ui {

struct ImprovePanel::Findings {
    std::shared_ptr<const Model> model;
    QString summary;
    /// Empty if the model is too large.
    std::vector<std::optional<Rational>> room;
    std::unordered_map<ArcId, Rational> withExtraTrain;
    /// Where one more train helps most, if it helps at all.
    std::optional<ArcId> best;

    void workOut(const Task& task) {
        const System system(model, task);
        const std::vector<ExtraTrain> trains = extraTrains(system, task);
        summary = qt(describe(trains, system));
        for (const ExtraTrain& train : trains) withExtraTrain[train.arc] = train.cycleTime;
        if (!trains.empty() && Time(trains.front().cycleTime) < system.spectrum().eigenvalue)
            best = trains.front().arc;
        try {
            room = roomToGrow(system, task);
        } catch (const GaveUp& gaveUp) {
            if (gaveUp.cause() != GaveUp::Cause::Limit) throw;
            summary += ' ' + sentence(qt(gaveUp.what()));
        }
    }

    /// The selected arc if it is on the bottleneck, else the best.
    std::optional<ArcId> target(const std::vector<ArcId>& selected) const {
        return selected.size() == 1 && withExtraTrain.contains(selected.front()) ? selected.front() : best;
    }
};

ImprovePanel::ImprovePanel(Document& document, QWidget* parent)
    : RailPanel(document, tr("Finding what to improve"), parent),
      summary_(plainLabel()),
      addTrain_(new QPushButton(tr("Add a train"))),
      arcs_(new ResultTable(tr("What each arc means for the cycle time"))) {
    summary_->setObjectName("summary");
    summary_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    addTrain_->setToolTip(
        tr("Put one more train on the selected arc of the bottleneck, or else where it helps most"));
    addTrain_->setEnabled(false);
    auto* row = new QHBoxLayout;
    row->addWidget(summary_, 1);
    row->addWidget(addTrain_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(8, 6, 8, 6);
    layout->addLayout(row);
    layout->addWidget(arcs_, 1);

    Selection& selection = document.selection();
    connect(addTrain_, &QPushButton::clicked, this, &ImprovePanel::addTrain);
    connect(arcs_, &ResultTable::rowsChosen, this, [this, &selection] {
        if (isCurrent()) selection.select({}, arcs_->chosenRows());
    });
    connect(&selection, &Selection::changed, this, [this, &selection] {
        if (!isCurrent()) return;
        arcs_->showChosen(selection.arcs());
        addTrain_->setEnabled(findings_->target(selection.arcs()).has_value());
    });
}

void ImprovePanel::refresh() {
    const auto instead = [this](const QString& text) {
        summary_->setText(text);
        addTrain_->setEnabled(false);
        arcs_->clear();
    };
    if (document().model().arcs.empty())
        return instead(tr("Draw some arcs, and see here which of them hold the cycle time up."));
    if (!isCurrent()) {
        summary_->setText(tr("Finding what to improve…"));
        addTrain_->setEnabled(false);
    }
    job().start(
        [model = document().snapshot()](const Task& task) {
            const auto findings = std::make_shared<Findings>(Findings{model});
            findings->workOut(task);
            return findings;
        },
        [this](const std::shared_ptr<const Findings>& findings) { present(findings); },
        [instead](const QString& reason) { instead(sentence(reason)); });
}

void ImprovePanel::present(const std::shared_ptr<const Findings>& findings) {
    const auto room = [findings](int arc) {
        return findings->room.empty() ? std::nullopt : findings->room[arc];
    };
    std::vector<ResultColumn> columns = arcColumns(findings->model);
    const auto roomColumn = static_cast<int>(columns.size());
    columns.push_back({.title = titleWithUnit(tr("Room to grow"), *findings->model),
                       .toolTip = tr("How much this arc's time may grow before the cycle time does"),
                       .number = room,
                       .absent = findings->room.empty() ? tr("not known") : tr("no limit"),
                       .ink = [room](int arc) {
                           return room(arc) == Rational() ? std::optional(Ink::Accent) : std::nullopt;
                       }});
    columns.push_back(
        {.title = tr("λ with one more train"),
         .toolTip =
             tr("The cycle time with one more train on this arc. Only arcs of the bottleneck can lower it."),
         .number = [findings](int arc) {
             const auto found = findings->withExtraTrain.find(arc);
             return found == findings->withExtraTrain.end() ? std::nullopt : std::optional(found->second);
         }});
    arcs_->setContents(findings->model->arcCount(), std::move(columns));
    if (!findings_) arcs_->sortByColumn(roomColumn, Qt::AscendingOrder);

    markCurrent();
    findings_ = findings;
    summary_->setText(findings->summary);
    arcs_->showChosen(document().selection().arcs());
    addTrain_->setEnabled(findings->target(document().selection().arcs()).has_value());
}

void ImprovePanel::addTrain() {
    const std::optional<ArcId> arc =
        isCurrent() ? findings_->target(document().selection().arcs()) : std::nullopt;
    if (!arc) return;
    if (document().model().arcs[*arc].tokens >= limits::tokens)
        emit document().notice(
            tr("That arc is at the limit of %1.").arg(countText(limits::tokens, tr("train"))));
    else
        document().edit(tr("Add a train"), [&](Model& model) { ++model.arcs[*arc].tokens; });
}

} // namespace headway::ui
