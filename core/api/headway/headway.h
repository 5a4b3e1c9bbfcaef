#pragma once

#include <chrono>
#include <concepts>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

/// Headway as a library: exact analysis and checking of max-plus linear systems. All text is UTF-8.
namespace headway::api {

/// Input that cannot be used, or work past a limit. what() gives the place, where there is one, and the
/// cause.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// An exact rational of any size, or ε.
class Time {
public:
    /// ε.
    Time() = default;
    Time(std::int64_t whole) : text_(std::to_string(whole)) {}
    /// A floating-point number is not what was written, so it does not convert: parse() its text.
    Time(std::floating_point auto) = delete;
    /// Reads `4`, `0.1`, `-7/2` or `eps`. Throws Error.
    static Time parse(std::string_view text);

    bool isFinite() const { return text_ != "eps"; }
    /// In lowest terms: `4`, `-7/2` or `eps`.
    const std::string& toString() const { return text_; }
    /// Rounded; ε is minus infinity.
    double toDouble() const;

    bool operator==(const Time&) const = default;

private:
    friend class Model;
    std::string text_ = "eps";
};

/// One time for each event, in the order of Model::events().
using State = std::vector<Time>;

struct Options {
    /// As for `headway-cli --engine`.
    std::string engine = "auto";
    /// For each answer.
    std::chrono::duration<double> timeout{60};
    std::stop_token stop;
};

enum class Verdict { Holds, Fails, Unknown };

struct Result {
    std::string name;
    Verdict verdict = Verdict::Unknown;
    /// Why it fails, or why it is unknown, in plain words.
    std::string explanation;
    /// If it fails: a start on which it does, and the step that is blamed.
    State counterexample;
    std::int64_t step = 0;
};

struct Transient {
    enum class Status {
        Found,
        Unbounded, ///< each orbit is periodic, but no one bound covers all
        Never,     ///< events drift apart
        Unknown,
    };

    Status status = Status::Unknown;
    /// If found: every orbit repeats each `cyclicity` steps from step `steps` on.
    std::int64_t steps = 0;
    std::int64_t cyclicity = 0;
    /// If unknown: why.
    std::string reason;
};

/// A model with its specs. It never changes, copies are cheap, and several threads may use one at once.
/// Whatever meets bad input throws Error.
class Model {
public:
    /// Reads any file that the workbench does.
    static Model open(const std::string& path);
    /// The same, from what the file would hold: a model file, or a matrix such as `[2 5; 3 3]`.
    static Model parse(std::string_view text);
    /// This model with other specs, in the spec language.
    Model withSpecs(std::string specs) const;

    std::vector<std::string> events() const;
    /// The largest circuit mean; ε without a circuit.
    Time eigenvalue() const;
    State cycleTimes() const;
    /// x(0) to x(steps).
    std::vector<State> simulate(const State& start, std::int64_t steps) const;

    /// For the starts that `start` and `init` allow.
    Transient transient(const Options& options = {}) const;
    /// One result for each spec, in their order.
    std::vector<Result> check(const Options& options = {}) const;

private:
    struct Data;
    explicit Model(std::shared_ptr<const Data> data);

    std::shared_ptr<const Data> data_;
};

} // namespace headway::api
