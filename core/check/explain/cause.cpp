#include "core/check/explain/cause.h"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "core/check/explain/wording.h"
#include "core/dynamics/orbit.h"
#include "core/model/system.h"

namespace headway {
namespace {

constexpr std::size_t longestChain = 2000;

/// Follows deciding arcs backwards from `end`, until `stop` says so or there is none.
template <class Stop>
Chain chainTo(Occurrence end, const Orbit& orbit, Stop stop) {
    Chain chain{.origin = end, .end = end};
    while (!stop(chain.origin) && chain.arcs.size() < longestChain) {
        const auto id = orbit.decidingArc(chain.origin.event, chain.origin.step);
        if (!id) break;
        const Arc& arc = orbit.system().arc(*id);
        chain.arcs.push_back(*id);
        chain.origin = {arc.from, chain.origin.step - arc.tokens};
    }
    std::ranges::reverse(chain.arcs);
    return chain;
}

/// "P1 → P2 → P3 (600 s)", without the middle of a long chain.
std::string routeOf(const Chain& chain, const Orbit& orbit) {
    const System& system = orbit.system();
    const std::size_t count = chain.arcs.size();
    std::string route = system.name(chain.origin.event);
    Rational length;
    for (const ArcId arc : chain.arcs) length += system.arc(arc).time;
    if (count > 2 && std::ranges::count(chain.arcs, chain.arcs.front()) == std::ssize(chain.arcs))
        return fmt::format("{} rounds of the loop at {} ({})", count, route,
                           amountText(length, system.model()));
    const auto nameAt = [&](std::size_t i) -> const std::string& {
        return system.name(system.arc(chain.arcs[i]).to);
    };
    // The last few names, as many as read at a glance.
    std::size_t first = count - 1;
    for (std::size_t letters = nameAt(first).size(); first > 0 && count - first < 4; --first) {
        letters += nameAt(first - 1).size();
        if (letters > 24) break;
    }
    if (first == 1) first = 0;
    if (first > 0) route += " → …";
    for (std::size_t i = first; i < count; ++i) route += " → " + nameAt(i);
    return fmt::format("{} ({}{})", route, first > 0 ? fmt::format("{} arcs, ", count) : "",
                       amountText(length, system.model()));
}

} // namespace

Cause causeOf(Term left, Term right, const Orbit& orbit, Step k) {
    const Occurrence leftEnd{left.event, k + left.ahead};
    const Occurrence rightEnd{right.event, k + right.ahead};
    std::set<Occurrence> passed;
    Cause cause;
    cause.left = chainTo(leftEnd, orbit, [&](Occurrence at) { return !passed.insert(at).second; });
    cause.right = chainTo(rightEnd, orbit, [&](Occurrence at) { return passed.contains(at); });
    if (passed.contains(cause.right.origin))
        cause.left = chainTo(leftEnd, orbit, [&](Occurrence at) { return at == cause.right.origin; });
    return cause;
}

std::string describe(const Cause& cause, const Orbit& orbit) {
    std::vector<std::string> routes;
    for (const Chain* chain : {&cause.left, &cause.right}) {
        if (chain->arcs.empty()) continue;
        routes.push_back(routeOf(*chain, orbit));
        if (cause.meets()) continue;
        const auto [event, step] = chain->origin;
        routes.back() += step == 0
                             ? " from a start at " + amountText(orbit.time(event, 0), orbit.system().model())
                             : fmt::format(" from step {}", step);
    }
    if (routes.empty()) return {};
    const char* lead = routes.size() == 2 ? "The two times are set by" : "That is set by";
    const std::string since =
        cause.meets()
            ? fmt::format(", {}from step {}", routes.size() == 2 ? "both " : "", cause.left.origin.step)
            : "";
    return fmt::format("{} {}{}.", lead, fmt::join(routes, " and by "), since);
}

} // namespace headway
