#pragma once

#include <stop_token>

/// How the process ends when something outside its work decides that it must.
namespace headway::cli {

/// The first SIGINT or SIGTERM asks the work to stop, so that what is known still gets printed. A second, or
/// five seconds without an end, kills the process. Call this before any other thread starts.
std::stop_token stopOnSignal();

/// Where lack of memory cannot be thrown, inside GMP or a destructor, ends with a message and Exit::Unknown
/// instead of an abort.
void exitWhenMemoryRunsOut();

} // namespace headway::cli
