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
#include "widgets/style/elided_label.h"
#include "widgets/style/text.h"

namespace headway::ui {

RegionsPanel::RegionsPanel(Document& document, QWidget* parent)
    : StudyPanel(document, parent),
      number_(new QSpinBox),
      summary_(new ElidedLabel),
      graph_(new RegionGraph),
      details_(new QTextBrowser),
      regionsJob_(document.jobs(), tr("Finding the regions")),
      layoutJob_(document.jobs(), tr("Laying out the regions")) {
    number_->setAccessibleName(tr("Region"));
    number_->setPrefix(tr("Region R"));
    number_->setRange(1, 1);
    number_->setEnabled(false);
    summary_->setObjectName("summary");
    controls().addWidget(number_);
    controls().addWidget(summary_, 1);
    controls().addWidget(makeStepButtons());
    details_->document()->setDocumentMargin(8);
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
    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (!(changes & Change::Dynamics)) return;
        number_->setEnabled(false);
        summary_->clear();
    });
    connect(&document.playback(), &Playback::orbitChanged, this, &RegionsPanel::followOrbit);
    connect(&document.playback(), &Playback::stepChanged, this, &RegionsPanel::followOrbit);
}

void RegionsPanel::refresh(const std::shared_ptr<const System>& system) {
    number_->setEnabled(system == system_);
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
            if (const std::vector<int> now = visited(); !now.empty()) number_->setValue(now.front() + 1);
            showRegion();
        },
        sayWhyNot());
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
            Highlight highlight{
                .caption = tr("From %1, these arcs decide the next step").arg(qt(regionName(index)))};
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

std::vector<int> RegionsPanel::visited() const {
    const auto orbit = document_.playback().orbit();
    std::vector<int> indices;
    for (int index = 0; orbit && index < std::ssize(*regions_); ++index)
        if (contains((*regions_)[index], *orbit, document_.playback().step())) indices.push_back(index);
    return indices;
}

void RegionsPanel::followOrbit() {
    if (!isVisible() || !isCurrent(system_.get())) return;
    std::ptrdiff_t transitions = 0;
    for (const Region& region : *regions_) transitions += std::ssize(region.successors);
    QString text = tr("%1, %2.").arg(countText(std::ssize(*regions_), tr("region")),
                                     countText(transitions, tr("transition")));
    std::vector<int> now = visited();
    if (!now.empty())
        text += (now.size() == 1 ? tr(" The orbit is in %1.") : tr(" The orbit is on a border of %1."))
                    .arg(qt(regionName(now.front())));
    const RegionDiagram& diagram = graph_->diagram();
    if (diagram.regions.size() < regions_->size())
        text += tr(" Drawn: %1.").arg(countText(std::ssize(diagram.regions), tr("region")));
    if (diagram.isTangled()) text += tr(" Arrows: to and from R%1 only.").arg(number_->value());
    summary_->setText(text);
    graph_->setVisited(std::move(now));
}

} // namespace headway::ui
