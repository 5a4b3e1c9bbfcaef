#include "core/check/paper/engines.h"

#include <stdexcept>

#include "core/check/paper/bmc.h"
#include "core/check/paper/ic3.h"

namespace headway {

std::unique_ptr<Engine> makePaperEngine(std::shared_ptr<const Problem> problem,
                                        const CheckSettings& settings) {
    using namespace paper;
    const auto bounded = [&](Encoding encoding, Strategy strategy) {
        return makeBmcEngine(std::move(problem), encoding, strategy, settings.maxBound);
    };
    switch (settings.engine) {
        case CheckEngine::UnrolledIncremental: return bounded(Encoding::Unrolled, Strategy::Incremental);
        case CheckEngine::InitialisedIncremental:
            return bounded(Encoding::Initialised, Strategy::Incremental);
        case CheckEngine::UnrolledUpfront: return bounded(Encoding::Unrolled, Strategy::Upfront);
        case CheckEngine::InitialisedUpfront: return bounded(Encoding::Initialised, Strategy::Upfront);
        case CheckEngine::Ic3:
            return makeIc3Engine(std::move(problem), LookAhead::GetInitial, settings.maxBound);
        case CheckEngine::Auto: break;
    }
    throw std::invalid_argument("auto is not one of the paper's engines");
}

} // namespace headway
