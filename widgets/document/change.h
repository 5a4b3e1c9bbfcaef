#pragma once

#include <QFlags>

namespace headway::ui {

/// What an edit touched. The document works this out by comparing, so no edit can forget to say.
enum class Change {
    Positions = 1,
    Names = 2,
    /// Events or arcs came or went, or an arc's ends, time or tokens changed. Ids may now mean other things.
    Dynamics = 4,
    Specs = 8,
    Timetable = 16,
    /// Title, unit, notes, stations, lines.
    Details = 32,
    Settings = 64,
    /// Another model was opened. All the other flags come with it.
    Replaced = 128,
};
Q_DECLARE_FLAGS(Changes, Change)

} // namespace headway::ui

// Inside the namespace these would hide Qt's own operator| for keys and modifiers.
Q_DECLARE_OPERATORS_FOR_FLAGS(headway::ui::Changes)
