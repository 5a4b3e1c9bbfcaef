#include "core/model/check_settings.h"

namespace headway {

namespace {

template <class Engine, std::size_t Count>
std::optional<Engine> named(const std::array<Engine, Count>& engines, std::string_view name) {
    for (Engine engine : engines)
        if (nameOf(engine) == name) return engine;
    return std::nullopt;
}

} // namespace

std::string_view nameOf(CheckEngine engine) {
    switch (engine) {
        case CheckEngine::Auto: return "auto";
        case CheckEngine::UnrolledIncremental: return "unrolled-incremental";
        case CheckEngine::InitialisedIncremental: return "initialised-incremental";
        case CheckEngine::UnrolledUpfront: return "unrolled-upfront";
        case CheckEngine::InitialisedUpfront: return "initialised-upfront";
        case CheckEngine::Ic3: return "ic3";
    }
    return {};
}

std::string_view nameOf(TransientEngine engine) {
    switch (engine) {
        case TransientEngine::Auto: return "auto";
        case TransientEngine::Power: return "power";
        case TransientEngine::Smt: return "smt";
        case TransientEngine::Ic3: return "ic3";
    }
    return {};
}

std::optional<CheckEngine> checkEngineNamed(std::string_view name) {
    return named(checkEngines, name);
}

std::optional<TransientEngine> transientEngineNamed(std::string_view name) {
    return named(transientEngines, name);
}

} // namespace headway
