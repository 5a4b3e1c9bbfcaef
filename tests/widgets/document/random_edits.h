#pragma once

#include <algorithm>
#include <array>
#include <random>

#include <fmt/core.h>

#include "core/model/edits.h"
#include "core/spec/printing.h"
#include "core/spec/rename.h"

namespace headway::test {

/// Edits of every kind that the workbench makes, and a few that it does not, from a seed.
class RandomEdits {
public:
    explicit RandomEdits(unsigned seed) : random_(seed) {}

    int below(int count) { return static_cast<int>(random_() % static_cast<unsigned>(count)); }

    void apply(Model& model) {
        if (model.eventCount() < 2) {
            addEvent(model);
            return;
        }
        const int kind = below(10);
        if (kind < 3)
            editEvents(model);
        else if (kind < 6)
            editArcs(model);
        else if (kind < 9)
            editSpecs(model);
        else
            editRest(model);
    }

private:
    Rational number() { return {below(24) - 3, 1 + below(3)}; }

    std::string name() {
        constexpr std::array names{"P", "King's Cross", "F", "Zürich", "a \"b\" <i>&", "start"};
        return names[below(names.size())];
    }

    void editEvents(Model& model) {
        const EventId event = below(model.eventCount());
        switch (below(8)) {
            case 0:
            case 1:
                if (model.eventCount() < 7) addEvent(model, {.name = name()});
                break;
            case 2: removeEvents(model, std::array{event, below(model.eventCount())}); break;
            case 3: renameEvent(model, event, FreshNames(model).like(name())); break;
            case 4: model.events[event].scheduled = below(3) ? std::optional(number()) : std::nullopt; break;
            case 5: std::swap(model.events[event], model.events[below(model.eventCount())]); break;
            default: model.events[event].position = Position{below(9000) / 7.0, below(9000) / -3.0};
        }
    }

    void editArcs(Model& model) {
        const int kind = model.arcs.empty() ? 0 : below(8);
        if (kind < 4) {
            const Arc arc{below(model.eventCount()), below(model.eventCount()), number()};
            model.arcs.insert(model.arcs.begin() + below(model.arcCount() + 1), arc);
            return;
        }
        const ArcId arc = below(model.arcCount());
        switch (kind) {
            case 4: removeArcs(model, std::array{arc}); break;
            case 5: model.arcs[arc].tokens = below(3); break;
            case 6: std::ranges::rotate(model.arcs, model.arcs.begin() + arc); break;
            default: model.arcs[arc].time = number();
        }
    }

    void editSpecs(Model& model) {
        const auto event = [&] { return quoteName(model.events[below(model.eventCount())].name); };
        std::string& specs = model.specs;
        switch (below(8)) {
            case 0: specs = fmt::format("init forall e in events: 0 <= e <= {}\n", below(4)); break;
            case 1: specs.erase(0, specs.find('\n') + 1); break;
            case 2: specs.insert(0, "# ''' \\ ε\n"); break;
            case 3: specs += below(2) ? "spec broken: G (\n" : "\n"; break;
            default:
                const std::string left = event();
                const std::string right = event();
                const int bound = below(12);
                specs += fmt::format("spec s{}: {} ({}[1] - {} <= {})\n", specs.size(), bound % 2 ? "G" : "F",
                                     left, right, bound);
        }
    }

    void editRest(Model& model) {
        switch (below(5)) {
            case 0: model.title = name(); break;
            case 1: model.unit = below(2) ? "min" : ""; break;
            case 2: model.notes += name() + '\n'; break;
            case 3: model.period = 1 + below(60); break;
            default:
                model.settings.engine = below(4) ? CheckEngine::Auto : CheckEngine::InitialisedIncremental;
                model.settings.maxBound = 20 + below(20);
        }
    }

    std::mt19937 random_;
};

} // namespace headway::test
