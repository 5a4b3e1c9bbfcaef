#include "app/cli/arguments.h"

#include <algorithm>
#include <cstdio>
#include <span>

#include <CLI/CLI.hpp>

#include "app/cli/help.h"
#include "app/cli/output.h"
#include "core/io/text.h"

namespace headway::cli {

namespace {

std::string keyOf(const Option& option) {
    return option.name.substr(option.name.rfind(',') + 1);
}

void declare(CLI::App& parser, const Option& option) {
    if (option.value.empty() && !isPositional(option))
        parser.add_flag(option.name)->disable_flag_override()->take_last();
    else
        parser.add_option(option.name, CLI::callback_t{})->type_name(option.value)->take_all();
}

/// Throws InputError.
std::vector<std::string> valuesOf(const Option& option, const CLI::App& parser) {
    const std::string key = keyOf(option);
    std::vector<std::string> values = parser.get_option(key)->results();
    if (values.empty() && (option.required || isPositional(option))) throw InputError(key + " is missing");
    if (values.size() > 1 && !option.repeatable && !option.value.empty())
        throw InputError(key + " may be given only once");
    for (const std::string& value : values)
        if (!option.choices.empty() && std::ranges::count(option.choices, value) == 0)
            throw InputError(key + ": " + cited(value) + " is none of " +
                             CLI::detail::join(option.choices, ", "));
    if (values.empty() && !option.fallback.empty()) values = {option.fallback};
    return values;
}

Exit answer(const std::string& text) {
    std::fputs(text.c_str(), stdout);
    return Exit::Done;
}

Exit refuse(const std::string& cause, const std::string& command = {}) {
    printMessage({.cause = cause});
    std::fprintf(stderr, "See “headway-cli %s%s--help”.\n", command.c_str(), command.empty() ? "" : " ");
    return Exit::BadInput;
}

/// `arguments` begin with the command's name.
std::variant<Request, Exit> readOptions(const Command& command, int count, char** arguments) {
    CLI::App parser;
    parser.allow_extras();
    const std::vector<Option> options = optionsOf(command);
    for (const Option& option : options) declare(parser, option);
    try {
        // CLI11 would give an option like this the next argument for its value.
        for (const std::string argument : std::span(arguments, count))
            if (argument.starts_with("--") && argument.find('=') + 1 == argument.size())
                throw InputError(argument + " lacks its value");
        parser.parse(count, arguments);
        for (const std::string& extra : parser.remaining())
            if (extra != "--")
                throw InputError(extra.starts_with('-') ? "there is no option " + cited(extra)
                                                        : cited(extra) + " is one argument too many");
        Request request{.command = &command};
        for (const Option& option : options) request.values[keyOf(option)] = valuesOf(option, parser);
        return request;
    } catch (const CLI::CallForHelp&) {
        return answer(helpOf(command));
    } catch (const CLI::ParseError& error) {
        return refuse(error.what(), command.name);
    } catch (const InputError& error) {
        return refuse(error.diagnostic().cause, command.name);
    }
}

} // namespace

bool isPositional(const Option& option) {
    return !option.name.starts_with('-');
}

std::vector<Option> optionsOf(const Command& command) {
    std::vector<Option> options = command.options;
    options.push_back({.name = "--json", .help = "Print one JSON object"});
    return options;
}

std::variant<Request, Exit> readArguments(int count, char** arguments, const std::vector<Command>& commands) {
    if (count < 2) {
        std::fputs(helpOf(commands).c_str(), stderr);
        return Exit::BadInput;
    }
    const std::string first = arguments[1];
    if (first == "--version") return answer("headway-cli " HEADWAY_VERSION "\n");
    if (first == "--manual") return answer(manualOf(commands));
    const bool help = first == "--help" || first == "-h" || first == "help";
    if (help && count == 2) return answer(helpOf(commands));

    const std::string name = arguments[help ? 2 : 1];
    const auto command = std::ranges::find(commands, name, &Command::name);
    if (command == commands.end())
        return refuse(name.starts_with('-') ? "a command must come before " + cited(name)
                                            : "there is no command " + cited(name));
    if (help) return answer(helpOf(*command));
    return readOptions(*command, count - 1, arguments + 1);
}

} // namespace headway::cli
