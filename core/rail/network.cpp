#include "core/rail/network.h"

#include <algorithm>
#include <unordered_set>

#include <fmt/format.h>

namespace headway {
namespace {

bool sameButForCase(const std::string& a, const std::string& b) {
    const auto lower = [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
    return std::ranges::equal(a, b, {}, lower, lower);
}

template <class Test>
std::vector<LineId> linesWhere(const Network& network, Test test) {
    std::vector<LineId> found;
    for (LineId line = 0; line < std::ssize(network.lines); ++line)
        if (test(network.lines[line])) found.push_back(line);
    return found;
}

std::string listed(const Network& network, std::span<const LineId> lines) {
    constexpr std::size_t most = 20;
    std::string text;
    for (const LineId line : lines.first(std::min(lines.size(), most)))
        text += fmt::format("{}\"{}\"", text.empty() ? "" : ", ", network.lines[line].name);
    return lines.size() > most ? fmt::format("{} and {} more", text, lines.size() - most) : text;
}

void warnOfLinesApart(Network& network) {
    std::vector<int> linesAt(network.stations.size());
    for (const RailLine& line : network.lines)
        for (const StationId station : line.stations()) ++linesAt[station];
    const std::vector<LineId> apart = linesWhere(network, [&](const RailLine& line) {
        return std::ranges::all_of(line.stations(), [&](StationId station) { return linesAt[station] == 1; });
    });
    if (network.lines.size() > 1 && !apart.empty())
        network.warnings.push_back({{}, "no station joins the other lines to " + listed(network, apart)});
}

} // namespace

std::vector<StationId> RailLine::stations() const {
    std::vector<StationId> order;
    std::unordered_set<StationId> seen;
    for (const Link& link : links)
        for (const StationId station : {link.from, link.to})
            if (seen.insert(station).second) order.push_back(station);
    return order;
}

std::vector<LineId> Network::suggestedLines() const {
    return linesWhere(*this, [](const RailLine& line) { return line.suggested; });
}

LineId Network::lineNamed(const std::string& name) const {
    const auto matches = [&](const std::string& other) { return sameButForCase(name, other); };
    auto found = linesWhere(*this, [&](const RailLine& line) { return line.name == name; });
    if (found.empty())
        found = linesWhere(*this, [&](const RailLine& line) {
            return matches(line.name) || std::ranges::any_of(line.aliases, matches);
        });
    if (found.size() == 1) return found.front();
    if (!found.empty())
        throw InputError(fmt::format("\"{}\" could be any of {}", name, listed(*this, found)));

    found = linesWhere(*this, [](const RailLine&) { return true; });
    std::ranges::stable_partition(found, [&](LineId line) { return lines[line].suggested; });
    throw InputError(fmt::format("there is no line \"{}\"; the lines are {}", name, listed(*this, found)));
}

Network Network::only(std::span<const LineId> chosen) const {
    Network part{.title = title, .notes = notes, .geographic = geographic, .warnings = warnings};
    std::vector<StationId> renumbered(stations.size(), -1);
    std::vector<bool> taken(lines.size());
    for (const LineId id : chosen) {
        if (taken[id]) continue;
        taken[id] = true;
        RailLine& line = part.lines.emplace_back(lines[id]);
        for (const StationId station : line.stations()) {
            if (renumbered[station] >= 0) continue;
            renumbered[station] = static_cast<StationId>(part.stations.size());
            part.stations.push_back(stations[station]);
        }
        for (Link& link : line.links) {
            link.from = renumbered[link.from];
            link.to = renumbered[link.to];
        }
        part.warnings.insert(part.warnings.end(), line.warnings.begin(), line.warnings.end());
    }
    warnOfLinesApart(part);
    return part;
}

} // namespace headway
