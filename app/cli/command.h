#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "core/algebra/rational.h"
#include "core/base/task.h"

namespace headway::cli {

enum class Exit { Done = 0, SpecFails = 1, BadInput = 2, Unknown = 3 };

struct Option {
    /// `--steps`, `-o,--output`, or `MODEL` for an argument that goes by its position.
    std::string name;
    /// What the help calls its value, such as `N`. An option without one is a flag.
    std::string value;
    std::string help;
    /// The value when it is not given.
    std::string fallback;
    /// The values allowed; empty for any.
    std::vector<std::string> choices;
    /// Arguments that go by their position always are.
    bool required = false;
    bool repeatable = false;
};

/// The options of one run, each under its last name: `--output` for `-o,--output`. What reads a value throws
/// InputError, naming the option, if the value will not do.
class Invocation {
public:
    using Values = std::map<std::string, std::vector<std::string>>;

    Invocation(Values values, Task task) : values_(std::move(values)), task_(std::move(task)) {}

    /// Whether it was given, or has a fallback.
    bool has(const std::string& option) const { return !texts(option).empty(); }
    const std::vector<std::string>& texts(const std::string& option) const { return values_.at(option); }
    /// Empty if it has no value.
    std::string text(const std::string& option) const { return has(option) ? texts(option).back() : ""; }
    Rational number(const std::string& option) const;
    std::int64_t wholeNumber(const std::string& option, std::int64_t least, std::int64_t most) const;

    /// Every command takes `--json`.
    bool json() const { return has("--json"); }
    /// Stopped by Ctrl-C.
    const Task& task() const { return task_; }

private:
    Values values_;
    Task task_;
};

struct Command {
    std::string name;
    /// One line, for the list of commands.
    std::string summary;
    std::vector<Option> options;
    /// Arguments that show its use, after the command's name.
    std::string example;
    /// InputError is reported as bad input, and GaveUp as unknown.
    Exit (*run)(const Invocation&) = nullptr;
};

// Each is in the file of its name, and in the table in main.cpp.
Command analyzeCommand();
Command simulateCommand();
Command transientCommand();
Command checkCommand();
Command boundsCommand();
Command reportCommand();
Command convertCommand();
Command importCommand();
Command timetableCommand();
Command regionsCommand();
Command generateCommand();

} // namespace headway::cli
