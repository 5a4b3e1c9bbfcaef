#pragma once

#include <QStringList>

#include "core/rail/network.h"

namespace headway::test {

/// As in "Red East: A 120 B 90 C; West: C 95 B", with " | " between lines.
inline QString textOf(const Network& network) {
    QStringList lines;
    for (const RailLine& line : network.lines) {
        std::string text = line.name;
        const Link* last = nullptr;
        for (const Link& link : line.links) {
            if (!last || last->direction != link.direction || last->to != link.from)
                text += (last ? "; " : " ") + link.direction + ": " + network.stations[link.from].name;
            text += ' ' + link.time.toDecimal() + ' ' + network.stations[link.to].name;
            last = &link;
        }
        lines << QString::fromStdString(text);
    }
    return lines.join(" | ");
}

/// Those of the suggested lines too, one to a line.
inline QString warningsOf(const Network& network) {
    QStringList warnings;
    for (const Diagnostic& warning : network.only(network.suggestedLines()).warnings)
        warnings << QString::fromStdString(warning.toString());
    return warnings.join('\n');
}

} // namespace headway::test
