#pragma once

#include "core/spec/expander.h"

namespace headway::syntax {

/// `fault`, or a more helpful account of it: an event that lacks its quotes, or a name that is misspelt.
Fault withHint(Fault fault, const Statement& statement, const Tree& tree, std::string_view text,
               const EventIndex& events);

} // namespace headway::syntax
