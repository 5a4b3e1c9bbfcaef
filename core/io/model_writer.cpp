#include <cmath>

#include <fmt/core.h>

#include "core/io/model_parser.h"
#include "core/io/toml_reader.h"

namespace headway {

namespace {

/// Quoted unless every TOML library would read it exactly.
std::string numberText(const Rational& number) {
    const std::string text = number.toDecimal();
    const bool bare = number.toInt64() || (text.size() <= 16 && text.find('/') == std::string::npos);
    return bare ? text : '"' + text + '"';
}

std::string prose(const std::string& text) {
    return text.find('\n') == std::string::npos ? tomlString(text) : tomlBlock(text);
}

std::string tail(const Model& model, LineId line, const UnknownKeys& unknown) {
    std::string text;
    if (line >= 0 && line < std::ssize(model.lines)) text = ", line = " + tomlString(model.lines[line].name);
    return unknown.empty() ? text : text + ", " + unknown;
}

/// Just the name, if there is no more to say.
std::string named(const std::string& name, const std::string& details) {
    return details.empty() ? tomlString(name) : "{ name = " + tomlString(name) + details + " }";
}

std::string entryText(const Model& model, const Line& line) {
    const std::string colour =
        line.colour ? fmt::format(", colour = \"#{:06X}\"", *line.colour & 0xffffff) : "";
    return named(line.name, colour + tail(model, noLine, line.unknownKeys));
}

std::string entryText(const Model& model, const Event& event) {
    std::string details;
    // fmt writes the shortest digits that read back as the same double.
    if (event.position && std::isfinite(event.position->x) && std::isfinite(event.position->y))
        details += fmt::format(", x = {}, y = {}", event.position->x, event.position->y);
    if (event.scheduled) details += ", scheduled = " + numberText(*event.scheduled);
    if (!event.station.empty()) details += ", station = " + tomlString(event.station);
    return named(event.name, details + tail(model, event.line, event.unknownKeys));
}

std::string entryText(const Model& model, const Arc& arc) {
    return fmt::format("{{ from = {}, to = {}, time = {}{}{} }}", tomlString(model.events.at(arc.from).name),
                       tomlString(model.events.at(arc.to).name), numberText(arc.time),
                       arc.tokens == 1 ? "" : fmt::format(", tokens = {}", arc.tokens),
                       tail(model, arc.line, arc.unknownKeys));
}

template <class Entry>
void appendList(std::string& text, std::string_view key, const Model& model,
                const std::vector<Entry>& entries) {
    text.append(key) += entries.empty() ? " = [" : " = [\n";
    for (const Entry& entry : entries) text.append("  ").append(entryText(model, entry)) += ",\n";
    text += "]\n";
}

std::string settingsText(const CheckSettings& settings) {
    const CheckSettings usual;
    std::string text;
    if (settings.engine != usual.engine) text += fmt::format("engine = \"{}\"\n", nameOf(settings.engine));
    if (settings.transientEngine != usual.transientEngine)
        text += fmt::format("transient_engine = \"{}\"\n", nameOf(settings.transientEngine));
    if (settings.timeout != usual.timeout) text += fmt::format("timeout = {}\n", settings.timeout.count());
    if (settings.maxBound != usual.maxBound) text += fmt::format("max_bound = {}\n", settings.maxBound);
    return text;
}

bool hasCheckTable(std::string_view keys) {
    TomlValue root;
    TomlReader(keys, {}).readDocument(root);
    return root.keys.contains("check");
}

} // namespace

std::string formatModelFile(const Model& model) {
    std::string_view unknown = model.unknownKeys;
    std::string text;
    while (unknown.starts_with('#')) {
        const std::string_view line = unknown.substr(0, unknown.find('\n'));
        text.append(line) += '\n';
        unknown.remove_prefix(std::min(line.size() + 1, unknown.size()));
    }

    text += fmt::format("format = {}\n", modelFormat);
    if (!model.title.empty()) text += "title = " + tomlString(model.title) + '\n';
    if (!model.unit.empty()) text += "unit = " + tomlString(model.unit) + '\n';
    if (!model.notes.empty()) text += "notes = " + prose(model.notes) + '\n';
    if (model.period) text += "period = " + numberText(*model.period) + '\n';
    if (!model.lines.empty()) appendList(text, "lines", model, model.lines);
    appendList(text, "events", model, model.events);
    appendList(text, "arcs", model, model.arcs);
    if (!model.specs.empty()) text += "specs = " + tomlBlock(model.specs) + '\n';

    text += unknown;
    if (!text.ends_with('\n')) text += '\n';
    const std::string settings = settingsText(model.settings);
    if (!settings.empty() && !hasCheckTable(unknown)) text += "\n[check]\n";
    return text += settings;
}

} // namespace headway
