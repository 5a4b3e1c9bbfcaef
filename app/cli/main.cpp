#include <cstdio>
#include <system_error>

#include <nlohmann/json.hpp>

#include "app/cli/arguments.h"
#include "app/cli/output.h"
#include "app/cli/process.h"

namespace headway::cli {

namespace {

Exit giveUp(const Request& request, const std::string& reason) {
    if (!request.values.at("--json").empty()) printJson({{"reason", reason}});
    printMessage({.cause = "unknown: " + reason});
    return Exit::Unknown;
}

Exit run(const Request& request) {
    try {
        return request.command->run(Invocation(request.values, Task(stopOnSignal())));
    } catch (const InputError& error) {
        printMessage(error.diagnostic());
        return Exit::BadInput;
    } catch (const GaveUp& gaveUp) {
        return giveUp(request, gaveUp.what());
    } catch (const std::bad_alloc&) {
        return giveUp(request, "there is not enough memory");
    } catch (const std::system_error& error) {
        return giveUp(request, std::string("the system refused a resource: ") + error.what());
    } catch (const std::exception& error) {
        return giveUp(request, std::string("a fault in Headway ended the work: ") + error.what());
    }
}

Exit answer(int count, char** arguments) {
    const std::vector commands{analyzeCommand(),   simulateCommand(), transientCommand(), checkCommand(),
                               boundsCommand(),    reportCommand(),   convertCommand(),   importCommand(),
                               timetableCommand(), regionsCommand(),  generateCommand()};
    const auto request = readArguments(count, arguments, commands);
    const Exit* answered = std::get_if<Exit>(&request);
    const Exit status = answered != nullptr ? *answered : run(std::get<Request>(request));
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return status;
    printMessage({.cause = "the output could not be written"});
    return Exit::BadInput;
}

} // namespace

} // namespace headway::cli

int main(int count, char** arguments) {
    headway::cli::exitWhenMemoryRunsOut();
    return static_cast<int>(headway::cli::answer(count, arguments));
}
