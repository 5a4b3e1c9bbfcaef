#include "core/api/headway/headway.h"

#include <algorithm>
#include <limits>

#include "core/check/checker.h"
#include "core/check/problem.h"
#include "core/dynamics/orbit.h"
#include "core/io/model_file.h"
#include "core/io/text.h"
#include "core/model/system.h"
#include "core/spec/sheet.h"

namespace headway::api {

namespace {

/// Runs `work`, so that no exception of an internal type gets out.
auto translated(auto work) {
    try {
        return work();
    } catch (const InputError& error) {
        throw Error(error.diagnostic().toString());
    } catch (const GaveUp& gaveUp) {
        throw Error(gaveUp.what());
    }
}

headway::Time exactTime(std::string_view text) {
    if (text == "eps") return headway::Time::epsilon();
    if (const auto number = Rational::parse(text)) return *number;
    throw InputError(cited(text) + " is neither a number nor eps");
}

template <class Engine>
Engine known(std::optional<Engine> engine, const Options& options) {
    if (!engine) throw Error("there is no such engine as " + cited(options.engine));
    return *engine;
}

/// Kept within the clock's range, so that the largest duration means no timeout.
Seconds timeoutOf(const Options& options) {
    return std::min(options.timeout, Seconds(1e9));
}

Verdict verdictOf(headway::Verdict verdict) {
    return verdict == headway::Verdict::Holds   ? Verdict::Holds
           : verdict == headway::Verdict::Fails ? Verdict::Fails
                                                : Verdict::Unknown;
}

Transient::Status statusOf(headway::Transient::Status status) {
    switch (status) {
        case headway::Transient::Status::Found: return Transient::Status::Found;
        case headway::Transient::Status::Unbounded: return Transient::Status::Unbounded;
        case headway::Transient::Status::Never: return Transient::Status::Never;
        default: return Transient::Status::Unknown;
    }
}

} // namespace

Time Time::parse(std::string_view text) {
    Time time;
    time.text_ = translated([&] { return exactTime(text).toString(); });
    return time;
}

double Time::toDouble() const {
    if (!isFinite()) return -std::numeric_limits<double>::infinity();
    return translated([this] { return exactTime(text_).value().toDouble(); });
}

struct Model::Data {
    std::shared_ptr<const System> system;
    std::string specs;
    /// Where the specs stand in a file; nothing if they came from withSpecs().
    std::optional<StringPlaces> places;

    static Model modelOf(LoadedModel file) {
        const auto system = std::make_shared<const System>(std::move(file.model));
        return Model(
            std::make_shared<const Data>(Data{system, system->model().specs, std::move(file.specPlaces)}));
    }

    static Time timeOf(const headway::Time& exact) {
        Time time;
        time.text_ = exact.toString();
        return time;
    }

    static State stateOf(const Vector& times) {
        State state;
        for (const headway::Time& time : times) state.push_back(timeOf(time));
        return state;
    }

    Error error(const Place& inSpecs, const std::string& cause) const {
        return Error(Diagnostic{places ? places->inFile(inSpecs) : inSpecs, cause}.toString());
    }

    Sheet sheet() const {
        Sheet parsed = parseSheet(specs, system->model().names(), system->spectrum().eigenvalue);
        if (parsed.errors.empty()) return parsed;
        throw error(parsed.errors.front().diagnostic.place, parsed.errors.front().diagnostic.cause);
    }

    std::shared_ptr<const Problem> problem(const Sheet& parsed, const Task& task) const {
        try {
            return std::make_shared<const Problem>(system, *parsed.initial, task);
        } catch (const InputError& fault) {
            throw error(placeIn(specs, parsed.initRange.begin, {}), fault.diagnostic().cause);
        }
    }
};

Model::Model(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

Model Model::open(const std::string& path) {
    return translated([&] { return Data::modelOf(readModel(path)); });
}

Model Model::parse(std::string_view text) {
    return translated([&] { return Data::modelOf(parseModel(text, {})); });
}

Model Model::withSpecs(std::string specs) const {
    return Model(std::make_shared<const Data>(Data{data_->system, std::move(specs)}));
}

std::vector<std::string> Model::events() const {
    return data_->system->model().names();
}

Time Model::eigenvalue() const {
    return Data::timeOf(data_->system->spectrum().eigenvalue);
}

State Model::cycleTimes() const {
    return Data::stateOf(data_->system->spectrum().cycleTimes);
}

std::vector<State> Model::simulate(const State& start, std::int64_t steps) const {
    if (std::ssize(start) != data_->system->events()) throw Error("a start needs one time for each event");
    if (steps < 0) throw Error("a number of steps cannot be negative");
    return translated([&] {
        Vector exact;
        for (const Time& time : start) exact.push_back(exactTime(time.toString()));
        const Orbit orbit(data_->system, std::move(exact), steps);
        if (!orbit.knows(steps)) throw Error("the orbit is past the limit of memory");
        std::vector<State> states;
        for (Step k = 0; k <= steps; ++k) states.push_back(Data::stateOf(orbit.state(k)));
        return states;
    });
}

Transient Model::transient(const Options& options) const {
    const CheckSettings settings{.transientEngine = known(transientEngineNamed(options.engine), options),
                                 .timeout = timeoutOf(options)};
    const Sheet sheet = data_->sheet();
    const Task task = Task(options.stop).within(settings.timeout);
    try {
        const headway::Transient found = findTransient(*data_->problem(sheet, task), settings, task);
        if (found.status != headway::Transient::Status::Found)
            return {.status = statusOf(found.status), .reason = found.reason};
        return {
            .status = Transient::Status::Found, .steps = found.lasso.start, .cyclicity = found.lasso.period};
    } catch (const GaveUp& gaveUp) {
        return {.reason = gaveUp.what()};
    }
}

std::vector<Result> Model::check(const Options& options) const {
    const CheckSettings settings{.engine = known(checkEngineNamed(options.engine), options),
                                 .timeout = timeoutOf(options)};
    const Sheet sheet = data_->sheet();
    std::vector<const Formula*> formulas;
    for (const Spec& spec : sheet.specs) formulas.push_back(&*spec.formula);

    const Task task(options.stop);
    std::vector<CheckResult> found;
    try {
        found =
            Checker(data_->problem(sheet, task.within(settings.timeout)), settings).checkAll(formulas, task);
    } catch (const GaveUp& gaveUp) {
        found.assign(formulas.size(), {.reason = gaveUp.what()});
    }

    std::vector<Result> results;
    for (std::size_t i = 0; i < found.size(); ++i) {
        Result& result =
            results.emplace_back(Result{sheet.specs[i].name, verdictOf(found[i].verdict), found[i].reason});
        if (const auto& witness = found[i].counterexample) {
            result.explanation = witness->explanation;
            result.counterexample = Data::stateOf(witness->initial);
            result.step = witness->step;
        }
    }
    return results;
}

} // namespace headway::api
