#pragma once

#include <span>
#include <string>

#include "core/check/paper/orbit_encoding.h"
#include "core/spec/sheet.h"

namespace headway {

struct SmtLibOptions {
    paper::Encoding encoding = paper::Encoding::Initialised;
    Step maxBound = CheckSettings().maxBound;
};

/// The bounded query in SMT-LIB 2, on the lasso that covers every orbit: one `check-sat` for each spec that
/// has a formula, which answers `sat` if the spec fails and `unsat` if it holds. It finds that lasso first,
/// which can take long. Throws GaveUp if there is none within the bound, or if the text would be too large.
std::string smtLibText(const Problem& problem, std::span<const Spec> specs, const SmtLibOptions& options = {},
                       const Task& task = {});

} // namespace headway
