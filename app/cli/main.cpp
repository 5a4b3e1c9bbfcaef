#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <thread>

#include <nlohmann/json.hpp>

#include "app/cli/arguments.h"
#include "app/cli/output.h"

namespace headway::cli {

namespace {

/// The first Ctrl-C asks the work to stop, so that what is known still gets printed; the second ends it.
/// A thread waits for the signal, since a handler may not request a stop. Call this before any other starts.
std::stop_token stopOnInterrupt() {
    sigset_t interrupt;
    sigemptyset(&interrupt);
    sigaddset(&interrupt, SIGINT);
    pthread_sigmask(SIG_BLOCK, &interrupt, nullptr);
    const std::stop_source source;
    std::thread([interrupt, source] {
        int received = 0;
        sigwait(&interrupt, &received);
        source.request_stop();
        sigwait(&interrupt, &received);
        std::_Exit(128 + SIGINT);
    }).detach();
    return source.get_token();
}

Exit giveUp(const Invocation& invocation, const std::string& reason) {
    if (invocation.json()) printJson({{"reason", reason}});
    printMessage({.cause = "unknown: " + reason});
    return Exit::Unknown;
}

Exit run(const Command& command, const Invocation& invocation) {
    try {
        return command.run(invocation);
    } catch (const InputError& error) {
        printMessage(error.diagnostic());
        return Exit::BadInput;
    } catch (const GaveUp& gaveUp) {
        return giveUp(invocation, gaveUp.what());
    } catch (const std::bad_alloc&) {
        return giveUp(invocation, "there is not enough memory");
    } catch (const std::exception& error) {
        return giveUp(invocation, std::string("an internal error: ") + error.what());
    }
}

Exit answer(int count, char** arguments) {
    const std::vector commands{analyzeCommand(),   simulateCommand(), transientCommand(), checkCommand(),
                               boundsCommand(),    reportCommand(),   convertCommand(),   importCommand(),
                               timetableCommand(), regionsCommand(),  generateCommand()};
    auto request = readArguments(count, arguments, commands);
    if (const Exit* status = std::get_if<Exit>(&request)) return *status;
    auto& [command, values] = std::get<Request>(request);
    const Exit status = run(*command, Invocation(std::move(values), Task(stopOnInterrupt())));
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return status;
    printMessage({.cause = "the output could not be written"});
    return Exit::BadInput;
}

} // namespace

} // namespace headway::cli

int main(int count, char** arguments) {
    return static_cast<int>(headway::cli::answer(count, arguments));
}
