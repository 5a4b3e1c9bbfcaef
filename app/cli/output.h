#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <nlohmann/json_fwd.hpp>

#include "core/base/diagnostic.h"
#include "core/model/model.h"

/// Answers go to standard output, and messages to standard error.
namespace headway::cli {

/// Keeps its keys in the order given. Include <nlohmann/json.hpp> to make one.
using Json = nlohmann::ordered_json;

void printJson(const Json& object);
/// An array of `"4"`, `"-7/2"` and `"eps"`.
Json jsonOf(const Vector& times);

/// Control characters are shown as spaces, so that no name can steer the terminal.
void printLine(std::string_view text = {});
/// Rows in columns as wide as their cells. Those from `firstNumeric` on are aligned right.
void printTable(const std::vector<std::vector<std::string>>& rows,
                std::size_t firstNumeric = std::string::npos);

/// `file:line:column: cause`, or the program's name in place of an unknown file.
void printMessage(Diagnostic message);
void printWarning(Diagnostic warning);

/// "3.5 min" or "ε".
std::string timeText(const Time& time, const Model& model);
/// "1 step", "7 steps".
std::string countText(std::int64_t count, std::string_view noun);
/// "a = 0, b = 3.5; the rest ε".
std::string vectorText(const Vector& times, const Model& model);
/// "repeats every 2 steps from step 7".
std::string lassoText(const Lasso& lasso);

} // namespace headway::cli
