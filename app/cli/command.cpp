#include "app/cli/command.h"

#include <fmt/core.h>

#include "core/io/text.h"

namespace headway::cli {

Rational Invocation::number(const std::string& option) const {
    try {
        if (const auto value = Rational::parse(text(option))) return *value;
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", option, error.diagnostic().cause));
    }
    throw InputError(fmt::format("{}: {} is not a number", option, cited(text(option))));
}

std::int64_t Invocation::wholeNumber(const std::string& option, std::int64_t least, std::int64_t most) const {
    const Rational value = number(option);
    if (!value.isInteger() || value < least)
        throw InputError(fmt::format("{}: expected a whole number from {} up, not {}", option, least,
                                     cited(text(option))));
    if (value > most) throw InputError(fmt::format("{}: the limit is {}", option, most));
    return *value.toInt64();
}

} // namespace headway::cli
