#include "app/cli/arguments.h"

#include <algorithm>
#include <iostream>

#include <CLI/CLI.hpp>

namespace headway::cli {

namespace {

constexpr const char* program = "headway-cli";

bool isPositional(const Option& option) {
    return !option.name.starts_with('-');
}

std::string keyOf(const Option& option) {
    return option.name.substr(option.name.rfind(',') + 1);
}

std::vector<Option> optionsOf(const Command& command) {
    std::vector<Option> options = command.options;
    options.push_back({.name = "--json", .help = "Print one JSON object"});
    return options;
}

void declare(CLI::App& parser, const Option& option) {
    std::string help = option.help;
    if (!option.choices.empty()) help += ":\n" + CLI::detail::join(option.choices, "\n");
    if (!option.fallback.empty())
        help += (option.choices.empty() ? " " : "\n") + ("(default: " + option.fallback + ')');
    if (option.value.empty() && !isPositional(option)) {
        parser.add_flag(option.name, std::as_const(help))->disable_flag_override();
        return;
    }
    CLI::Option* declared = parser.add_option(option.name, CLI::callback_t{}, help);
    declared->type_name(option.value)->required(option.required || isPositional(option));
    if (option.repeatable) declared->take_all();
    if (option.choices.empty()) return;
    declared->check([choices = option.choices](const std::string& value) {
        if (std::ranges::count(choices, value) > 0) return std::string();
        return "“" + value + "” is none of " + CLI::detail::join(choices, ", ");
    });
}

Request requestOf(const Command& command, const CLI::App& parser) {
    Request request{.command = &command};
    for (const Option& option : optionsOf(command)) {
        std::vector<std::string> values = parser.get_option(keyOf(option))->results();
        if (values.empty() && !option.fallback.empty()) values = {option.fallback};
        request.values[keyOf(option)] = std::move(values);
    }
    return request;
}

Exit refuse(const std::string& cause, const std::string& command) {
    std::cerr << program << ": " << cause << "\nSee “" << program << ' ' << command
              << (command.empty() ? "" : " ") << "--help”.\n";
    return Exit::BadInput;
}

} // namespace

std::variant<Request, Exit> readArguments(int count, char** arguments, const std::vector<Command>& commands) {
    CLI::App parser("Analyse max-plus linear systems and check their specs, exactly.", program);
    parser.set_help_flag("-h,--help", "Print this help");
    parser.set_version_flag("--version", std::string(program) + " " HEADWAY_VERSION);
    parser.require_subcommand(0, 1);
    parser.get_formatter()->column_width(26);
    parser.get_formatter()->label("SUBCOMMAND", "COMMAND");
    parser.get_formatter()->label("Positionals", "Arguments");
    parser.get_formatter()->label("REQUIRED", "(required)");
    parser.footer(
        "Exit status: 0 done, and every spec holds; 1 a spec fails; 2 bad input or usage;\n"
        "3 nothing fails, but something is unknown.");
    for (const Command& command : commands) {
        CLI::App* sub = parser.add_subcommand(command.name, command.summary)->group("Commands");
        sub->footer("Example:\n  " + std::string(program) + ' ' + command.name + ' ' + command.example);
        for (const Option& option : optionsOf(command)) declare(*sub, option);
    }

    if (count < 2) {
        std::cerr << parser.help();
        return Exit::BadInput;
    }
    const std::string first = arguments[1];
    const auto command = std::ranges::find(commands, first, &Command::name);
    const bool known = command != commands.end();
    if (!known && !first.starts_with('-')) return refuse("there is no command “" + first + "”", "");
    try {
        parser.parse(count, arguments);
    } catch (const CLI::Success& answered) {
        parser.exit(answered);
        return Exit::Done;
    } catch (const CLI::ParseError& error) {
        return refuse(error.what(), known ? first : "");
    }
    if (!known) return refuse("the command comes first", "");
    return requestOf(*command, *parser.get_subcommand(first));
}

} // namespace headway::cli
