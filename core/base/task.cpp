#include "core/base/task.h"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

namespace headway {

Task::Task(std::stop_token stop, Listener listener)
    : stop_(std::move(stop)), listener_(std::move(listener)) {}

Task Task::within(Seconds timeout) const {
    // The clock's nanoseconds overflow after three centuries.
    constexpr Seconds longest{1e9};
    const auto deadline =
        Clock::now() + std::chrono::duration_cast<Clock::duration>(std::min(timeout, longest));
    Task task = *this;
    if (!deadline_ || deadline < *deadline_) {
        task.deadline_ = deadline;
        task.timeout_ = timeout;
    }
    return task;
}

Task Task::reportingTo(Listener listener) const {
    Task task = *this;
    task.listener_ = std::move(listener);
    return task;
}

bool Task::ended() const {
    return stop_.stop_requested() || (deadline_ && Clock::now() >= *deadline_);
}

void Task::poll() const {
    if (!ended()) return;
    if (stop_.stop_requested()) throw GaveUp(GaveUp::Cause::Stopped, "stopped before an answer was found");
    throw GaveUp(GaveUp::Cause::Timeout,
                 fmt::format("no answer within the timeout of {:g} s", timeout_.count()));
}

void Task::report(std::string message, std::optional<double> fraction) const {
    if (listener_) listener_({std::move(message), fraction});
}

} // namespace headway
