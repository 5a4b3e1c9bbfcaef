#include "widgets/graph/marks.h"

#include <unordered_map>

#include "core/dynamics/orbit.h"
#include "core/model/edits.h"
#include "core/model/system.h"
#include "widgets/document/analysis.h"
#include "widgets/document/document.h"
#include "widgets/document/highlights.h"
#include "widgets/document/playback.h"
#include "widgets/document/selection.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

void flag(std::vector<Mark>& marks, std::vector<int>& noted, const std::vector<int>& ids, bool Mark::*which) {
    constexpr std::size_t mostNoted = 1'000;
    for (const int id : ids) {
        if (id < 0 || id >= std::ssize(marks)) continue;
        marks[id].*which = true;
        if (ids.size() <= mostNoted) noted.push_back(id);
    }
}

void flagEvents(Marks& marks, const std::vector<EventId>& events, bool Mark::*which) {
    flag(marks.events, marks.notedEvents, events, which);
}

bool flagArcs(Marks& marks, const std::vector<ArcId>& arcs, bool Mark::*which) {
    flag(marks.arcs, marks.notedArcs, arcs, which);
    return !arcs.empty();
}

void markSelection(Marks& marks, const Model& model, const Selection& selection) {
    flagEvents(marks, selection.events(), &Mark::selected);
    flagArcs(marks, selection.arcs(), &Mark::selected);
    if (selection.events().size() != 1) return;
    const EventId event = selection.events().front();
    flagArcs(marks, arcsAt(model, event), &Mark::attached);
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
    flagEvents(marks, highlight.events, &Mark::pointedOut);
    marks.pointsOutArcs = flagArcs(marks, highlight.arcs, &Mark::pointedOut);
    marks.isProblem = highlight.tone == Highlight::Tone::Problem;
    if (!highlight.labels.empty()) {
        std::unordered_map<EventId, QString> labels;
        std::vector<EventId> labelled;
        for (const auto& [event, text] : highlight.labels) {
            labels[event] = text;
            labelled.push_back(event);
        }
        flagEvents(marks, labelled, &Mark::pointedOut);
        marks.badge = [labels = std::move(labels), time = std::move(marks.badge)](EventId event) {
            const auto found = labels.find(event);
            return found != labels.end() ? found->second : time ? time(event) : QString();
        };
    }
    if (marks.pointsOutArcs) {
        // Two sets of strong arcs would be read as one.
        for (Mark& mark : marks.arcs) mark.deciding = false;
        marks.hasDeciding = false;
    }
    marks.caption = highlight.caption + (marks.caption.isEmpty() ? "" : " · " + marks.caption);
}

} // namespace

Marks marksOf(Document& document, MarkOptions options) {
    const Model& model = document.model();
    Marks marks{.events = std::vector<Mark>(model.events.size()),
                .arcs = std::vector<Mark>(model.arcs.size())};
    if (const auto system = document.analysis().system())
        marks.hasCritical = flagArcs(marks, system->spectrum().criticalArcs, &Mark::critical);
    if (options.selection) markSelection(marks, model, document.selection());
    if (options.times) markStep(marks, model, document.playback());
    markHighlight(marks, document.highlights().current());
    return marks;
}

} // namespace headway::ui
