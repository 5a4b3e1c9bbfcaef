#include "core/io/link_table.h"

#include <QString>
#include <algorithm>
#include <filesystem>
#include <map>
#include <unordered_map>

#include <fmt/format.h>

#include "core/io/number_text.h"
#include "core/io/rail_cells.h"
#include "core/rail/wording.h"

namespace headway {
namespace {

/// Title rows may come before the header, but not without end.
constexpr int mostTitleRows = 50;
constexpr std::size_t mostWarnings = 100;

/// The same for names that differ only in case, spacing or the way an accent is stored.
std::string keyOf(std::string_view name) {
    return QString::fromStdString(tidyName(name))
        .normalized(QString::NormalizationForm_C)
        .toCaseFolded()
        .toStdString();
}

/// The same for names that may be meant as one: "St. Paul's" and "St Pauls".
std::string looseKeyOf(std::string_view name) {
    QString text = QString::fromStdString(keyOf(name)).normalized(QString::NormalizationForm_KD);
    text.removeIf([](QChar c) {
        return c.isPunct() || c.isSpace() || c.script() == QChar::Script_Inherited ||
               c.category() == QChar::Other_Format;
    });
    return text.toStdString();
}

struct Columns {
    std::optional<int> line, direction, from, to, seconds, minutes, time;

    explicit Columns(const DelimitedReader& header)
        : line(header.column({"line", "line name", "route", "route name"})),
          direction(header.column({"direction", "dir", "bound"})),
          from(header.column({"from", "from station", "station from", "from stop", "origin"})),
          to(header.column({"to", "to station", "station to", "to stop", "destination"})),
          seconds(header.column(
              {"seconds", "secs", "sec", "time (s)", "time (seconds)", "time (sec)", "running time (s)"})),
          minutes(header.column(
              {"minutes", "mins", "min", "time (min)", "time (minutes)", "running time (min)"})),
          time(header.column({"time", "running time", "run time", "travel time", "duration"})) {}

    std::optional<int> anyTime() const { return seconds ? seconds : minutes ? minutes : time; }
    bool isHeader() const {
        return (line ? 1 : 0) + (direction ? 1 : 0) + (from ? 1 : 0) + (to ? 1 : 0) + (anyTime() ? 1 : 0) >=
               3;
    }
};

std::optional<Columns> findHeader(DelimitedReader& reader) {
    for (int row = 0; row <= mostTitleRows && reader.next(); ++row)
        if (const Columns columns(reader); columns.isHeader()) return columns;
    return std::nullopt;
}

Columns requireHeader(DelimitedReader& reader, const std::string& fileName) {
    constexpr std::string_view advice = "a link table has the columns line, direction, from, to and seconds";
    const std::optional<Columns> columns = findHeader(reader);
    if (!columns) throw InputError({{fileName, 1}, fmt::format("there is no header row: {}", advice)});
    for (const auto& [column, name] : {std::pair(columns->direction, "direction"),
                                       {columns->from, "from"},
                                       {columns->to, "to"},
                                       {columns->anyTime(), "seconds"}})
        if (!column)
            throw InputError({reader.place(), fmt::format("there is no column “{}”: {}", name, advice)});
    return *columns;
}

/// The way a number is written may only be plain from the others in its column.
NumberReader numbersOf(std::string_view text, const std::string& fileName) {
    DelimitedReader reader(memorySource(text), fileName);
    const Columns columns = requireHeader(reader, fileName);
    NumberReader numbers(reader.separator());
    while (reader.next()) numbers.observe(reader.cell(columns.anyTime()));
    return numbers;
}

class LinkTableReader {
public:
    LinkTableReader(std::string_view text, const std::string& fileName)
        : row_(memorySource(text), fileName),
          columns_(requireHeader(row_, fileName)),
          header_(row_.cells().begin(), row_.cells().end()),
          headerPlace_(row_.place(columns_.anyTime())),
          fromPosition_(PositionColumns::in(row_, "from")),
          toPosition_(PositionColumns::in(row_, "to")),
          colour_(row_.column({"colour", "color", "line colour", "line color"})),
          numbers_(numbersOf(text, fileName)) {
        network_.title = std::filesystem::path(fileName).stem().string();
        network_.geographic = fromPosition_.geographic || toPosition_.geographic;
        if (!columns_.line) line_ = lineNamed(network_.title.empty() ? "Line" : network_.title);
    }

    Network read(const Task& task) {
        while (row_.next()) {
            task.poll();
            if (std::ranges::equal(row_.cells(), header_)) continue;
            if (std::ranges::count(row_.cells(), "") + 1 == std::ssize(row_.cells()))
                warn({row_.place(), "this row has only one cell, so it is taken for a note and left out"});
            else
                readLink();
        }
        if (links_.empty())
            throw InputError({{headerPlace_.file, headerPlace_.line}, "there are no links under the header"});
        if (guessedSeconds_)
            warn({headerPlace_, "times are read as seconds; name this column “minutes” if they are not"});
        return std::move(network_);
    }

private:
    void warn(Diagnostic warning) {
        if (network_.warnings.size() < mostWarnings) network_.warnings.push_back(std::move(warning));
    }

    [[noreturn]] void fail(std::optional<int> column, std::string cause) const {
        throw InputError({row_.place(column), std::move(cause)});
    }

    /// Such names may well be two things, so they are not merged.
    void warnOfLookalike(const std::string& kind, std::string_view name) {
        const auto [other, isNew] = lookalikes_.try_emplace(kind + ' ' + looseKeyOf(name), name);
        if (!isNew)
            warn(
                {row_.place(), fmt::format("{} and {} are taken for two {}; spell them alike if they are one",
                                           cited(other->second), cited(name), kind)});
    }

    LineId lineNamed(std::string_view name) {
        const auto [at, isNew] = lines_.try_emplace(keyOf(name), static_cast<LineId>(network_.lines.size()));
        if (isNew) {
            network_.lines.push_back({.name = tidyName(name)});
            warnOfLookalike("lines", name);
        }
        return at->second;
    }

    StationId station(std::optional<int> column, const PositionColumns& position) {
        const std::string name = tidyName(row_.cell(column));
        if (name.empty())
            fail(column, fmt::format("this link has no station under {}", cited(header_[*column])));
        const auto [at, isNew] =
            stations_.try_emplace(keyOf(name), static_cast<StationId>(network_.stations.size()));
        if (isNew) {
            network_.stations.push_back({name});
            warnOfLookalike("stations", name);
        }
        if (const auto given = position.read(row_)) network_.stations[at->second].position = given;
        return at->second;
    }

    Rational time() {
        const std::optional<int> column = columns_.anyTime();
        const std::string_view cell = row_.cell(column);
        Time time;
        try {
            time = numbers_.read(cell);
        } catch (const InputError& error) {
            fail(column, error.diagnostic().cause);
        }
        if (!time.isFinite()) fail(column, "this link has no running time");
        if (time < 0)
            fail(column, fmt::format("a running time cannot be negative, but this is {}", cited(cell)));
        if (columns_.seconds || isClockTime(cell)) return time.value();
        guessedSeconds_ |= !columns_.minutes;
        return time.value() * (columns_.minutes ? 60 : 1);
    }

    /// An empty line or direction repeats the one above, as merged cells do in a spreadsheet.
    void readLineAndDirection() {
        if (const std::string_view name = row_.cell(columns_.line); !name.empty()) {
            const LineId line = lineNamed(name);
            if (std::exchange(line_, line) != line) direction_.clear();
        }
        if (line_ == noLine) fail(columns_.line, "this link has no line");
        if (const std::string_view name = row_.cell(columns_.direction); !name.empty()) {
            const auto [at, isNew] = directions_.try_emplace(keyOf(name), tidyName(name));
            direction_ = at->second;
            // Directions such as + and - are all punctuation.
            if (isNew && !looseKeyOf(name).empty()) warnOfLookalike("directions", name);
        }
        if (direction_.empty()) fail(columns_.direction, "this link has no direction");

        if (const std::string_view colour = row_.cell(colour_); !colour.empty()) {
            network_.lines[line_].colour = parseColour(colour);
            if (!network_.lines[line_].colour)
                fail(colour_, cited(colour) + " is not a colour such as #0098D4");
        }
    }

    void readLink() {
        for (int extra = static_cast<int>(header_.size()); extra < std::ssize(row_.cells()); ++extra)
            if (!row_.cell(extra).empty())
                fail(extra,
                     "this row has more cells than the header; put quotes round a cell that holds the "
                     "separator");
        readLineAndDirection();
        Link link{direction_, station(columns_.from, fromPosition_), station(columns_.to, toPosition_),
                  time()};
        if (link.from == link.to)
            fail(columns_.to,
                 fmt::format("this link leads from {} to itself", cited(row_.cell(columns_.to))));

        std::vector<Link>& links = network_.lines[line_].links;
        const auto [earlier, isNew] =
            links_.try_emplace({line_, direction_, link.from, link.to}, links.size(), row_.line());
        if (isNew) return links.push_back(std::move(link));
        Rational& kept = links[earlier->second.first].time;
        kept = std::max(kept, link.time);
        warn({row_.place(),
              fmt::format("this link is on line {} too; the longer time counts", earlier->second.second)});
    }

    DelimitedReader row_;
    Columns columns_;
    std::vector<std::string> header_;
    Place headerPlace_;
    PositionColumns fromPosition_;
    PositionColumns toPosition_;
    std::optional<int> colour_;
    NumberReader numbers_;

    Network network_;
    LineId line_ = noLine;
    std::string direction_;
    bool guessedSeconds_ = false;
    std::unordered_map<std::string, LineId> lines_;
    std::unordered_map<std::string, StationId> stations_;
    std::unordered_map<std::string, std::string> directions_;
    std::unordered_map<std::string, std::string> lookalikes_;
    /// Each link's index on its line, and where it stands in the file.
    std::map<std::tuple<LineId, std::string, StationId, StationId>, std::pair<std::size_t, int>> links_;
};

} // namespace

Network parseLinkTable(std::string_view bytes, const std::string& fileName, const Task& task) {
    return LinkTableReader(bytes, fileName).read(task);
}

Network readLinkTable(const std::string& path, const Task& task) {
    const DecodedText file = readText(path, task);
    Network network = parseLinkTable(file.text, path, task);
    if (const auto doubt = doubtAbout(file.encoding, path)) network.warnings.push_back(*doubt);
    return network;
}

bool isLinkTable(const std::string& path) {
    try {
        DelimitedReader reader(fileSource(path), path);
        const std::optional<Columns> columns = findHeader(reader);
        return columns && columns->direction && columns->from && columns->to;
    } catch (const InputError&) {
        return false;
    }
}

void readStationTable(Network& network, const std::string& path, const Task& task) {
    const std::string text = readText(path, task).text;
    DelimitedReader row(memorySource(text), path);
    std::optional<int> name;
    PositionColumns columns;
    for (int title = 0; !columns.x; ++title) {
        if (title > mostTitleRows || !row.next())
            throw InputError(
                {{path, 1}, "there is no header row: a station table has the columns station, lat and lon"});
        name = row.column({"station", "station name", "name", "stop"});
        if (name) columns = PositionColumns::in(row);
    }
    std::unordered_map<std::string, std::optional<Position>> positions;
    while (row.next()) {
        task.poll();
        positions[keyOf(row.cell(name))] = columns.read(row);
    }

    if (network.geographic != columns.geographic)
        for (Station& station : network.stations) station.position.reset();
    network.geographic = columns.geographic;
    for (Station& station : network.stations)
        if (const std::optional<Position>& position = positions[keyOf(station.name)])
            station.position = position;
    for (RailLine& line : network.lines) {
        std::vector<StationId> missing = line.stations();
        std::erase_if(missing,
                      [&](StationId station) { return network.stations[station].position.has_value(); });
        if (!missing.empty())
            line.warnings.push_back({{path},
                                     fmt::format("there are no coordinates for {} of line {}, such as {}",
                                                 counted(std::ssize(missing), "station"), line.name,
                                                 cited(network.stations[missing.front()].name))});
    }
}

} // namespace headway
