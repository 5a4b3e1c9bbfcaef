#pragma once

#include <string>
#include <string_view>

#include "core/spec/outline.h"

namespace headway {

/// One statement of `outline` as an English sentence, with its quantifiers, sets and lets as written. Empty
/// if it does not parse. `unit` follows each time.
std::string inEnglish(const Outline& outline, const Outline::Entry& statement, std::string_view unit = {});

} // namespace headway
