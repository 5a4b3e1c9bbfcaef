#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/diagnostic.h"
#include "core/spec/initial_set.h"

namespace headway {

struct SheetError {
    /// Its line and column count within the text that was parsed.
    Diagnostic diagnostic;
    TextRange range;
};

struct Spec {
    std::string name;
    /// Nothing if it has an error.
    std::optional<Formula> formula;
    /// The whole statement.
    TextRange range;
};

struct EventSet {
    std::string name;
    std::vector<EventId> events;
};

/// What a model's `specs` text says. Statements without errors are all here, whatever stands around them.
struct Sheet {
    /// Nothing if an error may have changed the set: then no spec can be checked.
    std::optional<InitialSet> initial;
    /// The first `init` statement, which is blamed if nothing satisfies the set.
    TextRange initRange;
    std::vector<Spec> specs;
    std::vector<EventSet> sets;
    std::vector<SheetError> errors;
};

/// `eigenvalue` is the value of `lambda`. Bad text never throws: it is reported in Sheet::errors.
Sheet parseSheet(std::string_view text, const std::vector<std::string>& eventNames, const Time& eigenvalue,
                 const Task& task = {});

/// One formula, with the sets and lets of `sheet` in scope. Its nodes have no ranges. Throws InputError, with
/// a line and column within `text`.
Formula parseFormula(std::string_view text, const std::vector<std::string>& eventNames,
                     const Time& eigenvalue, std::string_view sheet = {}, const Task& task = {});

struct Difference {
    Term left;
    Term right;

    bool operator==(const Difference&) const = default;
};

/// One term minus another, such as `a[1] - b`, likewise.
Difference parseDifference(std::string_view text, const std::vector<std::string>& eventNames,
                           const Time& eigenvalue = {}, std::string_view sheet = {}, const Task& task = {});

} // namespace headway
