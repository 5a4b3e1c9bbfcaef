#include "core/io/edge_list.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/io/delimited.h"
#include "core/io/escape.h"
#include "core/io/matrix_table.h"
#include "core/io/model_builder.h"
#include "core/io/number_text.h"

namespace headway {

namespace {

using Cells = std::span<const std::string>;
using Names = std::initializer_list<std::string_view>;

constexpr int mostTitleRows = 50;

struct Columns {
    int from = 0;
    int to = 1;
    int time = 2;
    std::optional<int> tokens;
    std::optional<int> line;
    /// The cells of the header; a row has no more.
    int count = 3;
    std::string unit;
    /// How many rows come before the arcs.
    int skipped = 0;
    bool headed = false;
    std::vector<Diagnostic> warnings;
};

/// "Time (min)" is "Time " and "min".
std::pair<std::string_view, std::string_view> splitUnit(std::string_view heading) {
    const std::size_t open = heading.find_first_of("([");
    if (open == std::string_view::npos || !(heading.ends_with(')') || heading.ends_with(']')))
        return {heading, {}};
    return {heading.substr(0, open), trimmed(heading.substr(open + 1, heading.size() - open - 2))};
}

class Header {
public:
    explicit Header(const TableRow& row) : row_(row) {
        if (row.cells.size() > 200) return;
        for (const std::string& cell : row.cells) keys_.push_back(columnKey(splitUnit(cell).first));
    }

    std::optional<int> find(Names names) const {
        for (const std::string_view name : names)
            if (const auto key = std::ranges::find(keys_, name); key != keys_.end())
                return key - keys_.begin();
        return std::nullopt;
    }

    /// Nothing if this row is not the header of an edge list.
    std::optional<Columns> columns() const {
        if (find({"tripid", "stopid", "routeid", "agencyname", "serviceid"}))
            fail(
                "this is a table of a GTFS feed. Give the feed's folder or zip to `headway-cli import`, or "
                "to File > Import");
        const auto from = find({"from", "source", "src", "origin", "tail", "fromevent", "fromnode",
                                "fromstation", "fromstop", "predecessor", "von", "start"});
        const auto to = find({"to", "target", "destination", "dest", "dst", "head", "toevent", "tonode",
                              "tostation", "tostop", "successor", "nach", "end", "ziel"});
        if (!from || !to) return std::nullopt;
        if (find({"direction", "dir", "bound"}))
            fail(
                "this is a link table of railway lines. Make a model of it with `headway-cli import`, or "
                "File > Import");
        const auto time = find({"time",    "duration", "runningtime", "traveltime", "runtime", "delay",
                                "seconds", "minutes",  "hours",       "secs",       "mins",    "times",
                                "timesec", "timemin",  "zeit",        "fahrzeit",   "dauer",   "weight",
                                "cost",    "value",    "length",      "label"});
        if (!time && find({"from", "source"}) && std::abs(*to - *from) == 1)
            fail("this list of arcs has no column for their times. Name that column `time`");
        if (!time) return std::nullopt;
        Columns found{*from,          *to,
                      *time,          find({"tokens", "trains", "token", "marking"}),
                      find({"line"}), static_cast<int>(keys_.size()),
                      unitOf(*time)};
        found.headed = true;
        for (int i = 0; i < found.count; ++i) {
            const bool used = i == from || i == to || i == time || i == found.tokens || i == found.line;
            if (used && std::ranges::count(keys_, keys_[i]) > 1)
                fail("two columns are named " + cited(row_.cells[i]));
            if (!used && !row_.cells[i].empty())
                found.warnings.push_back(
                    {row_.place(i), "the column " + cited(row_.cells[i]) + " is not used"});
        }
        return found;
    }

private:
    [[noreturn]] void fail(const std::string& cause) const { throw InputError({row_.place(-1), cause}); }

    std::string unitOf(int column) const {
        const std::string& key = keys_[column];
        if (key == "seconds" || key == "secs" || key == "timesec") return "s";
        if (key == "minutes" || key == "mins" || key == "timemin") return "min";
        return key == "hours" ? "h" : std::string(splitUnit(row_.cells[column]).second);
    }

    const TableRow& row_;
    std::vector<std::string> keys_;
};

bool isEmpty(Cells cells) {
    return std::ranges::all_of(cells, &std::string::empty);
}

/// Without a header, only two names and a number tell an arc from the row of a matrix.
std::optional<Columns> plainArc(Cells cells) {
    const int arrow = cells.size() > 1 && (cells[1] == "->" || cells[1] == "→");
    const int count = static_cast<int>(cells.size());
    const auto isName = [&](int i) { return !isEpsilon(cells[i]) && !looksNumeric(cells[i]); };
    if (count < 3 + arrow || count > 4 + arrow || !(arrow || (isName(0) && isName(1)))) return std::nullopt;
    if (!std::ranges::all_of(cells.subspan(2 + arrow), looksNumeric)) return std::nullopt;
    return Columns{0, 1 + arrow, 2 + arrow, 3 + arrow, {}, 4 + arrow};
}

std::optional<Columns> findColumns(std::string_view text, const std::string& fileName, char separator) {
    std::optional<Columns> headed;
    std::optional<Columns> plain;
    bool allPlain = true;
    int index = 0;
    delimitedRows(text, fileName, separator)([&](const TableRow& row) {
        ++index;
        if (isEmpty(row.cells)) return true;
        const Header header(row);
        // The events of a matrix may have any names.
        if (header.find({"tofrom", "fromto"})) return allPlain = false;
        if ((headed = header.columns())) headed->skipped = index;
        const auto arc = plainArc(row.cells);
        if (arc && !plain) (plain = arc)->skipped = index - 1;
        // Titles may stand above the arcs, but no row of a matrix.
        allPlain &= arc || (!plain && std::ranges::count_if(row.cells, looksNumeric) < 2);
        return !headed && index < mostTitleRows;
    });
    return headed ? headed : allPlain ? plain : std::nullopt;
}

class EdgeListReader {
public:
    EdgeListReader(Columns columns, char separator, const Task& task)
        : columns_(std::move(columns)), separator_(separator), task_(task), numbers_(separator) {}

    LoadedModel read(const TableRows& rows, const std::string& fileName) && {
        loaded_.warnings = columns_.warnings;
        model_.unit = columns_.unit;
        std::int64_t count = 0;
        forArcs(rows, [&] {
            numbers_.observe(cell(columns_.time));
            checkArcCount(count += !cell(columns_.time).empty());
        });
        model_.arcs.reserve(count);
        forArcs(rows, [&] { readArc(); });
        warnOfLookalikes(fileName);
        if (clockTimes_ && columns_.unit.empty()) {
            model_.unit = "s";
            if (plainNumber_) loaded_.warnings.push_back({*plainNumber_, secondsAssumed()});
        }
        loaded_.description = "an edge list " + separatorText(separator_, numbers_.hasDecimalComma());
        return std::move(loaded_);
    }

private:
    void forArcs(const TableRows& rows, const std::function<void()>& work) {
        int index = 0;
        rows([&](const TableRow& row) {
            if (index++ < columns_.skipped || isEmpty(row.cells)) return true;
            if (index % 256 == 0) task_.poll();
            row_ = &row;
            try {
                work();
            } catch (const InputError& error) {
                throw InputError({row.place(column_), error.diagnostic().cause});
            }
            return true;
        });
    }

    /// An error is blamed on the cell that was last asked for.
    std::string_view cell(std::optional<int> column) {
        column_ = column.value_or(-1);
        return column && *column < std::ssize(row_->cells) ? row_->cells[*column] : std::string_view();
    }

    EventId event(int column) {
        std::string_view name = withoutFormulaGuard(cell(column));
        if (!columns_.headed && name.ends_with(':')) name.remove_suffix(1); // A -> B: 5
        std::string key = canonical(name);
        if (const auto known = events_.find(key)) return *known;
        events_.add(std::move(key)).name = name;
        return model_.eventCount() - 1;
    }

    /// Nothing declares the events of a list, so a slip of the finger makes a new one.
    void warnOfLookalikes(const std::string& fileName) {
        std::unordered_map<std::string, const Event*> seen;
        for (const Event& event : model_.events) {
            const auto [first, fresh] = seen.try_emplace(lowered(event.name), &event);
            if (fresh) continue;
            return loaded_.warnings.push_back(
                {{fileName},
                 fmt::format("{} and {} differ only in case, and are read as two events",
                             cited(first->second->name), cited(event.name))});
        }
    }

    Time time() {
        const std::string_view written = cell(columns_.time);
        Time read = numbers_.read(written);
        if (isClockTime(written)) {
            clockTimes_ = true;
            return inUnit(read.value(), columns_.unit);
        }
        if (!plainNumber_ && read.value() != 0) plainNumber_ = row_->place(columns_.time);
        return read;
    }

    void readArc() {
        const Cells cells = row_->cells;
        if (std::ssize(cells) > columns_.count && !isEmpty(cells.subspan(columns_.count))) {
            column_ = columns_.count;
            throw InputError(
                "this row has more cells than there are columns. Put quotes around a cell that has a "
                "separator in it");
        }
        const EventId from = event(columns_.from);
        // Above the arcs, a name by itself is an event, which may have none.
        if (cell(columns_.to).empty() && cell(columns_.time).empty() && model_.arcs.empty()) return;
        Arc arc{.from = from, .to = event(columns_.to)};
        if (std::ssize(cells) <= columns_.time) throw InputError("this row has no time");
        const Time length = time();
        if (!length.isFinite()) {
            if (!std::exchange(timeless_, true))
                loaded_.warnings.push_back(
                    {row_->place(columns_.time), "a row without a time, like this one, makes no arc"});
            return;
        }
        arc.time = length.value();
        if (const auto tokens = cell(columns_.tokens); !tokens.empty())
            arc.tokens = tokensOf(numbers_.read(tokens));
        if (const auto line = cell(columns_.line); !line.empty())
            arc.line = lines_.findOrAdd(std::string(withoutFormulaGuard(line)));
        if (!columns_.headed && arc.tokens != 1 && !std::exchange(unheadedTokens_, true))
            loaded_.warnings.push_back(
                {row_->place(*columns_.tokens), "without a header, the last number is read as tokens"});
        model_.arcs.push_back(std::move(arc));
    }

    Columns columns_;
    char separator_;
    const Task& task_;
    NumberReader numbers_;
    LoadedModel loaded_{.kind = FileKind::EdgeList};
    Model& model_ = loaded_.model;
    EventIndex events_{model_};
    LineIndex lines_{model_};
    const TableRow* row_ = nullptr;
    int column_ = -1;
    bool clockTimes_ = false;
    bool timeless_ = false;
    bool unheadedTokens_ = false;
    std::optional<Place> plainNumber_;
};

/// Whether the arcs, read in turn, name all events in their order.
bool arcsNameEvents(const Model& model) {
    EventId next = 0;
    for (const Arc& arc : model.arcs) {
        for (const EventId end : {arc.from, arc.to}) {
            if (end > next) return false;
            next += end == next;
        }
    }
    return next == model.eventCount();
}

} // namespace

std::optional<LoadedModel> readEdgeList(std::string_view text, const std::string& fileName,
                                        const Task& task) {
    if (text.starts_with(ownCorner)) return std::nullopt;
    for (const char separator : likelySeparators(text))
        if (auto columns = findColumns(text, fileName, separator))
            return EdgeListReader(std::move(*columns), separator, task)
                .read(delimitedRows(text, fileName, separator), fileName);
    return std::nullopt;
}

std::string edgeListText(const Model& model) {
    const bool lines = std::ranges::any_of(model.arcs, [](const Arc& arc) { return arc.line != noLine; });
    const std::string time = escapeCsv(model.unit.empty() ? "time" : "time (" + model.unit + ')');
    std::string text = fmt::format("from,to,{},tokens{}\n", time, lines ? ",line" : "");
    std::vector<std::string> names;
    for (const Event& event : model.events) names.push_back(escapeCsv(event.name));
    if (!arcsNameEvents(model))
        for (const std::string& name : names) text += name + (lines ? ",,,,\n" : ",,,\n");
    for (const Arc& arc : model.arcs) {
        text += fmt::format("{},{},{},{}", names[arc.from], names[arc.to], arc.time.toDecimal(), arc.tokens);
        if (lines) text += ',' + (arc.line == noLine ? "" : escapeCsv(model.lines[arc.line].name));
        text += '\n';
    }
    return text;
}

} // namespace headway
