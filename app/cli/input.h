#pragma once

#include <memory>

#include "app/cli/command.h"
#include "core/io/model_file.h"
#include "core/spec/sheet.h"

namespace headway {
class Problem;
class System;
} // namespace headway

/// What commands read, in the same way and with the same messages. Bad input throws InputError.
namespace headway::cli {

/// `MODEL`.
Option modelArgument();
/// Reads any file that holds a model, and prints the reader's warnings.
LoadedModel loadModel(const std::string& path, const Task& task);

/// Which errors in a model's specs end a command. The others are printed as warnings.
enum class Needs { InitialSet, AllSpecs };

/// The file that `MODEL` names, ready for analysis.
class OpenModel {
public:
    /// Refuses a deadlock, and warns of events without an incoming arc.
    explicit OpenModel(const Invocation& invocation);

    const Model& model() const;
    const System& system() const { return *system_; }
    const std::shared_ptr<const System>& sharedSystem() const { return system_; }
    /// The time that the system took to build.
    Seconds seconds() const { return seconds_; }

    /// Its specs, parsed. Sheet::initial is there.
    Sheet sheet(Needs needs) const;
    /// Refuses an `init` that nothing satisfies. Throws GaveUp if `task` ends first.
    std::shared_ptr<const Problem> problem(const Sheet& sheet, const Task& task) const;
    /// An error about the file as a whole.
    InputError error(std::string cause) const;

private:
    std::string path_;
    Task task_;
    /// Its model has moved into the system.
    LoadedModel file_;
    std::shared_ptr<const System> system_;
    Seconds seconds_{};
};

/// `--timeout`, `--max-bound` and `--engine`, for checking specs or for finding a transient.
Option timeoutOption();
Option maxBoundOption();
Option checkEngineOption();
Option transientEngineOption();
/// From all three. The settings saved in a model are the workbench's, and are not used here.
CheckSettings settingsOf(const Invocation& invocation);
Seconds timeoutOf(const Invocation& invocation);

/// The vector of `--from`, such as `0,eps,1/2`, or `@FILE` for one too long to be an argument.
Vector startOf(const Invocation& invocation, const Model& model);

/// Runs `parse`, placing its errors in the value of `option`.
auto parseOption(const std::string& option, auto parse) {
    try {
        return parse();
    } catch (const InputError& error) {
        Diagnostic diagnostic = error.diagnostic();
        diagnostic.place.file = option;
        throw InputError(diagnostic);
    }
}

} // namespace headway::cli
