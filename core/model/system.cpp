#include "core/model/system.h"

#include <algorithm>

#include "core/algebra/digraph.h"
#include "core/model/first_order.h"

namespace headway {

namespace {

std::string describeDeadlock(const Model& model, const std::vector<ArcId>& circuit) {
    constexpr std::size_t mostNames = 20;
    const std::string& first = model.events[model.arcs[circuit.front()].from].name;
    std::string path;
    for (std::size_t i = 0; i < std::min(circuit.size(), mostNames); ++i)
        path += model.events[model.arcs[circuit[i]].from].name + " → ";
    if (circuit.size() > mostNames) path += "… → ";
    return "deadlock: the circuit " + path + first +
           " has no train on it, so its events wait for each other for ever; put one on an arc (tokens = 1)";
}

/// Depth first along the arcs without tokens; meeting the path again is a deadlock.
std::vector<EventId> orderWithinStep(const System& system) {
    enum class Mark : char { New, OnPath, Done };
    struct Visit {
        EventId event;
        std::size_t next = 0;
    };
    std::vector<Mark> mark(system.events(), Mark::New);
    std::vector<EventId> order;
    std::vector<Visit> path;
    const auto enter = [&](EventId event) {
        mark[event] = Mark::OnPath;
        path.push_back({event});
    };
    for (EventId root = 0; root < system.events(); ++root) {
        if (mark[root] == Mark::New) enter(root);
        while (!path.empty()) {
            Visit& visit = path.back();
            if (visit.next == system.incoming(visit.event).size()) {
                mark[visit.event] = Mark::Done;
                order.push_back(visit.event);
                path.pop_back();
                continue;
            }
            const Arc& arc = system.arc(system.incoming(visit.event)[visit.next++]);
            if (arc.tokens > 0 || mark[arc.from] == Mark::Done) continue;
            if (mark[arc.from] == Mark::New) {
                enter(arc.from);
                continue;
            }
            std::vector<ArcId> circuit;
            for (auto step = path.rbegin(); circuit.empty() || system.arc(circuit.back()).to != arc.from;
                 ++step)
                circuit.push_back(system.incoming(step->event)[step->next - 1]);
            throw Deadlock(system.model(), std::move(circuit));
        }
    }
    return order;
}

bool hasParallelEntries(const SparseMatrix& a) {
    std::vector<int> lastRow(a.size(), -1);
    for (int i = 0; i < a.size(); ++i)
        for (int e : a.row(i))
            if (std::exchange(lastRow[a.column(e)], i) == i) return true;
    return false;
}

} // namespace

Deadlock::Deadlock(const Model& model, std::vector<ArcId> circuit)
    : InputError(describeDeadlock(model, circuit)), circuit_(std::move(circuit)) {}

System::System(Model model, const Task& task)
    : System(std::make_shared<const Model>(std::move(model)), task) {}

System::System(std::shared_ptr<const Model> model, const Task& task) : model_(std::move(model)) {
    const std::vector<Arc>& arcs = model_->arcs;
    std::vector<SparseMatrix::Entry> entries;
    entries.reserve(arcs.size());
    for (const Arc& arc : arcs) entries.push_back({arc.to, arc.from, arc.time});
    times_ = SparseMatrix(events(), std::move(entries));

    arcOf_.resize(arcs.size());
    std::vector<int> tokens(arcs.size());
    std::vector<int> next(times_.rowStarts().begin(), times_.rowStarts().end());
    for (ArcId id = 0; id < model_->arcCount(); ++id) {
        const int entry = next[arcs[id].to]++;
        arcOf_[entry] = id;
        tokens[entry] = arcs[id].tokens;
        memory_ = std::max(memory_, arcs[id].tokens);
    }
    if (std::ranges::all_of(tokens, [](int count) { return count == 1; })) tokens.clear();
    firstOrder_ = tokens.empty() && !hasParallelEntries(times_);
    if (tokens.empty()) {
        const auto all = std::views::iota(0, events());
        order_.assign(all.begin(), all.end());
    } else {
        order_ = orderWithinStep(*this);
    }

    spectrum_ = headway::spectrum(times_, tokens, task);
    for (auto* list : {&spectrum_.criticalArcs, &spectrum_.criticalCircuit})
        for (int& entry : *list) entry = arcOf_[entry];
    std::ranges::sort(spectrum_.criticalArcs);
}

std::span<const ArcId> System::incoming(EventId event) const {
    const auto starts = times_.rowStarts();
    return std::span(arcOf_).subspan(starts[event], starts[event + 1] - starts[event]);
}

std::vector<EventId> System::sources() const {
    std::vector<EventId> sources;
    for (EventId event = 0; event < events(); ++event)
        if (incoming(event).empty()) sources.push_back(event);
    return sources;
}

Vector System::eigenvector(int component, const Task& task) const {
    // Scaling by λ's denominator keeps the usual, whole times whole.
    const Rational scale = spectrum_.eigenvalue.value().denominator();
    const Rational lambda = spectrum_.eigenvalue.value() * scale;
    std::vector<SparseMatrix::Entry> outgoing;
    outgoing.reserve(model_->arcs.size());
    for (const Arc& arc : model_->arcs)
        outgoing.push_back({arc.from, arc.to, arc.time * scale - lambda * arc.tokens});
    std::vector<Rational> potential = spectrum_.potential;
    for (Rational& value : potential) value *= scale;

    Vector vector = heaviestPaths(SparseMatrix(events(), std::move(outgoing)), potential,
                                  spectrum_.criticalComponents[component].front(), task);
    Rational earliest;
    for (const Time& time : vector) earliest = std::min(earliest, time.value());
    for (Time& time : vector)
        if (time.isFinite()) time = (time.value() - earliest) / scale;
    return vector;
}

const SparseMatrix& System::matrix(const Task& task) const {
    if (firstOrder_) return times_;
    const std::scoped_lock lock(mutex_);
    if (!matrix_) matrix_ = firstOrderMatrix(*this, task);
    return *matrix_;
}

} // namespace headway
