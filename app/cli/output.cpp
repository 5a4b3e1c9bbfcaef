#include "app/cli/output.h"

#include <algorithm>
#include <cstdio>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/io/text.h"
#include "core/spec/printing.h"

namespace headway::cli {

namespace {

void writeLine(std::FILE* stream, std::string text) {
    std::ranges::replace_if(
        text, [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
    text += '\n';
    std::fwrite(text.data(), 1, text.size(), stream);
}

} // namespace

void printJson(const Json& object) {
    std::puts(object.dump(-1, ' ', false, Json::error_handler_t::replace).c_str());
}

Json jsonOf(const Vector& times) {
    Json array = Json::array();
    for (const Time& time : times) array.push_back(time.toString());
    return array;
}

void printLine(std::string_view text) {
    writeLine(stdout, std::string(text));
}

void printTable(const std::vector<std::vector<std::string>>& rows, std::size_t firstNumeric) {
    std::vector<int> widths;
    for (const auto& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], characterCount(row[i]));
    }
    for (const auto& row : rows) {
        std::string line;
        for (std::size_t i = 0; i < row.size(); ++i) {
            const std::string padding(widths[i] - characterCount(row[i]), ' ');
            line += (i < firstNumeric ? row[i] + padding : padding + row[i]) + "  ";
        }
        printLine(line.erase(line.find_last_not_of(' ') + 1));
    }
}

void printMessage(Diagnostic message) {
    if (message.place.file.empty()) message.place = {.file = "headway-cli"};
    std::fflush(stdout);
    writeLine(stderr, message.toString());
}

void printWarning(Diagnostic warning) {
    warning.cause.insert(0, "warning: ");
    printMessage(std::move(warning));
}

std::string timeText(const Time& time, const Model& model) {
    return time.toDisplay() + (time.isFinite() && !model.unit.empty() ? ' ' + model.unit : "");
}

std::string countText(std::int64_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string vectorText(const Vector& times, const Model& model) {
    std::vector<std::string> parts;
    for (EventId event = 0; event < std::ssize(times); ++event)
        if (times[event].isFinite())
            parts.push_back(termText({event}, model) + " = " + times[event].toDisplay());
    if (parts.empty()) return "all ε";
    return fmt::format("{}{}", fmt::join(parts, ", "), parts.size() < times.size() ? "; the rest ε" : "");
}

std::string lassoText(const Lasso& lasso) {
    return fmt::format("repeats every {} from step {}",
                       lasso.period == 1 ? "step" : countText(lasso.period, "step"), lasso.start);
}

} // namespace headway::cli
