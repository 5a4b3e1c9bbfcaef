#include "widgets/study/regions_panel.h"

#include <QBoxLayout>
#include <QLabel>
#include <QSpinBox>
#include <QSplitter>
#include <QTextBrowser>

#include "core/dynamics/orbit.h"
#include "core/model/system.h"
#include "core/study/regions.h"
#include "widgets/document/document.h"
#include "widgets/document/highlights.h"
#include "widgets/document/playback.h"
#include "widgets/study/region_graph.h"
#include "widgets/style/text.h"

namespace headway::ui {

RegionsPanel::RegionsPanel(Document& document, QWidget* parent)
    : StudyPanel(document, parent),
      number_(new QSpinBox),
      summary_(mutedLabel()),
      graph_(new RegionGraph),
      details_(new QTextBrowser),
      regionsJob_(document.jobs(), tr("Finding the regions")),
      layoutJob_(document.jobs(), tr("Laying out the regions")) {
    number_->setAccessibleName(tr("Region"));
    number_->setPrefix(tr("Region R"));
    number_->setRange(1, 1);
    number_->setEnabled(false);
    summary_->setObjectName("summary");
    summary_->setWordWrap(false);
    summary_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    controls().addWidget(number_);
    controls().addWidget(summary_, 1);
    details_->setAccessibleName(tr("The chosen region"));
    details_->setOpenLinks(false);
    details_->setFrameShape(QFrame::NoFrame);
    auto* splitter = new QSplitter;
    splitter->addWidget(graph_);
    splitter->addWidget(details_);
    splitter->setSizes({660, 340});
    splitter->setStretchFactor(0, 2);
    splitter->setStretchFactor(1, 1);
    setContent(splitter);

    connect(number_, &QSpinBox::valueChanged, this, &RegionsPanel::showRegion);
    connect(graph_, &RegionGraph::chosen, this, [this](int region) { number_->setValue(region + 1); });
    connect(details_, &QTextBrowser::anchorClicked, this,
            [this](const QUrl& link) { number_->setValue(link.path().toInt() + 1); });
    connect(&document.playback(), &Playback::orbitChanged, this, &RegionsPanel::followOrbit);
    connect(&document.playback(), &Playback::stepChanged, this, &RegionsPanel::followOrbit);
}

void RegionsPanel::refresh(const std::shared_ptr<const System>& system) {
    if (system == system_) return showRegion();
    regionsJob_.start(
        [system](const Task& task) {
            return std::make_shared<const std::vector<Region>>(regionsOf(*system, task));
        },
        [this, system](std::shared_ptr<const std::vector<Region>> regions) {
            system_ = system;
            regions_ = std::move(regions);
            number_->setEnabled(true);
            number_->setMaximum(static_cast<int>(regions_->size()));
            showRegion();
        },
        [this](const QString& reason) {
            number_->setEnabled(false);
            summary_->clear();
            sayWhyNot()(reason);
        });
}

void RegionsPanel::cancelJobs() {
    regionsJob_.cancel();
    layoutJob_.cancel();
}

void RegionsPanel::showRegion() {
    if (!isCurrent(system_.get())) return;
    const int index = number_->value() - 1;
    layoutJob_.start(
        [regions = regions_, index](const Task& task) { return diagramOf(*regions, index, task); },
        [this, index](RegionDiagram diagram) {
            graph_->setDiagram(std::move(diagram));
            graph_->setSelected(index);
            details_->setHtml(details(index));
            showContent();
            followOrbit();
            Highlight highlight{.caption = tr("The arcs that win in %1").arg(qt(regionName(index)))};
            for (const std::optional<ArcId>& arc : (*regions_)[index].choice)
                if (arc) highlight.arcs.push_back(*arc);
            if (isCurrent(system_.get())) document_.highlights().show(this, std::move(highlight));
        },
        sayWhyNot());
}

QString RegionsPanel::details(int index) const {
    const Region& region = (*regions_)[index];
    QStringList constraints;
    for (const Atom& constraint : region.constraints)
        constraints << qt(constraintText(constraint, system_->model(), Notation::Display)).toHtmlEscaped();
    QStringList choices;
    for (EventId event = 0; event < system_->events(); ++event) {
        const std::optional<ArcId>& arc = region.choice[event];
        const QString origin = arc ? qt(system_->name(system_->arc(*arc).from)) : tr("nothing");
        choices << tr("%1 follows %2").arg(qt(system_->name(event)), origin).toHtmlEscaped();
    }
    QStringList successors;
    for (const int successor : region.successors)
        successors
            << QStringLiteral("<a href='region:%1'>%2</a>").arg(successor).arg(qt(regionName(successor)));
    return tr("<p><b>%1 is where</b><br>%2</p><p><b>It leads to</b> %3</p><p><b>In the next "
              "step</b><br>%4</p>")
        .arg(qt(regionName(index)),
             constraints.isEmpty() ? tr("the times are anything") : constraints.join("<br>"),
             successors.join(", "), choices.join("<br>"));
}

void RegionsPanel::followOrbit() {
    if (!isVisible() || !isCurrent(system_.get())) return;
    const auto orbit = document_.playback().orbit();
    const Step k = document_.playback().step();
    std::vector<int> visited;
    std::ptrdiff_t transitions = 0;
    for (int index = 0; index < std::ssize(*regions_); ++index) {
        transitions += std::ssize((*regions_)[index].successors);
        if (orbit && contains((*regions_)[index], *orbit, k)) visited.push_back(index);
    }
    QString text = tr("%1, %2.").arg(countText(std::ssize(*regions_), tr("region")),
                                     countText(transitions, tr("transition")));
    if (graph_->diagram().regions.size() < regions_->size())
        text += tr(" Drawn: those that this one leads to.");
    if (!visited.empty())
        text += (visited.size() == 1 ? tr(" At step %1 the orbit is in %2, ringed.")
                                     : tr(" At step %1 the orbit is on a border of %2, ringed."))
                    .arg(k)
                    .arg(qt(regionName(visited.front())));
    summary_->setText(text);
    graph_->setVisited(std::move(visited));
}

} // namespace headway::ui
