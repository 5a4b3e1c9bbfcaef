#pragma once

#include <array>
#include <chrono>
#include <optional>
#include <string_view>

#include "core/algebra/time.h"

namespace headway {

enum class CheckEngine {
    Auto,
    UnrolledIncremental,
    InitialisedIncremental,
    UnrolledUpfront,
    InitialisedUpfront,
    Ic3,
};
inline constexpr std::array checkEngines{CheckEngine::Auto,
                                         CheckEngine::UnrolledIncremental,
                                         CheckEngine::InitialisedIncremental,
                                         CheckEngine::UnrolledUpfront,
                                         CheckEngine::InitialisedUpfront,
                                         CheckEngine::Ic3};

enum class TransientEngine { Auto, Power, Smt, Ic3 };
inline constexpr std::array transientEngines{TransientEngine::Auto, TransientEngine::Power,
                                             TransientEngine::Smt, TransientEngine::Ic3};

/// The name on the command line and in files.
std::string_view nameOf(CheckEngine engine);
std::string_view nameOf(TransientEngine engine);
std::optional<CheckEngine> checkEngineNamed(std::string_view name);
std::optional<TransientEngine> transientEngineNamed(std::string_view name);

/// How a model's specs are checked. The workbench saves these with the model.
struct CheckSettings {
    CheckEngine engine = CheckEngine::Auto;
    TransientEngine transientEngine = TransientEngine::Auto;
    /// For each spec.
    std::chrono::duration<double> timeout{60};
    /// The paper's N: the most steps to unroll.
    Step maxBound = 10'000;

    bool operator==(const CheckSettings&) const = default;
};

} // namespace headway
