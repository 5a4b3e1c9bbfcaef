#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <stdexcept>
#include <stop_token>
#include <string>

namespace headway {

using Seconds = std::chrono::duration<double>;

/// Work ended without an answer. what() is the reason, in words that can follow "unknown:".
class GaveUp : public std::runtime_error {
public:
    enum class Cause {
        Stopped, ///< by the user
        Timeout,
        Bound, ///< the most steps to unroll
        Limit, ///< too large for memory, or for this method
        NotApplicable,
        Incomplete, ///< the method or the solver could not tell
    };

    GaveUp(Cause cause, const std::string& reason) : std::runtime_error(reason), cause_(cause) {}
    Cause cause() const { return cause_; }

private:
    Cause cause_;
};

struct Progress {
    /// What is being done, as one line for the status bar and the log.
    std::string message;
    /// From 0 to 1, where that is known.
    std::optional<double> fraction;
};

/// What long work needs from whoever started it: when to stop, and where to say how far it is.
/// A default Task never stops and reports to nobody.
class Task {
public:
    using Clock = std::chrono::steady_clock;
    /// May be called from several threads at once.
    using Listener = std::function<void(const Progress&)>;

    Task() = default;
    explicit Task(std::stop_token stop, Listener listener = {});

    /// This task, ending at the latest `timeout` from now.
    Task within(Seconds timeout) const;
    /// This task, reporting to `listener` instead.
    Task reportingTo(Listener listener) const;

    /// Whether it was stopped or has run out of time.
    bool ended() const;
    /// Throws GaveUp if ended(). Costs about as much as reading the clock.
    void poll() const;
    void report(std::string message, std::optional<double> fraction = {}) const;

    const std::stop_token& stopToken() const { return stop_; }
    std::optional<Clock::time_point> deadline() const { return deadline_; }

private:
    std::stop_token stop_;
    Listener listener_;
    std::optional<Clock::time_point> deadline_;
    Seconds timeout_{};
};

} // namespace headway
