#include "core/model/system.h"

#include <QTest>
#include <functional>
#include <set>

#include "core/dynamics/orbit.h"
#include "tests/support/dice.h"
#include "tests/support/models.h"
#include "tests/support/printing.h"

using namespace headway;
using namespace headway::test;

namespace {

struct Circuit {
    std::vector<ArcId> arcs;
    Rational mean;
};

Rational meanOf(const Model& model, const std::vector<ArcId>& arcs) {
    Rational time, tokens;
    for (ArcId id : arcs) {
        time += model.arcs[id].time;
        tokens += model.arcs[id].tokens;
    }
    return time / tokens;
}

std::vector<Circuit> allCircuits(const Model& model) {
    std::vector<Circuit> circuits;
    std::vector<ArcId> path;
    const std::function<void(EventId, EventId, unsigned)> walk = [&](EventId first, EventId at,
                                                                     unsigned visited) {
        for (ArcId id = 0; id < model.arcCount(); ++id) {
            const Arc& arc = model.arcs[id];
            if (arc.from != at) continue;
            path.push_back(id);
            if (arc.to == first) circuits.push_back({path, meanOf(model, path)});
            if (arc.to > first && (visited >> arc.to & 1U) == 0) walk(first, arc.to, visited | 1U << arc.to);
            path.pop_back();
        }
    };
    for (EventId first = 0; first < model.eventCount(); ++first) walk(first, first, 0);
    return circuits;
}

} // namespace

class SystemTest : public QObject {
    Q_OBJECT

private slots:
    void thePapersTwoStations() {
        const System system(twoStations());
        QCOMPARE(system.spectrum().eigenvalue, Time(4));
        QVERIFY(system.spectrum().irreducible());
        QCOMPARE(system.spectrum().criticalArcs, (std::vector{1, 2}));
        QCOMPARE(system.spectrum().period, 2);
        QCOMPARE(system.eigenvector(0), vectorOf("1 0"));
    }

    void tellsTheClassesApart() {
        const auto classOf = [](const char* matrix) {
            return System(modelOf(matrixOf(matrix))).spectrum().periodicity;
        };
        QCOMPARE(classOf("2 eps; 0 2"), Periodicity::Bounded);
        QCOMPARE(classOf("2 eps; 0 1"), Periodicity::Unbounded);
        QCOMPARE(classOf("1 eps; 0 2"), Periodicity::Never);
        QCOMPARE(classOf("eps eps; 0 2"), Periodicity::Bounded);
        QCOMPARE(System(Model{}).spectrum().eigenvalue, Time());
    }

    void spectrumAgreesWithAllCircuits() {
        Dice dice(1);
        for (int round = 0; round < cases(600); ++round) {
            Model model = dice.model(6);
            if (dice.oneIn(4))
                for (Arc& arc : model.arcs)
                    arc.time *= *Rational::parse(round % 2 == 0 ? "1e25" : "200000000");
            const System system(model);
            const Spectrum& spectrum = system.spectrum();

            Time largest;
            Vector cycleTimes(model.eventCount());
            std::set<ArcId> critical;
            const auto circuits = allCircuits(model);
            for (const Circuit& circuit : circuits) {
                raiseTo(largest, circuit.mean);
                raiseTo(cycleTimes[model.arcs[circuit.arcs[0]].to], circuit.mean);
            }
            for (const Circuit& circuit : circuits)
                if (circuit.mean == largest.value())
                    critical.insert(circuit.arcs.begin(), circuit.arcs.end());
            for (int pass = 0; pass < model.eventCount(); ++pass)
                for (const Arc& arc : model.arcs) raiseTo(cycleTimes[arc.to], cycleTimes[arc.from]);

            QCOMPARE(spectrum.eigenvalue, largest);
            QCOMPARE(eigenvalue(system.matrix()), largest);
            QCOMPARE(spectrum.cycleTimes, cycleTimes);
            QCOMPARE(spectrum.criticalArcs, std::vector(critical.begin(), critical.end()));
            if (largest.isFinite()) QCOMPARE(meanOf(model, spectrum.criticalCircuit), largest.value());
            for (const Arc& arc : model.arcs)
                QVERIFY(spectrum.potential[arc.to] >=
                        spectrum.potential[arc.from] + arc.time - largest.value() * arc.tokens);
            for (int component = 0; component < std::ssize(spectrum.criticalComponents); ++component) {
                const Vector vector = system.eigenvector(component);
                Vector image(vector.size());
                for (const Arc& arc : model.arcs)
                    raiseTo(image[arc.to], vector[arc.from] + (arc.time - largest.value() * arc.tokens));
                QCOMPARE(image, vector);
                QVERIFY(std::ranges::max(vector).isFinite());
            }
        }
    }

    void firstOrderMatrixStepsLikeTheArcs() {
        Dice dice(2);
        for (int round = 0; round < cases(200); ++round) {
            const auto system = systemOf(dice.model(5));
            const Orbit orbit(system, dice.start(system->events()));
            Vector state = orbit.start();
            state.resize(system->matrix().size());
            for (Step k = 1; k < 40; ++k) {
                state = product(system->matrix(), state);
                QCOMPARE(Vector(state.begin(), state.begin() + system->events()), orbit.state(k));
            }
        }
    }

    void namesADeadlock() {
        Model model = modelOf(Matrix(4, 4));
        model.arcs = {{3, 0, 1, 0}, {1, 2, 1, 0}, {2, 3, 1, 0}, {3, 1, 1, 0}, {0, 1, 1, 1}};
        try {
            const System system(model);
            QFAIL("a circuit without tokens was accepted");
        } catch (const Deadlock& deadlock) {
            QCOMPARE(deadlock.circuit(), (std::vector{3, 1, 2}));
            QVERIFY(QString(deadlock.what()).contains("x4 → x2 → x3 → x4"));
        }
    }

    void aLongLineNeedsNoDeepStackOrDenseMatrix() {
        constexpr int events = 100'000;
        Model model;
        model.events.resize(events);
        for (int i = 0; i + 1 < events; ++i)
            model.arcs.insert(model.arcs.end(), {{i, i + 1, 3}, {i + 1, i, 1}, {i, i, 1}});
        model.arcs.push_back({events / 2, events / 2, {5, 2}});
        const System system(std::move(model));
        QCOMPARE(system.spectrum().eigenvalue, Time(Rational(5, 2)));
        QCOMPARE(system.eigenvector(0)[1], Time(Rational(3, 2)));
    }
};

QTEST_GUILESS_MAIN(SystemTest)
#include "system_test.moc"
