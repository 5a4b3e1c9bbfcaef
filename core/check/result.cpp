#include "core/check/result.h"

namespace headway {

std::string_view nameOf(Verdict verdict) {
    switch (verdict) {
        case Verdict::Holds: return "holds";
        case Verdict::Fails: return "fails";
        case Verdict::Unknown: return "unknown";
    }
    return {};
}

std::string_view nameOf(DecidedBy step) {
    switch (step) {
        case DecidedBy::Nothing: return "nothing";
        case DecidedBy::Folding: return "folding";
        case DecidedBy::Simulation: return "simulation";
        case DecidedBy::Solver: return "solver";
    }
    return {};
}

} // namespace headway
