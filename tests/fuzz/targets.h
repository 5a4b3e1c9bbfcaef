#pragma once

#include <string_view>

namespace headway::fuzz {

/// Gives `input` to the parser called `target`. It may refuse the input; any other exception, or a result
/// that does not come back the same when it is written and read again, is a finding and is thrown.
void run(std::string_view target, std::string_view input);

} // namespace headway::fuzz
