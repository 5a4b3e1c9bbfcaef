#pragma once

#include <cstdint>

/// Input past one of these is refused with a message that says "limit".
namespace headway::limits {

constexpr std::int64_t fileBytes = std::int64_t{256} << 20;
constexpr int events = 1'000'000;
constexpr int digits = 1'000;
constexpr int nesting = 1'000;
constexpr std::int64_t lookAhead = 100'000;
constexpr int formulaNodes = 1'000'000;
constexpr int tokens = 10'000;

} // namespace headway::limits
