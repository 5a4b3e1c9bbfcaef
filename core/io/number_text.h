#pragma once

#include <optional>
#include <string_view>

#include "core/algebra/time.h"

namespace headway {

/// Whether trimmed text is one of the usual spellings of ε: nothing, `-`, `eps`, `-Inf`, `mp0`, `NA`…
bool isEpsilon(std::string_view text);
/// Whether it is written like `0:02:30`. Such a time is read in seconds.
bool isClockTime(std::string_view text);
/// Whether it is meant as a number, readable or not, rather than as a name.
bool looksNumeric(std::string_view text);

/// Throws InputError, without a place, unless `unit` is empty or a name for seconds, minutes or hours.
Rational inUnit(const Rational& seconds, const std::string& unit);
/// The warning to give where plain numbers stand among clock times.
std::string secondsAssumed();

/// Reads times as people write them: `5,5`, `1,200.5`, `−3`, `11/2`, `0:02:30`, or ε. Whether `1,200` is more
/// than a thousand depends on the file's other numbers, so show it all of them before reading any.
class NumberReader {
public:
    /// `separator` stands between the file's cells. A semicolon suggests that a point may group thousands.
    explicit NumberReader(char separator = ',') : pointMayGroup_(separator == ';') {}

    void observe(std::string_view cell);
    bool hasDecimalComma() const { return decimalComma_; }

    /// Nothing if `cell` is neither a number nor ε. Throws InputError, without a place, if it is ambiguous,
    /// infinite or past the limit on digits.
    std::optional<Time> tryRead(std::string_view cell) const;
    /// Throws InputError, without a place, where tryRead() gives nothing too.
    Time read(std::string_view cell) const;

private:
    std::optional<Rational> decimal(std::string text) const;
    std::optional<Rational> clockTime(std::string_view text) const;

    bool pointMayGroup_;
    bool decimalComma_ = false;
    bool decimalPoint_ = false;
};

} // namespace headway
