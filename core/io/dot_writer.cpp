#include <fmt/core.h>

#include "core/io/dot.h"
#include "core/io/escape.h"

namespace headway {

namespace {

/// `a="1", b="2"`
class AttributeList {
public:
    /// Nothing is written for an empty value.
    void add(std::string_view key, std::string_view value) {
        if (!value.empty()) text_ += fmt::format("{}{}={}", text_.empty() ? "" : ", ", key, escapeDot(value));
    }

    void addLine(const Model& model, LineId id) {
        if (id == noLine) return;
        const Line& line = model.lines[id];
        add("line", line.name);
        if (line.colour) add("color", fmt::format("#{:06X}", *line.colour));
    }

    std::string after(const std::string& subject) const {
        return "  " + subject + (text_.empty() ? "" : " [" + text_ + ']') + ";\n";
    }

private:
    std::string text_;
};

std::string nodeText(const Model& model, const Event& event) {
    AttributeList attributes;
    if (event.position)
        attributes.add("pos", fmt::format("{},{}!", event.position->x, 0 - event.position->y));
    if (event.scheduled) attributes.add("scheduled", event.scheduled->toDecimal());
    attributes.add("station", event.station);
    attributes.addLine(model, event.line);
    return attributes.after(escapeDot(event.name));
}

std::string edgeText(const Model& model, const Arc& arc) {
    AttributeList attributes;
    const std::string time = arc.time.toDecimal();
    attributes.add("label", arc.tokens == 1 ? time : fmt::format("{} ({} tokens)", time, arc.tokens));
    if (arc.tokens != 1) {
        attributes.add("time", time);
        attributes.add("tokens", std::to_string(arc.tokens));
    }
    attributes.addLine(model, arc.line);
    return attributes.after(escapeDot(model.events[arc.from].name) + " -> " +
                            escapeDot(model.events[arc.to].name));
}

} // namespace

std::string dotText(const Model& model) {
    AttributeList graph;
    graph.add("inputscale", "72"); // Positions are in points.
    graph.add("label", model.title);
    graph.add("unit", model.unit);
    graph.add("notes", model.notes);
    if (model.period) graph.add("period", model.period->toDecimal());
    graph.add("specs", model.specs);
    std::string text = "digraph {\n" + graph.after("graph");
    for (const Event& event : model.events) text += nodeText(model, event);
    for (const Arc& arc : model.arcs) text += edgeText(model, arc);
    return text += "}\n";
}

} // namespace headway
