#include "app/cli/help.h"

#include <algorithm>
#include <sstream>

#include <fmt/format.h>

#include "app/cli/arguments.h"
#include "core/io/text.h"

namespace headway::cli {

namespace {

struct Entry {
    std::string term;
    std::string meaning;
};
using Entries = std::vector<Entry>;

constexpr const char* purpose = "Analyse max-plus linear systems and check their specs, exactly.";

Entries generalOptions() {
    return {{"-h, --help", "Print this help; after a command, its options"},
            {"--version", "Print the version"},
            {"--manual", "Print the manual page, to be read with man -l -"}};
}

Entries exitStatuses() {
    return {{"0", "Done, and every spec holds"},
            {"1", "A spec fails, or a timetable cannot be run"},
            {"2", "Bad input or usage, or the output cannot be written"},
            {"3", "Nothing fails, but something is unknown"}};
}

std::string termOf(const Option& option) {
    if (isPositional(option)) return option.name;
    std::string term = option.name;
    if (const std::size_t comma = term.find(','); comma != std::string::npos) term.insert(comma + 1, " ");
    return option.value.empty() ? term : term + ' ' + option.value;
}

Entries entriesOf(const Command& command) {
    Entries entries;
    for (const Option& option : optionsOf(command)) {
        std::string meaning = option.help;
        if (!option.choices.empty()) meaning += fmt::format(": {}", fmt::join(option.choices, ", "));
        if (!option.fallback.empty()) meaning += fmt::format(" (default: {})", option.fallback);
        entries.push_back({termOf(option), meaning});
    }
    return entries;
}

std::string usageOf(const Command& command) {
    std::string usage = command.name;
    for (const Option& option : command.options)
        if (isPositional(option) || option.required) usage += ' ' + termOf(option);
    return usage + " [OPTION]...";
}

/// Two columns, the second wrapped to fit a terminal.
std::string plainList(const Entries& entries) {
    constexpr int terminalWidth = 80;
    int margin = 0;
    for (const Entry& entry : entries) margin = std::max(margin, characterCount(entry.term) + 3);
    std::string text;
    for (const Entry& entry : entries) {
        std::string line = fmt::format("{:{}}", "  " + entry.term, margin);
        std::istringstream words(entry.meaning);
        for (std::string word; words >> word; line += ' ' + word)
            if (characterCount(line) + characterCount(word) >= terminalWidth)
                text += std::exchange(line, std::string(margin, ' ')) + '\n';
        text += line + '\n';
    }
    return text;
}

std::string roff(std::string_view plain) {
    std::string text;
    for (const char c : plain) text += c == '-' ? "\\-" : c == '\\' ? "\\e" : std::string(1, c);
    return plain.starts_with('.') ? "\\&" + text : text;
}

std::string roffList(const Entries& entries) {
    std::string text;
    for (const Entry& entry : entries)
        text += fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff(entry.term), roff(entry.meaning));
    return text;
}

} // namespace

std::string helpOf(const std::vector<Command>& commands) {
    Entries list;
    for (const Command& command : commands) list.push_back({command.name, command.summary});
    return fmt::format(
        "{}\n\nUsage: headway-cli COMMAND [ARGUMENT]...\n\nCommands:\n{}\nOptions:\n{}\nExit status:\n{}",
        purpose, plainList(list), plainList(generalOptions()), plainList(exitStatuses()));
}

std::string helpOf(const Command& command) {
    return fmt::format("{}.\n\nUsage: headway-cli {}\n\n{}\nExample:\n  headway-cli {} {}\n", command.summary,
                       usageOf(command), plainList(entriesOf(command)), command.name, command.example);
}

std::string manualOf(const std::vector<Command>& commands) {
    std::string sections;
    for (const Command& command : commands)
        sections += fmt::format(".SS {}\n{}.\n{}.PP\nExample:\n\\fBheadway\\-cli {} {}\\fR\n",
                                roff(usageOf(command)), roff(command.summary), roffList(entriesOf(command)),
                                command.name, roff(command.example));
    return fmt::format(R"(.\" -*- coding: UTF-8 -*-
.TH HEADWAY\-CLI 1 "" "Headway {}" "User Commands"
.nh
.ad l
.SH NAME
headway\-cli \- analyse max-plus linear systems and check their specs
.SH SYNOPSIS
.B headway\-cli
.I COMMAND
.RI [ ARGUMENT ]...
.SH DESCRIPTION
The command line of Headway. It needs no display, and all its arithmetic is exact.
Each command prints for people, or one JSON object with \fB\-\-json\fR.
Messages go to standard error, as \fIfile\fR:\fIline\fR:\fIcolumn\fR: \fIcause\fR where there is a place.
.PP
SIGINT or SIGTERM stops the work. What is known by then is printed, and the rest is unknown.
.SH OPTIONS
{}.SH COMMANDS
{}.SH EXIT STATUS
{}.SH SEE ALSO
.BR headway (1)
.PP
The JSON fields are in \fIcommand\-line.md\fR and the spec language is in \fIspec\-language.md\fR,
both under \fIshare/doc/headway\fR and in the workbench's manual (F1).
)",
                       HEADWAY_VERSION, roffList(generalOptions()), sections, roffList(exitStatuses()));
}

} // namespace headway::cli
