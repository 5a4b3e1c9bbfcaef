#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <unordered_set>

#include <fmt/core.h>

#include "core/base/limits.h"
#include "core/io/dot.h"
#include "core/io/dot_lexer.h"
#include "core/io/escape.h"
#include "core/io/model_builder.h"
#include "core/io/number_text.h"
#include "core/io/text.h"

namespace headway {

namespace {

/// Only those that mean something to us. Values are shared, since defaults pass to every edge and subgraph.
using Attributes = std::map<std::string_view, std::shared_ptr<const DotToken>>;

constexpr std::string_view knownAttributes[] = {
    "time", "label",   "xlabel",    "weight", "len",   "tokens", "dir",   "style",      "line", "color",
    "pos",  "station", "scheduled", "unit",   "notes", "period", "specs", "inputscale", "bb"};

const DotToken* valueOf(const Attributes& attributes, std::string_view key) {
    const auto found = attributes.find(key);
    return found == attributes.end() ? nullptr : found->second.get();
}

std::string textOf(const Attributes& attributes, std::string_view key) {
    const DotToken* value = valueOf(attributes, key);
    return value ? value->text : std::string();
}

/// "x,y", in which y grows upwards.
std::optional<Position> positionOf(std::string_view text) {
    Position position;
    const char* end = text.data() + text.size();
    const auto x = std::from_chars(text.data(), end, position.x);
    if (x.ec != std::errc() || x.ptr == end || *x.ptr != ',') return std::nullopt;
    if (std::from_chars(trimmedStart({x.ptr + 1, end}).data(), end, position.y).ec != std::errc())
        return std::nullopt;
    const bool drawable = std::abs(position.x) < 1e100 && std::abs(position.y) < 1e100;
    return drawable ? std::optional(Position{position.x, 0 - position.y}) : std::nullopt;
}

class DotReader {
public:
    DotReader(std::string_view text, const std::string& fileName, const Task& task)
        : text_(text), fileName_(fileName), task_(task), in_(text, fileName) {}

    LoadedModel read() && {
        try {
            graph();
        } catch (const InputError& error) {
            if (error.diagnostic().place.line > 0) throw;
            in_.fail(in_.token().offset, error.diagnostic().cause);
        }
        model_.title = textOf(graph_, "label");
        model_.notes = textOf(graph_, "notes");
        model_.specs = textOf(graph_, "specs");
        if (const DotToken* unit = valueOf(graph_, "unit")) model_.unit = unit->text;
        if (const DotToken* period = valueOf(graph_, "period")) model_.period = number(*period).value();
        useLabels();
        scalePositions();
        return std::move(loaded_);
    }

private:
    [[noreturn]] void unexpected(std::string_view wanted) const {
        const DotToken& token = in_.token();
        in_.fail(token.offset,
                 fmt::format("expected {}, but found {}", wanted,
                             token.kind == DotToken::Kind::End ? "the end of the file" : cited(token.text)));
    }

    DotToken id(std::string_view wanted) {
        if (!in_.token().isId()) unexpected(wanted);
        return in_.advance();
    }

    void graph() {
        if ((strict_ = in_.token().isKeyword("strict"))) in_.advance();
        if (in_.token().isKeyword("graph"))
            throw InputError(
                "an undirected graph does not say who waits for whom. Write `digraph` and `->`, with "
                "`dir=both` on an edge that runs both ways");
        if (!in_.token().isKeyword("digraph")) unexpected("`digraph`");
        in_.advance();
        if (in_.token().isId()) in_.advance();
        // Growing the list step by step would need twice the memory.
        model_.arcs.reserve(std::min<std::ptrdiff_t>(std::ranges::count(text_, '>'), limits::arcs));
        block({}, 0);
        in_.accept(";");
        if (in_.token().kind != DotToken::Kind::End) unexpected("the end of the file after one graph");
    }

    /// Returns the nodes that a subgraph names.
    std::vector<EventId> block(Attributes edgeDefaults, int depth) {
        if (depth > limits::nesting)
            throw InputError(fmt::format("this is nested past the limit of {}", limits::nesting));
        if (!in_.accept("{")) unexpected("{");
        std::vector<EventId> members;
        while (!in_.accept("}")) {
            task_.poll();
            if (in_.accept(";") || in_.accept(",")) continue;
            statement(edgeDefaults, members, depth);
            if (depth == 0) members.clear();
        }
        std::ranges::sort(members);
        members.erase(std::ranges::unique(members).begin(), members.end());
        return members;
    }

    void attribute(const DotToken& key, Attributes& attributes) {
        DotToken value = id("a value");
        const auto* known = std::ranges::find(knownAttributes, lowered(key.text));
        if (known != std::end(knownAttributes))
            attributes[*known] = std::make_shared<DotToken>(std::move(value));
    }

    void attributeLists(Attributes& attributes) {
        while (in_.accept("[")) {
            while (!in_.accept("]")) {
                const DotToken key = id("an attribute or ]");
                if (!in_.accept("=")) unexpected("= (put quotes around a value such as \"5,5\" or \"11/2\")");
                attribute(key, attributes);
                if (!in_.accept(",")) in_.accept(";");
            }
        }
    }

    EventId node(const DotToken& name) {
        while (in_.accept(":")) id("a port");
        return events_.findOrAdd(name.text);
    }

    std::vector<EventId> end(std::optional<DotToken> name, const Attributes& edgeDefaults, int depth) {
        if (!name && in_.token().isKeyword("subgraph")) {
            in_.advance();
            if (in_.token().isId()) in_.advance();
            return block(edgeDefaults, depth + 1);
        }
        if (!name && in_.token().is("{")) return block(edgeDefaults, depth + 1);
        std::vector<EventId> nodes{node(name ? *name : id("a node or }"))};
        while (in_.accept(",") && in_.token().isId()) nodes.push_back(node(in_.advance()));
        return nodes;
    }

    void statement(Attributes& edgeDefaults, std::vector<EventId>& members, int depth) {
        const std::size_t offset = in_.token().offset;
        Attributes attributes;
        Attributes& ofGraph = depth == 0 ? graph_ : attributes;
        std::optional<DotToken> first;
        if (in_.token().isId() && !in_.token().isKeyword("subgraph")) {
            first = in_.advance();
            if (first->isKeyword("edge")) return attributeLists(edgeDefaults);
            if (first->isKeyword("node")) return attributeLists(attributes);
            if (first->isKeyword("graph")) return attributeLists(ofGraph);
            if (in_.accept("=")) return attribute(*first, ofGraph);
        }
        std::vector<std::vector<EventId>> ends{end(first, edgeDefaults, depth)};
        std::int64_t edges = 0;
        while (in_.accept("->")) {
            ends.push_back(end({}, edgeDefaults, depth));
            checkArcCount(model_.arcCount() +
                          (edges += std::ssize(ends.back()) * std::ssize(ends[ends.size() - 2])));
        }
        if (in_.token().is("--")) unexpected("->");
        if (ends.size() > 1) attributes = edgeDefaults;
        attributeLists(attributes);
        for (const auto& nodes : ends) members.insert(members.end(), nodes.begin(), nodes.end());
        if (ends.size() > 1) return addEdges(ends, attributes, offset);
        if (first)
            for (const EventId event : ends.front()) describe(event, attributes);
    }

    Time number(const DotToken& value) const {
        try {
            return NumberReader().read(value.text);
        } catch (const InputError& error) {
            in_.fail(value.offset, error.diagnostic().cause);
        }
    }

    /// A label may have its unit after it: "5 min".
    Time labelTime(DotToken label) {
        const std::string_view text = trimmed(label.text);
        const std::size_t split = text.find_last_not_of("abcdefghijklmnopqrstuvwxyz") + 1;
        std::string unit = isClockTime(text) ? "s" : "";
        if (split < text.size() && !isEpsilon(text) && looksNumeric(trimmed(text.substr(0, split)))) {
            unit = text.substr(split);
            label.text = std::string(text.substr(0, split));
        }
        if (!unit.empty() && !model_.unit.empty() && unit != model_.unit)
            in_.fail(label.offset, fmt::format("this time is in {}, but others are in {}. Use one unit",
                                               cited(unit), cited(model_.unit)));
        if (!unit.empty()) model_.unit = unit;
        return number(label);
    }

    std::optional<Time> timeOf(const Attributes& attributes) {
        if (const DotToken* time = valueOf(attributes, "time")) return labelTime(*time);
        const DotToken* label = valueOf(attributes, attributes.contains("label") ? "label" : "xlabel");
        const DotToken* weight = valueOf(attributes, attributes.contains("weight") ? "weight" : "len");
        if (label && trimmed(label->text).empty()) label = nullptr;
        if (!label) return weight ? std::optional(number(*weight)) : std::nullopt;
        if (weight && trimmed(label->text).find_first_of("0123456789") > 3 && !isEpsilon(label->text))
            return number(*weight);
        const Time time = labelTime(*label);
        if (weight && number(*weight) != time && loaded_.warnings.empty())
            loaded_.warnings.push_back(
                {placeIn(text_, weight->offset, fileName_),
                 "where an edge's label and weight differ, the label is read as its time"});
        return time;
    }

    LineId lineOf(const Attributes& attributes) {
        const DotToken* name = valueOf(attributes, "line");
        if (!name) return noLine;
        const LineId line = lines_.findOrAdd(name->text);
        if (const auto colour = colourOf(textOf(attributes, "color"))) model_.lines[line].colour = colour;
        return line;
    }

    void addArc(Arc arc) {
        checkArcCount(model_.arcCount() + 1);
        // A strict graph has no parallel edges: the later one counts.
        const ArcId place = strict_
                                ? arcBetween_.try_emplace({arc.from, arc.to}, model_.arcCount()).first->second
                                : model_.arcCount();
        (place == model_.arcCount() ? model_.arcs.emplace_back() : model_.arcs[place]) = std::move(arc);
    }

    void addEdges(const std::vector<std::vector<EventId>>& ends, const Attributes& attributes,
                  std::size_t offset) {
        const auto time = timeOf(attributes);
        // An invisible edge only steers the layout.
        if (!time && textOf(attributes, "style").starts_with("invis")) return;
        if (!time) in_.fail(offset, "this edge has no time. Give it one as in [label=5]");
        if (!time->isFinite()) return;
        Arc arc{.time = time->value(), .line = lineOf(attributes)};
        if (const DotToken* tokens = valueOf(attributes, "tokens")) arc.tokens = tokensOf(number(*tokens));
        const std::string direction = textOf(attributes, "dir");
        if (direction == "none")
            in_.fail(offset,
                     "an edge with dir=none does not say who waits for whom. Write dir=forward or dir=both");
        for (std::size_t i = 1; i < ends.size(); ++i) {
            for (const EventId from : ends[i - 1]) {
                for (const EventId to : ends[i]) {
                    std::tie(arc.from, arc.to) = std::pair(from, to);
                    if (direction != "back") addArc(arc);
                    std::swap(arc.from, arc.to);
                    if (direction == "back" || (direction == "both" && from != to)) addArc(arc);
                }
            }
        }
    }

    void describe(EventId id, const Attributes& attributes) {
        Event& event = model_.events[id];
        if (const auto position = positionOf(textOf(attributes, "pos"))) event.position = position;
        if (const DotToken* scheduled = valueOf(attributes, "scheduled"))
            event.scheduled = number(*scheduled).value();
        if (const DotToken* station = valueOf(attributes, "station")) event.station = station->text;
        if (const LineId line = lineOf(attributes); line != noLine) event.line = line;
        const std::string label(trimmed(onOneLine(textOf(attributes, "label"))));
        if (!label.empty() && label != "\\N") labels_[id] = label;
    }

    /// A label is the name that people see, if no two are the same.
    void useLabels() {
        if (labels_.empty()) return;
        std::vector<std::string> names = model_.names();
        for (const auto& [event, label] : labels_) names[event] = label;
        if (std::unordered_set(names.begin(), names.end()).size() < names.size()) {
            loaded_.warnings.push_back(
                {{fileName_}, "some nodes share a label, so events are named by their identifiers"});
            return;
        }
        for (const auto& [event, label] : labels_) model_.events[event].name = label;
    }

    /// Graphviz writes positions in points, but people give them in inches.
    void scalePositions() {
        const auto isSmall = [](const Event& e) {
            return !e.position || std::hypot(e.position->x, e.position->y) < 50;
        };
        if (graph_.contains("inputscale") || graph_.contains("bb") ||
            !std::ranges::all_of(model_.events, isSmall))
            return;
        for (Event& event : model_.events)
            if (event.position) event.position = {event.position->x * 72, event.position->y * 72};
    }

    std::string_view text_;
    const std::string& fileName_;
    const Task& task_;
    DotLexer in_;
    LoadedModel loaded_{.kind = FileKind::Dot, .description = "a Graphviz graph"};
    Model& model_ = loaded_.model;
    EventIndex events_{model_};
    LineIndex lines_{model_};
    Attributes graph_;
    std::map<EventId, std::string> labels_;
    bool strict_ = false;
    std::map<std::pair<EventId, EventId>, ArcId> arcBetween_;
};

} // namespace

bool isDot(std::string_view text) {
    try {
        DotLexer in(text.substr(0, 1 << 20), {});
        if (in.token().isKeyword("strict")) in.advance();
        if (!in.token().isKeyword("digraph") && !in.token().isKeyword("graph")) return false;
        in.advance();
        if (in.token().isId()) in.advance();
        return in.token().is("{");
    } catch (const InputError&) {
        return false;
    }
}

LoadedModel readDot(std::string_view text, const std::string& fileName, const Task& task) {
    return DotReader(text, fileName, task).read();
}

} // namespace headway
