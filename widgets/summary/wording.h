#pragma once

#include <QString>

namespace headway {
class System;
struct Transient;
} // namespace headway

/// What the summary says, in plain words.
namespace headway::ui {

/// The critical circuit as "P1 → P2 → P1", without its middle if it is long.
QString bottleneckText(const System& system);
/// The class of the system: whether and how its orbits become periodic.
QString behaviourText(const System& system);
/// Irreducible, or how many components.
QString structureText(const System& system);
/// Events that lose their time. Empty if there is nothing to warn of.
QString warningText(const System& system);

struct SettlingText {
    QString after;
    QString every;
    /// Why there are no figures; empty if there are.
    QString remark;
};
SettlingText settlingText(const Transient& transient);

} // namespace headway::ui
