#pragma once

#include <QString>
#include <functional>
#include <vector>

#include "core/model/model.h"

namespace headway::ui {

class Document;

/// Why an event or an arc stands out.
struct Mark {
    bool selected = false;
    bool critical = false;
    /// By the document's highlight.
    bool pointedOut = false;
    /// An arc that set its event's time at the present step.
    bool deciding = false;
    /// An arc of a selected event.
    bool attached = false;
};

/// What the rest of the workbench has to say about the graph.
struct Marks {
    std::vector<Mark> events;
    std::vector<Mark> arcs;
    /// Those with a mark, which are drawn even where there are too many to draw all. Long lists are left out.
    std::vector<EventId> notedEvents;
    std::vector<ArcId> notedArcs;
    /// The text beside an event, if it has one. Null if none has.
    std::function<QString(EventId)> badge;
    QString caption;
    /// Whether what is pointed out is a fault.
    bool isProblem = false;
    bool hasCritical = false;
    bool pointsOutArcs = false;
    bool hasDeciding = false;
};

struct MarkOptions {
    bool selection = true;
    bool times = false;
};

Marks marksOf(Document& document, MarkOptions options);

} // namespace headway::ui
