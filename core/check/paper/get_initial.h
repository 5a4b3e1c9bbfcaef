#pragma once

#include <string>

#include "core/base/task.h"
#include "core/spec/formula.h"

namespace headway {

class System;

/// What the paper's get_initial makes of `atom`, in the spec language: a formula without look-ahead that says
/// the same at step 0 if every event has a time. With one token on each arc it does so at any such step.
/// Throws GaveUp if it would be too long to read.
std::string getInitialText(const System& system, const Atom& atom, const Task& task = {});

} // namespace headway
