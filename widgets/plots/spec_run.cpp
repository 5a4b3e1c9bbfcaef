#include "widgets/plots/spec_run.h"

#include <QObject>
#include <algorithm>
#include <cmath>
#include <set>

#include "core/dynamics/orbit.h"
#include "core/model/system.h"
#include "core/spec/printing.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

constexpr std::size_t mostDifferences = 4;
constexpr std::size_t mostThresholds = 6;

/// The subformulas under `root` in reading order, but for those that `isFirst` brings forward.
template <class Preferred>
std::vector<SpecRun::Row> outline(const Formula& formula, NodeId root, Preferred isFirst) {
    std::vector<SpecRun::Row> rows;
    std::vector<bool> listed(formula.nodes.size());
    std::vector<SpecRun::Row> open{{root, 0}};
    while (!open.empty()) {
        const SpecRun::Row row = open.back();
        open.pop_back();
        if (listed[row.node]) continue;
        listed[row.node] = true;
        rows.push_back(row);
        std::vector<NodeId> parts = formula.nodes[row.node].operands;
        std::ranges::stable_partition(parts, isFirst);
        for (auto part = parts.rbegin(); part != parts.rend(); ++part) open.push_back({*part, row.depth + 1});
    }
    return rows;
}

bool sameTerms(const Atom& a, const Atom& b) {
    return a.left == b.left && a.right == b.right;
}

void addThresholds(Figure& figure, const SpecRun& spec, const std::vector<NodeId>& drawn) {
    const Run run = spec.run();
    std::set<Rational> placed;
    const auto add = [&](const Atom& atom, Ink ink) {
        if (placed.size() == mostThresholds || !placed.insert(atom.bound).second) return;
        const QString label = qt(comparisonText(atom.comparison, Notation::Display)) + ' ' +
                              timeText(atom.bound, spec.model().unit);
        figure.rules.push_back({.at = atom.bound.toDouble(),
                                .label = label,
                                .paint = ink,
                                .labelBelow = atom.comparison >= Comparison::AtLeast});
    };
    for (const NodeId node : drawn)
        add(run.atom(node), node == drawn.front() && spec.fails() ? Ink::Fails : Ink::Muted);
    for (const Atom& atom : spec.formula->atoms)
        if (std::ranges::any_of(drawn, [&](NodeId node) { return sameTerms(atom, run.atom(node)); }))
            add(atom, Ink::Muted);
}

/// Says why a plot begins with nothing.
void explainLateStart(Figure& figure) {
    if (figure.series.empty() || figure.rules.empty()) return;
    std::ptrdiff_t empty = figure.series.front().size();
    for (const Series& series : figure.series)
        empty = std::min(empty, std::ranges::find_if(series.y, [](double y) { return !std::isnan(y); }) -
                                    series.y.begin());
    if (empty < 3) return;
    figure.notes.push_back(
        {.at = {figure.series.front().firstX + static_cast<double>(empty - 1) / 2, figure.rules.front().at},
         .text = QObject::tr("a term has no time (ε)"),
         .paint = Ink::Muted,
         .side = Qt::AlignTop});
}

void addCitations(Figure& figure, const SpecRun& spec, StepWindow window) {
    for (const auto& [node, k] : spec.explanation.citations) {
        if (!window.contains(k)) continue;
        const Atom& atom = spec.run().atom(node);
        const Time value = differenceAt(atom.left, atom.right, *spec.orbit, k);
        const Ink ink = spec.fails() ? Ink::Fails : Ink::Holds;
        const QPointF at(static_cast<double>(k),
                         value.isFinite() ? coordinate(value) : atom.bound.toDouble());
        if (value.isFinite()) {
            figure.series.push_back({.paint = ink,
                                     .shape = Shape::Points,
                                     .marker = spec.fails() ? Marker::Cross : Marker::Ring,
                                     .x = {at.x()},
                                     .y = {at.y()}});
        }
        figure.notes.push_back(
            {.at = at,
             .text = value.isFinite() ? timeText(value, spec.model().unit) : QObject::tr("no time (ε)"),
             .paint = ink,
             .side = Qt::AlignRight | Qt::AlignTop});
    }
}

} // namespace

SpecRun::SpecRun(std::shared_ptr<const Formula> spec, std::shared_ptr<const Orbit> along, const Task& task)
    : formula(std::move(spec)),
      orbit(std::move(along)),
      evaluation(evaluate(*formula, *orbit, task)),
      blame(run(), task) {
    if (fails()) explanation = explain(run(), blame);
    rows = outline(*formula, formula->root(), [&](NodeId node) { return fails() && blame.covers(node); });
}

const Model& SpecRun::model() const {
    return orbit->system().model();
}

bool SpecRun::isBlamed(NodeId node, Step k) const {
    if (!fails()) return false;
    const auto position = evaluation.positionOf(k);
    return (position && evaluation.steps[*position] == k && blame.covers(node, *position)) ||
           std::ranges::count(explanation.citations, Citation{node, k}) > 0;
}

QString SpecRun::textOf(NodeId node) const {
    return qt(formulaText(*formula, node, model(), Notation::Display, 400));
}

QString SpecRun::differenceOf(NodeId atom) const {
    return qt(differenceText(run().atom(atom).left, run().atom(atom).right, model(), Notation::Display));
}

std::vector<EventId> SpecRun::eventsOf(NodeId node) const {
    std::vector<EventId> events;
    std::set<EventId> seen;
    for (const Row& row : outline(*formula, node, [](NodeId) { return true; })) {
        if (formula->nodes[row.node].op != Op::Atom) continue;
        for (const Term term : {run().atom(row.node).left, run().atom(row.node).right})
            if (seen.insert(term.event).second) events.push_back(term.event);
    }
    return events;
}

StepWindow SpecRun::window(Step focus) const {
    Step wanted =
        std::max(lastTellingStep(*orbit), explanation.step + std::clamp<Step>(explanation.step / 4, 3, 40));
    for (const Citation& citation : explanation.citations) wanted = std::max(wanted, citation.step + 3);
    return windowOn(*orbit, focus, wanted);
}

std::optional<Interval> SpecRun::closeUp() const {
    if (!fails() || window(explanation.step).size() <= 200) return std::nullopt;
    const double first = std::max(-2.0, static_cast<double>(explanation.step) - 60);
    return Interval{first, first + 100};
}

std::vector<NodeId> tellingAtoms(const SpecRun& spec) {
    const Run run = spec.run();
    std::vector<NodeId> atoms;
    const auto offer = [&](NodeId node) {
        if (atoms.size() < mostDifferences && run.node(node).op == Op::Atom &&
            std::ranges::none_of(atoms,
                                 [&](NodeId other) { return sameTerms(run.atom(other), run.atom(node)); }))
            atoms.push_back(node);
    };
    for (const Citation& citation : spec.explanation.citations) offer(citation.node);
    if (!spec.fails() && !atoms.empty()) return atoms;
    for (const SpecRun::Row& row : spec.rows)
        if (!spec.fails() || spec.blame.covers(row.node)) offer(row.node);
    // One false part is enough for the blame, but the others that fail at that step belong in the picture.
    const Step k = spec.explanation.step;
    for (const SpecRun::Row& row : spec.rows) {
        if (run.node(row.node).op != Op::And || !spec.isBlamed(row.node, k)) continue;
        for (const NodeId part : run.node(row.node).operands)
            if (run.truth(part, k) == Truth::False) offer(part);
    }
    return atoms;
}

Figure differenceFigure(const std::shared_ptr<const SpecRun>& spec, StepWindow window) {
    Figure figure{.x = stepAxis(), .y = {.label = withUnit(QObject::tr("Difference"), spec->model())}};
    const std::vector<NodeId> atoms = tellingAtoms(*spec);
    std::set<EventId> coloured;
    for (const NodeId node : atoms) {
        const Atom& atom = spec->run().atom(node);
        const EventId colour = coloured.contains(atom.left.event) ? atom.right.event : atom.left.event;
        Series series =
            stepSeries(spec->differenceOf(node), Paint::ofEvent(colour), window,
                       [spec, atom](Step k) { return differenceAt(atom.left, atom.right, *spec->orbit, k); });
        series.marker = markerOf(static_cast<int>(figure.series.size()));
        if (!coloured.insert(colour).second) series.dash = Qt::DashLine;
        figure.series.push_back(std::move(series));
    }
    addThresholds(figure, *spec, atoms);
    explainLateStart(figure);
    addCitations(figure, *spec, window);
    addLasso(figure, *spec->orbit, window, Shading::Loop);
    return figure;
}

Figure timelineFigure(const SpecRun& spec, StepWindow window) {
    const int rows = std::min(static_cast<int>(spec.rows.size()), 20);
    Figure figure{
        .x = stepAxis(),
        .y = {.label = QObject::tr("Subformula"), .range = Interval{-1.2, rows - 0.4}, .reversed = true}};
    figure.series = {
        {.name = QObject::tr("True"),
         .paint = Paint(Ink::Holds).withOpacity(0.6),
         .shape = Shape::Spans,
         .thickness = 0.5},
        {.name = QObject::tr("False"), .paint = Ink::Fails, .shape = Shape::Spans, .thickness = 0.06},
        {.name = QObject::tr("Blamed"), .shape = Shape::Points, .marker = Marker::Cross}};
    for (int row = 0; row < rows; ++row) {
        const NodeId node = spec.rows[row].node;
        figure.y.ticks.push_back({static_cast<double>(row), spec.textOf(node)});
        for (Step k = window.first; k <= window.last; ++k) {
            const auto x = static_cast<double>(k);
            const Truth truth = spec.run().truth(node, k);
            if (spec.isBlamed(node, k)) figure.series[2].add(x, row);
            if (truth == Truth::Unknown) continue;
            Series& spans = figure.series[truth == Truth::True ? 0 : 1];
            if (k == window.first || spec.run().truth(node, k - 1) != truth) {
                spans.add(x, row);
                spans.from.push_back(x - 0.5);
            }
            spans.x.back() = x + 0.5;
        }
    }
    addLasso(figure, *spec.orbit, window, Shading::Loop);
    return figure;
}

} // namespace headway::ui
