#include "core/io/model_parser.h"

#include <algorithm>
#include <charconv>
#include <set>

#include <fmt/core.h>

#include "core/io/matrix_text.h"
#include "core/io/model_builder.h"
#include "core/io/number_text.h"
#include "core/io/text.h"
#include "core/io/toml_reader.h"

namespace headway {

namespace {

using Kind = TomlValue::Kind;

constexpr std::size_t mostWarnings = 10;

template <class Number, class... Base>
std::optional<Number> wholly(std::string_view text, Base... base) {
    Number number{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number, base...);
    return error == std::errc() && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

/// The comment lines with which a file begins.
std::string openingComment(std::string_view text) {
    std::string comment;
    for (text = trimmedStart(text); text.starts_with('#');) {
        const std::string_view line = text.substr(0, text.find('\n'));
        comment.append(line) += '\n';
        text = trimmedStart(text.substr(line.size()));
    }
    return comment;
}

class ModelParser {
public:
    ModelParser(std::string_view text, const std::string& fileName, const Task& task)
        : text_(text), task_(task), toml_(text, fileName, task) {
        loaded_.specPlaces.file = fileName;
    }

    LoadedModel parse() && {
        TomlValue root = document();
        model_.title = optionalText(root, "title");
        model_.unit = optionalText(root, "unit");
        model_.notes = optionalText(root, "notes");
        if (const auto period = root.take("period")) model_.period = number(*period);
        if (const auto specs = root.take("specs")) model_.specs = text(*specs, &loaded_.specPlaces);
        if (const auto lines = root.take("lines")) forEach(*lines, &ModelParser::readLine);
        const auto events = root.take("events");
        declared_ = events.has_value();
        if (events) {
            makeRoom(*events, model_.events, checkEventCount);
            forEach(*events, &ModelParser::readEvent);
        }
        readDynamics(root);
        const std::string otherSettings = readSettings(root);
        warnOfUnknown(root);
        // [check] comes last, so that the writer can add the settings to it.
        model_.unknownKeys = openingComment(text_) + toml_.documentText(root) + otherSettings;
        return std::move(loaded_);
    }

private:
    /// A newer format may have a syntax that we cannot read, so its number is looked at first.
    TomlValue document() const {
        TomlValue root;
        try {
            toml_.readDocument(root);
        } catch (const InputError&) {
            const auto format = root.take("format");
            if (format && !format->source.empty()) checkFormat(*format);
            throw;
        }
        const auto format = root.take("format");
        if (!format) toml_.fail(0, fmt::format("a model file begins with `format = {}`", modelFormat));
        checkFormat(*format);
        return root;
    }

    void checkFormat(const TomlValue& format) const {
        const Rational version = number(format);
        if (version > modelFormat)
            toml_.fail(format.at, fmt::format("this file is in format {}, from a newer Headway; this version "
                                              "reads format {}",
                                              version.toDecimal(), modelFormat));
        if (version != modelFormat)
            toml_.fail(format.at, fmt::format("there is no format {}: write `format = {}`",
                                              version.toDecimal(), modelFormat));
    }

    /// Gives a place to errors that have none.
    template <class Work>
    auto at(const TomlValue& value, Work work) const -> decltype(work()) {
        try {
            return work();
        } catch (const InputError& error) {
            if (error.diagnostic().place.line > 0) throw;
            toml_.fail(value.at, error.diagnostic().cause);
        }
    }

    void forEach(const TomlValue& list, void (ModelParser::*read)(TomlValue&)) {
        if (list.kind != Kind::Array && list.kind != Kind::TableArray)
            toml_.fail(list.at, "expected a list in [ ]");
        toml_.forEach(list, [&](TomlValue& element) { at(element, [&] { (this->*read)(element); }); });
    }

    /// A list that is too long is refused before it is read, and one that grew step by step would need twice
    /// the memory.
    template <class Entry>
    void makeRoom(const TomlValue& list, std::vector<Entry>& entries, void (*check)(std::int64_t)) const {
        at(list, [&] { check(list.length); });
        entries.reserve(list.length + std::min<std::size_t>(list.headers.size(), limits::arcs));
    }

    std::string text(const TomlValue& value, StringPlaces* places = nullptr) const {
        if (value.kind != Kind::String) toml_.fail(value.at, "expected text in quotes");
        return toml_.contents(value, places);
    }

    std::string optionalText(TomlValue& table, std::string_view key) const {
        const auto value = table.take(key);
        return value ? text(*value) : std::string();
    }

    TomlValue required(TomlValue& table, std::string_view key, std::string_view owner) const {
        if (auto value = table.take(key)) return std::move(*value);
        toml_.fail(table.at, fmt::format("this {} has no `{}`", owner, key));
    }

    std::string digits(const TomlValue& value) const {
        if (value.kind == Kind::String) return toml_.contents(value);
        if (value.kind != Kind::Bare) toml_.fail(value.at, "expected a number");
        std::string bare(value.source);
        std::erase(bare, '_');
        return bare;
    }

    Time time(const TomlValue& value) const {
        return at(value, [&]() -> Time {
            const std::string written = digits(value);
            for (const auto& [prefix, base] : {std::pair("0x", 16), std::pair("0o", 8), std::pair("0b", 2)})
                if (written.starts_with(prefix))
                    if (const auto whole = wholly<std::uint64_t>(written.substr(2), base)) return *whole;
            if (trimmed(written).empty() || written.ends_with("nan")) throw InputError("expected a number");
            const Time read = NumberReader().read(written);
            return isClockTime(written) ? inUnit(read.value(), model_.unit) : read;
        });
    }

    Rational number(const TomlValue& value) const {
        const Time read = time(value);
        if (!read.isFinite()) toml_.fail(value.at, "expected a number");
        return read.value();
    }

    /// To the nearest double, so that what was written comes back bit for bit.
    double real(const TomlValue& value) const {
        const double rough = number(value).toDouble();
        const std::string written = digits(value);
        return wholly<double>(std::string_view(written).substr(written.starts_with('+'))).value_or(rough);
    }

    void warn(std::size_t offset, const std::string& cause) {
        if (warned_.size() < mostWarnings && warned_.insert(cause).second)
            loaded_.warnings.push_back({toml_.place(offset), cause});
    }

    /// A mistyped `tokens` would change every answer, so unknown keys do not pass in silence.
    void warnOfUnknown(const TomlValue& table) {
        for (const auto& [key, value] : table.keys)
            warn(value.keyAt,
                 "the key " + cited(key) + " means nothing to this version; it is kept as it is");
    }

    UnknownKeys rest(const TomlValue& table, std::string_view separator = ", ") {
        warnOfUnknown(table);
        return toml_.pairsText(table, separator);
    }

    LineId lineOf(TomlValue& table) {
        const auto name = table.take("line");
        return name ? lines_.findOrAdd(text(*name)) : noLine;
    }

    std::string nameOf(TomlValue& entry, std::string_view owner) const {
        return text(entry.kind == Kind::Table ? required(entry, "name", owner) : entry);
    }

    void readLine(TomlValue& entry) {
        const std::string name = nameOf(entry, "line");
        if (lines_.contains(name)) throw InputError("two lines are named " + cited(name));
        Line& line = model_.lines[lines_.findOrAdd(name)];
        if (const auto colour = entry.take("colour")) {
            line.colour = colourOf(text(*colour));
            if (!line.colour) toml_.fail(colour->at, "a colour is written like \"#0098D4\"");
        }
        line.unknownKeys = rest(entry);
    }

    void readEvent(TomlValue& entry) {
        Event& event = events_.add(nameOf(entry, "event"));
        if (entry.keys.contains("x") || entry.keys.contains("y"))
            event.position = {real(required(entry, "x", "event")), real(required(entry, "y", "event"))};
        if (const auto scheduled = entry.take("scheduled")) event.scheduled = number(*scheduled);
        event.station = optionalText(entry, "station");
        event.line = lineOf(entry);
        event.unknownKeys = rest(entry);
    }

    EventId end(TomlValue& arc, std::string_view key) {
        const TomlValue value = required(arc, key, "arc");
        const std::string name = text(value);
        if (!declared_) return events_.findOrAdd(name);
        if (const auto event = events_.find(name)) return *event;
        toml_.fail(value.at, cited(name) + " is not among the events");
    }

    void readArc(TomlValue& entry) {
        if (entry.kind != Kind::Table)
            throw InputError(R"(an arc is written like { from = "A", to = "B", time = 5 })");
        Arc arc{.from = end(entry, "from"), .to = end(entry, "to")};
        const Time length = time(required(entry, "time", "arc"));
        if (!length.isFinite()) return warn(entry.at, "an arc whose time is ε is no arc, and is left out");
        arc.time = length.value();
        if (const auto tokens = entry.take("tokens"))
            arc.tokens = at(*tokens, [&] { return tokensOf(time(*tokens)); });
        arc.line = lineOf(entry);
        arc.unknownKeys = rest(entry);
        checkArcCount(model_.arcCount() + 1);
        model_.arcs.push_back(std::move(arc));
    }

    void readMatrix(const TomlValue& matrix) {
        StringPlaces places;
        const std::string rows = text(matrix, &places);
        MatrixBlock block;
        try {
            block = readMatrixRows(rows, task_);
        } catch (const InputError& error) {
            const Diagnostic& inRows = error.diagnostic();
            throw InputError(
                {inRows.place.line > 0 ? places.inFile(inRows.place) : toml_.place(matrix.at), inRows.cause});
        }
        if (block.rows != block.columns)
            throw InputError(
                fmt::format("the matrix must be square, but is {} × {}", block.rows, block.columns));
        if (declared_ && block.rows != model_.eventCount())
            throw InputError(fmt::format("the matrix is {0} × {0}, but `events` names {1}", block.rows,
                                         model_.eventCount()));
        while (model_.eventCount() < block.rows) events_.add(defaultEventName(model_.eventCount()));
        model_.arcs.reserve(block.entries.size());
        for (const MatrixBlock::Entry& entry : block.entries)
            model_.arcs.push_back({.from = entry.column,
                                   .to = entry.row,
                                   .time = block.inSeconds ? inUnit(entry.value, model_.unit) : entry.value});
    }

    void readDynamics(TomlValue& root) {
        const auto arcs = root.take("arcs");
        const auto matrix = root.take("matrix");
        if (arcs && matrix) toml_.fail(matrix->keyAt, "a model has `arcs` or a `matrix`, not both");
        if (arcs) {
            makeRoom(*arcs, model_.arcs, checkArcCount);
            forEach(*arcs, &ModelParser::readArc);
        }
        if (matrix) at(*matrix, [&] { readMatrix(*matrix); });
    }

    template <class Engine>
    void readEngine(TomlValue& check, std::string_view key, std::optional<Engine> (*named)(std::string_view),
                    Engine& engine) const {
        const auto value = check.take(key);
        if (!value) return;
        const auto known = named(text(*value));
        if (!known) toml_.fail(value->at, "there is no engine named " + cited(text(*value)) + ". Try “auto”");
        engine = *known;
    }

    /// Returns a [check] table of the keys that are left, if any are.
    UnknownKeys readSettings(TomlValue& root) {
        auto check = root.take("check");
        if (!check) return {};
        if (check->kind != Kind::Table) toml_.fail(check->at, "expected a table of settings");
        CheckSettings& settings = model_.settings;
        readEngine(*check, "engine", checkEngineNamed, settings.engine);
        readEngine(*check, "transient_engine", transientEngineNamed, settings.transientEngine);
        if (const auto timeout = check->take("timeout")) {
            settings.timeout = Seconds(real(*timeout));
            if (settings.timeout.count() < 0) toml_.fail(timeout->at, "a timeout cannot be negative");
        }
        if (const auto bound = check->take("max_bound")) {
            settings.maxBound = number(*bound).toInt64().value_or(-1);
            if (settings.maxBound < 0) toml_.fail(bound->at, "max_bound must be a whole number, 0 or more");
        }
        return check->keys.empty() ? "" : "\n[check]\n" + rest(*check, "\n") + '\n';
    }

    std::string_view text_;
    const Task& task_;
    TomlReader toml_;
    LoadedModel loaded_;
    Model& model_ = loaded_.model;
    EventIndex events_{model_};
    /// Whether the file lists its events. If not, the arcs or the matrix make them.
    bool declared_ = false;
    LineIndex lines_{model_};
    std::set<std::string> warned_;
};

} // namespace

LoadedModel parseModelText(std::string_view text, const std::string& fileName, const Task& task) {
    return ModelParser(text, fileName, task).parse();
}

} // namespace headway
