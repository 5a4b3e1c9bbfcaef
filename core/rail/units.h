#pragma once

#include <optional>
#include <string_view>

namespace headway {

/// How many seconds a model's unit is, if it is a usual name for a second, a minute or an hour.
inline std::optional<int> secondsIn(std::string_view unit) {
    if (unit == "s" || unit == "sec" || unit == "seconds") return 1;
    if (unit == "min" || unit == "mins" || unit == "minutes") return 60;
    if (unit == "h" || unit == "hours") return 3600;
    return std::nullopt;
}

} // namespace headway
