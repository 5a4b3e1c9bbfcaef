#include "core/study/patch.h"

#include <algorithm>

namespace headway {
namespace {

constexpr int reference = 0;
constexpr int across = 1;
constexpr int up = 2;

/// The points whose time `touching` comes from one of the generators, shifted to lie below them: a staircase,
/// here cut into strips.
std::vector<Patch> staircase(const std::vector<Triple>& generators, int touching) {
    const int first = (touching + 1) % 3;
    const int second = (touching + 2) % 3;
    std::vector<std::pair<Time, Time>> leads;
    for (const Triple& generator : generators) {
        if (!generator[touching].isFinite()) continue;
        const Rational shift = -generator[touching].value();
        leads.emplace_back(generator[first] + shift, generator[second] + shift);
    }
    std::ranges::sort(leads);

    std::vector<Patch> strips;
    Time lowest;
    for (const auto& [edge, floor] : leads) {
        if (!strips.empty()) {
            if (floor >= lowest) continue;
            strips.back() = strips.back().where(touching, first, -edge.value()).value();
        }
        strips.push_back(Patch().where(first, touching, edge)->where(second, touching, floor).value());
        lowest = floor;
    }
    return strips;
}

void addUnlessCovered(std::vector<Patch>& patches, const Patch& patch) {
    if (std::ranges::any_of(patches, [&](const Patch& other) { return other.contains(patch); })) return;
    std::erase_if(patches, [&](const Patch& other) { return patch.contains(other); });
    patches.push_back(patch);
}

} // namespace

Patch::Patch() {
    for (int a = 0; a < 3; ++a) least_[a][a] = 0;
}

std::optional<Patch> Patch::where(int later, int earlier, const Time& least) const {
    if (least_[earlier][later] + least > Time(0)) return std::nullopt;
    Patch part = *this;
    for (int a = 0; a < 3; ++a)
        for (int b = 0; b < 3; ++b)
            part.least_[a][b] = std::max(least_[a][b], least_[a][later] + least + least_[earlier][b]);
    return part;
}

std::optional<Patch> Patch::meet(const Patch& other) const {
    std::optional<Patch> part = *this;
    for (int a = 0; a < 3; ++a)
        for (int b = 0; b < 3 && part; ++b)
            if (other.least_[a][b] > part->least_[a][b]) part = part->where(a, b, other.least_[a][b]);
    return part;
}

bool Patch::contains(const Patch& other) const {
    for (int a = 0; a < 3; ++a)
        for (int b = 0; b < 3; ++b)
            if (other.least_[a][b] < least_[a][b]) return false;
    return true;
}

bool Patch::contains(const Point& point) const {
    const Triple times{0, point.across, point.up};
    for (int a = 0; a < 3; ++a)
        for (int b = 0; b < 3; ++b)
            if (times[a] < times[b] + least_[a][b]) return false;
    return true;
}

std::vector<Point> Patch::corners(const Window& window) const {
    Patch frame;
    frame.least_[across][reference] = window.low.across;
    frame.least_[reference][across] = -window.high.across;
    frame.least_[up][reference] = window.low.up;
    frame.least_[reference][up] = -window.high.up;
    const std::optional<Patch> part = meet(frame);
    if (!part) return {};

    const auto least = [&](int a, int b) { return part->least_[a][b].value(); };
    const Rational left = least(across, reference);
    const Rational right = -least(reference, across);
    const Rational bottom = least(up, reference);
    const Rational top = -least(reference, up);
    std::vector<Point> found{
        {left, bottom}, {bottom - least(up, across), bottom}, {right, right + least(up, across)},
        {right, top},   {top + least(across, up), top},       {left, left - least(across, up)}};
    found.erase(std::unique(found.begin(), found.end()), found.end());
    if (found.size() > 1 && found.back() == found.front()) found.pop_back();
    return found;
}

std::vector<Point> Patch::landmarks() const {
    std::vector<Point> found;
    for (int a = 0; a < 3; ++a)
        for (int b = 0; b < 3; ++b) {
            if (a == b || !least_[a][b].isFinite()) continue;
            // The ends of the side on which a is as early as it can be; or any point of it, if it has none.
            const int c = 3 - a - b;
            const Patch side = where(b, a, -least_[a][b].value()).value();
            std::vector<Rational> ends;
            if (side.least_[c][b].isFinite()) ends.push_back(side.least_[c][b].value());
            if (side.least_[b][c].isFinite()) ends.push_back(-side.least_[b][c].value());
            if (ends.empty()) ends.push_back(a == reference ? least_[a][b].value() : Rational());
            for (const Rational& end : ends) {
                std::array<Rational, 3> times;
                times[a] = least_[a][b].value();
                times[c] = end;
                found.push_back({times[across] - times[reference], times[up] - times[reference]});
            }
        }
    return found;
}

std::vector<Patch> maxPlusHull(const std::vector<Triple>& generators, const Task& task) {
    const std::vector<Patch> seconds = staircase(generators, across);
    const std::vector<Patch> thirds = staircase(generators, up);
    std::vector<Patch> patches;
    for (const Patch& first : staircase(generators, reference))
        for (const Patch& second : seconds) {
            task.poll();
            const std::optional<Patch> both = first.meet(second);
            if (!both) continue;
            for (const Patch& third : thirds)
                if (const std::optional<Patch> all = both->meet(third)) addUnlessCovered(patches, *all);
        }
    return patches;
}

} // namespace headway
