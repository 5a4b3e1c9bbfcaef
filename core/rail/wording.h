#pragma once

#include <string>

#include "core/model/model.h"

namespace headway {

/// "90 s".
inline std::string withUnit(const Rational& time, const Model& model) {
    return model.unit.empty() ? time.toDecimal() : time.toDecimal() + ' ' + model.unit;
}

/// "Euston → Warren Street".
inline std::string arcName(ArcId arc, const Model& model) {
    return model.events[model.arcs[arc].from].name + " → " + model.events[model.arcs[arc].to].name;
}

/// "1 event", "2 events".
inline std::string counted(std::int64_t count, const std::string& noun) {
    return std::to_string(count) + ' ' + noun + (count == 1 ? "" : "s");
}

} // namespace headway
