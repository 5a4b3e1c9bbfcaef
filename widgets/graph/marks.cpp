#include "widgets/graph/marks.h"

#include <unordered_map>

#include "core/dynamics/orbit.h"
#include "core/model/system.h"
#include "widgets/document/analysis.h"
#include "widgets/document/document.h"
#include "widgets/document/highlights.h"
#include "widgets/document/playback.h"
#include "widgets/document/selection.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

bool flag(std::vector<Mark>& marks, const std::vector<int>& ids, bool Mark::*which) {
    for (const int id : ids)
        if (id >= 0 && id < std::ssize(marks)) marks[id].*which = true;
    return !ids.empty();
}

void markSelection(Marks& marks, const Model& model, const Selection& selection) {
    flag(marks.events, selection.events(), &Mark::selected);
    flag(marks.arcs, selection.arcs(), &Mark::selected);
    if (selection.events().size() != 1) return;
    const EventId event = selection.events().front();
    for (ArcId a = 0; a < model.arcCount(); ++a)
        marks.arcs[a].attached = model.arcs[a].from == event || model.arcs[a].to == event;
}

void markStep(Marks& marks, const Model& model, const Playback& playback) {
    const std::shared_ptr<const Orbit> orbit = playback.orbit();
    if (!orbit) return;
    const Step step = playback.step();
    for (EventId event = 0; event < model.eventCount(); ++event) {
        if (const std::optional<ArcId> arc = orbit->decidingArc(event, step)) {
            marks.arcs[*arc].deciding = true;
            marks.hasDeciding = true;
        }
    }
    // On a railway, most platforms have no time at first, and a row of ε would hide those that have.
    marks.badge = [orbit, step](EventId event) {
        const Time time = orbit->time(event, step);
        return time.isFinite() || orbit->system().events() <= 20 ? timeText(time) : QString();
    };
    marks.caption = QObject::tr("Times at step %1").arg(step);
    if (!model.unit.empty()) marks.caption += QObject::tr(", in %1").arg(qt(model.unit));
}

void markHighlight(Marks& marks, const Highlight& highlight) {
    if (highlight.caption.isEmpty()) return;
    flag(marks.events, highlight.events, &Mark::pointedOut);
    marks.pointsOutArcs = flag(marks.arcs, highlight.arcs, &Mark::pointedOut);
    marks.isProblem = highlight.tone == Highlight::Tone::Problem;
    if (!highlight.labels.empty()) {
        std::unordered_map<EventId, QString> labels;
        for (const auto& [event, text] : highlight.labels) labels[event] = text;
        marks.badge = [labels = std::move(labels)](EventId event) {
            const auto found = labels.find(event);
            return found == labels.end() ? QString() : found->second;
        };
        // Two stories at once would be read as one.
        for (Mark& mark : marks.arcs) mark.deciding = false;
        marks.hasDeciding = false;
        marks.caption.clear();
    }
    marks.caption = highlight.caption + (marks.caption.isEmpty() ? "" : " · " + marks.caption);
}

} // namespace

Marks marksOf(Document& document, MarkOptions options) {
    const Model& model = document.model();
    Marks marks{.events = std::vector<Mark>(model.events.size()),
                .arcs = std::vector<Mark>(model.arcs.size())};
    if (const auto system = document.analysis().system())
        marks.hasCritical = flag(marks.arcs, system->spectrum().criticalArcs, &Mark::critical);
    if (options.selection) markSelection(marks, model, document.selection());
    if (options.times) markStep(marks, model, document.playback());
    markHighlight(marks, document.highlights().current());
    return marks;
}

} // namespace headway::ui
