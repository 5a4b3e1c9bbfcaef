#include <algorithm>
#include <cstdio>
#include <mutex>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "app/cli/input.h"
#include "app/cli/output.h"
#include "core/check/checker.h"
#include "core/io/text.h"
#include "core/model/system.h"

namespace headway::cli {

namespace {

/// Those that `--spec` names, in the file's order, and then `--formula`. With neither, all.
std::vector<Spec> chosenSpecs(const Invocation& invocation, const OpenModel& open, std::vector<Spec> specs) {
    const std::vector<std::string>& wanted = invocation.texts("--spec");
    if (wanted.empty() && !invocation.has("--formula")) return specs;
    for (const std::string& name : wanted) {
        if (std::ranges::count(specs, name, &Spec::name) > 0) continue;
        std::string others;
        for (const Spec& spec : specs) others += (others.empty() ? "; there are " : ", ") + spec.name;
        throw open.error("there is no spec named " + cited(name) + others);
    }
    std::erase_if(specs, [&](const Spec& spec) { return std::ranges::count(wanted, spec.name) == 0; });
    for (const Spec& spec : specs)
        if (!spec.formula) throw open.error("the spec " + cited(spec.name) + " has an error");
    if (invocation.has("--formula")) {
        specs.push_back({.name = "formula", .formula = parseOption("--formula", [&] {
                                                return parseFormula(invocation.text("--formula"),
                                                                    open.model().names(),
                                                                    open.system().spectrum().eigenvalue,
                                                                    open.model().specs, invocation.task());
                                            })});
    }
    return specs;
}

Json jsonOf(const Spec& spec, const CheckResult& result) {
    Json json;
    json["name"] = spec.name;
    json["verdict"] = nameOf(result.verdict);
    json["engine"] = nameOf(result.engine);
    json["decided_by"] = result.decidedBy == DecidedBy::Nothing ? Json() : Json(nameOf(result.decidedBy));
    json["seconds"] = result.seconds.count();
    if (result.verdict == Verdict::Unknown) json["reason"] = result.reason;
    if (const auto& found = result.counterexample) {
        Json& witness = json["counterexample"];
        witness["initial"] = cli::jsonOf(found->initial);
        witness["loop_start"] = found->lasso ? Json(found->lasso->start) : Json();
        witness["period"] = found->lasso ? Json(found->lasso->period) : Json();
        witness["explanation"] = found->explanation;
        witness["step"] = found->step;
    }
    return json;
}

void printResult(const Spec& spec, const CheckResult& result, const Model& model) {
    const std::string how =
        result.decidedBy == DecidedBy::Nothing ? "" : fmt::format(", by {}", nameOf(result.decidedBy));
    printLine(fmt::format("{:<9}{}  ({}{}, {:.3f} s)", nameOf(result.verdict), spec.name,
                          nameOf(result.engine), how, result.seconds.count()));
    const auto detail = [](const std::string& text) {
        if (!text.empty()) printLine(fmt::format("{:9}{}", "", text));
    };
    detail(result.reason);
    if (const auto& found = result.counterexample) {
        detail(found->explanation);
        detail("Start: " + vectorText(found->initial, model));
        detail(found->lasso ? "That orbit " + lassoText(*found->lasso) + '.'
                            : "On that orbit, events drift apart.");
    }
    std::fflush(stdout);
}

/// Gathers results from any thread. For people, it prints each once those before it are in.
class Results {
public:
    Results(const std::vector<Spec>& specs, const Model& model, bool json)
        : specs_(specs), model_(model), json_(json), results_(specs.size()) {}

    void take(int index, CheckResult result) {
        const std::scoped_lock lock(mutex_);
        results_[index] = std::move(result);
        for (; printed_ < results_.size() && results_[printed_]; ++printed_)
            if (!json_) printResult(specs_[printed_], *results_[printed_], model_);
    }

    Exit finish() const {
        if (json_) {
            Json all = Json::array();
            for (std::size_t i = 0; i < specs_.size(); ++i)
                all.push_back(jsonOf(specs_[i], results_[i].value()));
            printJson({{"results", std::move(all)}});
        } else if (specs_.size() > 1) {
            printLine();
            printLine(fmt::format("{} specs: {} holding, {} failing, {} unknown.", specs_.size(),
                                  count(Verdict::Holds), count(Verdict::Fails), count(Verdict::Unknown)));
        }
        return count(Verdict::Fails) > 0     ? Exit::SpecFails
               : count(Verdict::Unknown) > 0 ? Exit::Unknown
                                             : Exit::Done;
    }

private:
    std::ptrdiff_t count(Verdict verdict) const {
        return std::ranges::count(results_, verdict,
                                  [](const auto& result) { return result.value().verdict; });
    }

    const std::vector<Spec>& specs_;
    const Model& model_;
    bool json_;
    std::mutex mutex_;
    std::vector<std::optional<CheckResult>> results_;
    std::size_t printed_ = 0;
};

Exit check(const Invocation& invocation) {
    const CheckSettings settings = settingsOf(invocation);
    const OpenModel open(invocation);
    const bool some = invocation.has("--spec") || invocation.has("--formula");
    Sheet sheet = open.sheet(some ? Needs::InitialSet : Needs::AllSpecs);
    const std::vector<Spec> specs = chosenSpecs(invocation, open, std::move(sheet.specs));
    if (specs.empty())
        printWarning(open.error("there are no specs to check; add one, or use --formula").diagnostic());

    Results results(specs, open.model(), invocation.json());
    const auto began = Task::Clock::now();
    const auto sharedTime = [&] { return Seconds(Task::Clock::now() - began) + open.seconds(); };
    std::optional<Checker> checker;
    try {
        checker.emplace(open.problem(sheet, invocation.task().within(settings.timeout)), settings);
    } catch (const GaveUp& gaveUp) {
        for (int i = 0; i < std::ssize(specs); ++i)
            results.take(i, {.engine = settings.engine,
                             .seconds = i == 0 ? sharedTime() : Seconds{},
                             .reason = gaveUp.what()});
        return results.finish();
    }

    const Seconds shared = sharedTime();
    std::vector<const Formula*> formulas;
    for (const Spec& spec : specs) formulas.push_back(&*spec.formula);
    checker->checkAll(formulas, invocation.task(), [&](int index, CheckResult result) {
        if (index == 0) result.seconds += shared;
        results.take(index, std::move(result));
    });
    return results.finish();
}

} // namespace

Command checkCommand() {
    return {.name = "check",
            .summary = "Check specs, and explain those that fail",
            .options = {modelArgument(),
                        {.name = "--spec",
                         .value = "NAME",
                         .help = "Check this spec; may be repeated (default: all)",
                         .repeatable = true},
                        {.name = "--formula",
                         .value = "TEXT",
                         .help = "Check this formula, which may use the model’s sets and lets"},
                        timeoutOption(),
                        maxBoundOption(),
                        checkEngineOption()},
            .example = "line.toml --formula \"G (a[1] - a <= 300)\"",
            .run = check};
}

} // namespace headway::cli
