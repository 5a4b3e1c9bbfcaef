#include "core/io/trace_csv.h"

#include "core/dynamics/orbit.h"
#include "core/io/escape.h"
#include "core/model/system.h"

namespace headway {

std::string traceCsv(const Orbit& orbit, Step last, const Task& task) {
    constexpr Step mostTimes = 20'000'000;
    const System& system = orbit.system();
    if (!orbit.knows(last)) last = orbit.simulated();
    if (last >= mostTimes / (system.events() + 2))
        throw GaveUp(GaveUp::Cause::Limit, "the trace is past the limit of 20,000,000 cells");

    std::string csv = "step,lap";
    for (EventId event = 0; event < system.events(); ++event) csv += ',' + escapeCsv(system.name(event));
    for (Step k = 0; k <= last; ++k) {
        task.poll();
        csv += "\r\n" + std::to_string(k) + ',';
        if (const auto lasso = orbit.lasso())
            csv += std::to_string(k < lasso->start ? 0 : (k - lasso->start) / lasso->period + 1);
        for (const Time& time : orbit.state(k)) csv += time.isFinite() ? ',' + time.toDisplay() : ",";
    }
    return csv + "\r\n";
}

} // namespace headway
