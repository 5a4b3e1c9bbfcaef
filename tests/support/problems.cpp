#include "core/check/problem.h"
#include "core/model/system.h"
#include "core/spec/sheet.h"
#include "tests/support/models.h"

namespace headway::test {

namespace {

Sheet sheetOf(const System& system, std::string_view text) {
    Sheet sheet = parseSheet(text, system.model().names(), system.spectrum().eigenvalue);
    if (!sheet.errors.empty()) throw InputError(sheet.errors.front().diagnostic);
    return sheet;
}

} // namespace

std::shared_ptr<const Problem> problemOf(Model model, std::string_view sheet) {
    const auto system = systemOf(std::move(model));
    return std::make_shared<const Problem>(system, sheetOf(*system, sheet).initial.value());
}

Formula formulaOf(const System& system, std::string_view text) {
    return sheetOf(system, "spec s: " + std::string(text)).specs.at(0).formula.value();
}

} // namespace headway::test
