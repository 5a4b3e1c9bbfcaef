#include "core/rail/lines.h"

#include <QTest>
#include <cmath>

#include "core/check/checker.h"
#include "core/io/model_file.h"
#include "core/model/system.h"
#include "core/rail/line_specs.h"
#include "core/spec/sheet.h"
#include "tests/support/dice.h"
#include "tests/support/files.h"
#include "tests/support/models.h"
#include "tests/support/printing.h"

using namespace headway;
using namespace headway::test;

namespace {

/// Adds links through `stations`, as in "A B C", to the network's last line.
void run(Network& network, const std::string& direction, const QString& stations, int time = 100) {
    std::optional<StationId> previous;
    for (const QString& name : stations.split(' ')) {
        const auto at = std::ranges::find(network.stations, name.toStdString(), &Station::name);
        const auto station = static_cast<StationId>(at - network.stations.begin());
        if (at == network.stations.end()) network.stations.push_back({name.toStdString()});
        if (previous) network.lines.back().links.push_back({direction, *previous, station, time});
        previous = station;
    }
}

void runBothWays(Network& network, const QString& stations) {
    QStringList back = stations.split(' ');
    std::ranges::reverse(back);
    run(network, "out", stations);
    run(network, "in", back.join(' '), 110);
}

Network lineThrough(const QString& stations, const std::string& name = "Red") {
    Network network{.lines = {{.name = name}}};
    runBothWays(network, stations);
    return network;
}

QStringList arcsOf(const Model& model) {
    QStringList arcs;
    for (const Arc& arc : model.arcs)
        arcs << QString::fromStdString(model.events[arc.from].name + " > " + model.events[arc.to].name + ' ' +
                                       arc.time.toString());
    arcs.sort();
    return arcs;
}

Sheet sheetOf(const Model& model) {
    return parseSheet(model.specs, model.names(), {});
}

QString terminiOf(const Model& model) {
    const Sheet sheet = sheetOf(model);
    QStringList names;
    for (const EventId event : sheet.sets.at(0).events)
        names << QString::fromStdString(model.events[event].name);
    names.sort();
    return names.join(", ");
}

double closestEvents(const Model& model) {
    double least = HUGE_VAL;
    for (EventId a = 0; a < model.eventCount(); ++a)
        for (EventId b = 0; b < a; ++b) {
            const Position p = model.events[a].position.value();
            const Position q = model.events[b].position.value();
            least = std::min(least, std::hypot(p.x - q.x, p.y - q.y));
        }
    return least;
}

Model undergroundLine(const std::string& name) {
    return readModel(":/examples/underground/" + name + ".toml").model;
}

/// As in "spread holds, together fails".
QString verdictsOf(const Model& model) {
    const Checker checker(problemOf(model, model.specs));
    QStringList verdicts;
    for (const Spec& spec : sheetOf(model).specs)
        verdicts << QString::fromStdString(
            spec.name + ' ' +
            std::string(nameOf(checker.check(spec.formula.value(), {}, Witness::AsFound).verdict)));
    return verdicts.join(", ");
}

} // namespace

class LinesTest : public QObject {
    Q_OBJECT

private slots:
    void buildsPlatformsTransfersAndHeadways() {
        const Model model = modelOf(lineThrough("A B C"), {.headway = 500, .transfer = 45});
        QCOMPARE(arcsOf(model),
                 QStringList({"A > A 500", "A > B out 100", "B in > A 110", "B in > B out 45",
                              "B out > B in 45", "B out > C 100", "C > B in 110", "C > C 500"}));
        QCOMPARE(model.events[model.find("B in").value()].station, "B");
        QCOMPARE(sizeOfRailway(model), "1 line, 3 stations, 4 events and 8 arcs");
    }

    void aBranchEndsInATerminusButItsJunctionIsNone() {
        Network network = lineThrough("A B C D");
        runBothWays(network, "B E F");
        const Model model = modelOf(network);
        QCOMPARE(terminiOf(model), "A, D, F");
        QCOMPARE(model.eventCount(), 9);
        QVERIFY(arcsOf(model).contains("B out > E out 100"));
        QVERIFY(arcsOf(model).contains("E in > B in 110"));
        QVERIFY(System(model).spectrum().irreducible());
    }

    void aStationOnAOneWayLoopHasOnePlatform() {
        Network network = lineThrough("A B C");
        run(network, "out", "B Loop C");
        const Model model = modelOf(network);
        QCOMPARE(terminiOf(model), "A, C");
        QCOMPARE(arcsOf(model).filter("Loop"), QStringList({"B out > Loop out 100", "Loop out > C 100"}));
        QVERIFY(System(model).spectrum().irreducible());
    }

    void aCircleSetsOutFromItsFirstStation() {
        Network network{.lines = {{.name = "Circle"}}};
        run(network, "out", "A B C A");
        QCOMPARE(arcsOf(modelOf(network)),
                 QStringList({"A > A 600", "A > B out 100", "B out > C out 100", "C out > A 100"}));
        run(network, "in", "B A C B");
        QCOMPARE(terminiOf(modelOf(network)), "A");
        QCOMPARE(modelOf(network).eventCount(), 5);
    }

    void linesAreJoinedAtSharedStations() {
        Network network = lineThrough("A Hub B");
        network.lines.push_back({.name = "Blue"});
        runBothWays(network, "Hub C");
        const Model model = modelOf(network);
        QCOMPARE(terminiOf(model), "A, B, C, Hub (Blue)");
        QCOMPARE(arcsOf(model).filter(" 60").filter("Hub").size(), 7);
        QVERIFY(arcsOf(model).contains("Hub (Blue) > Hub in (Red) 60"));
        QVERIFY(arcsOf(model).contains("Hub out (Red) > Hub (Blue) 60"));
        QVERIFY(System(model).spectrum().irreducible());
        QCOMPARE(modelOf(network.only(std::vector{1})).names(), std::vector<std::string>({"Hub", "C"}));
    }

    void warnsOfALineThatJoinsNoOther() {
        Network network = lineThrough("A B");
        for (const char* stations : {"B C", "D E"}) {
            network.lines.push_back({.name = stations});
            runBothWays(network, stations);
        }
        QVERIFY(network.only(std::vector{0, 1}).warnings.empty());
        QVERIFY(network.only(std::vector{2}).warnings.empty());
        QCOMPARE(network.only(std::vector{0, 1, 2}).warnings.at(0).cause,
                 R"(no station joins the other lines to "D E")");
    }

    void anAddedLineJoinsTheModelAndRenewsItsSpecs() {
        Model model;
        addRailway(model, modelOf(lineThrough("A Hub B")), 60);
        QVERIFY(model == modelOf(lineThrough("A Hub B")));
        addRailway(model, modelOf(lineThrough("Hub C", "Blue")), 30);
        QCOMPARE(terminiOf(model), "A, B, C, Hub (Blue)");
        QCOMPARE(arcsOf(model).filter(" 30"),
                 QStringList({"Hub (Blue) > Hub in 30", "Hub (Blue) > Hub out 30", "Hub in > Hub (Blue) 30",
                              "Hub out > Hub (Blue) 30"}));
        QCOMPARE(model.events.back().line, 1);
        QVERIFY(closestEvents(model) >= 25);
    }

    void anAddedLineLeavesTheUsersSpecsAndNamesAlone() {
        Model model = twoStations();
        model.specs = "spec mine: G (x1 - x2 <= 2)";
        addRailway(model, modelOf(lineThrough("x1 B")), 60);
        addRailway(model, modelOf(lineThrough("x1 B")), 60);
        QCOMPARE(model.specs, "spec mine: G (x1 - x2 <= 2)");
        QCOMPARE(model.names(),
                 std::vector<std::string>({"x1", "x2", "x1 (Red)", "B", "x1 (Red (2))", "B (Red (2))"}));
    }

    void noStationsNameCanBreakTheSpecs() {
        const Model model = modelOf(lineThrough("a G \"x\" #1 Zürich''' Termini"));
        const Sheet sheet = sheetOf(model);
        QVERIFY2(sheet.errors.empty(), model.specs.c_str());
        QCOMPARE(terminiOf(model), "Termini (Red), a");
        QCOMPARE(verdictsOf(model), verdictsOf(modelOf(lineThrough("A B C D E Z"))));
        QVERIFY(parseModelFile(formatModelFile(model), "model.toml").model == model);
    }

    void specsAreInTheModelsUnit() {
        Model model = modelOf(lineThrough("A B"));
        model.unit = "min";
        VERIFY_CONTAINS(QString::fromStdString(railwaySpecs(model)), "0 <= a <= 5\n");
    }

    void platformsNeverLieOnEachOther() {
        Dice dice(1);
        for (int round = 0; round < cases(30); ++round) {
            Network network{.geographic = dice.oneIn(2)};
            for (int lines = dice.between(1, 4); lines > 0; --lines) {
                network.lines.push_back({.name = std::to_string(lines)});
                QStringList stations{"hub"};
                for (int stops = dice.between(1, 9); stops > 0; --stops)
                    stations << QString::number(dice.between(1, 25));
                stations.removeDuplicates();
                runBothWays(network, stations.join(' '));
            }
            // Some stations have no place, and some the same.
            for (Station& station : network.stations)
                if (round % 3 != 0 && !dice.oneIn(6))
                    station.position = {dice.between(0, 5) / 100.0, 50 + dice.between(0, 5) / 100.0};
            QVERIFY(closestEvents(modelOf(network)) >= 25);
        }
    }

    void northIsUp() {
        Network network = lineThrough("A B C");
        network.geographic = true;
        network.stations = {{"A", {{0, 51}}}, {"B", {{0, 52}}}, {"C", {{1, 52}}}};
        const Model model = modelOf(network);
        const Position a = model.events[model.find("A").value()].position.value();
        const Position c = model.events[model.find("C").value()].position.value();
        QVERIFY(c.x > a.x + 60 && c.y < a.y - 60);
    }

    void findsALineByNameOrAlias() {
        const Network network{
            .lines = {{.name = "Red", .aliases = {"R", "1"}}, {.name = "Rose", .aliases = {"R"}}}};
        QCOMPARE(network.lineNamed("rOSE"), 1);
        QCOMPARE(network.lineNamed("1"), 0);
        QCOMPARE(errorOf([&] { network.lineNamed("R"); }), R"("R" could be any of "Red", "Rose")");
        QCOMPARE(errorOf([&] { network.lineNamed("Blue"); }),
                 R"(there is no line "Blue"; the lines are "Red", "Rose")");
    }

    void refusesAStationWithTooManyTransfers() {
        Network network;
        for (int line = 0; line < 1500; ++line) {
            network.lines.push_back({.name = std::to_string(line)});
            run(network, "out", "A B");
        }
        VERIFY_CONTAINS(errorOf([&] { modelOf(network); }), "past the limit");
    }

    /// From the paper's two tables. It gives Terminal 4 two platforms, and so the Piccadilly line 101.
    void theUndergroundIsThePapers_data() {
        QTest::addColumn<int>("events");
        QTest::addColumn<int>("termini");
        QTest::addColumn<QString>("alternate");
        QTest::newRow("bakerloo") << 48 << 2 << ", alternate holds";
        QTest::newRow("central") << 94 << 4 << ", alternate fails";
        QTest::newRow("district") << 113 << 5 << ", alternate fails";
        QTest::newRow("hammersmith-city") << 56 << 2 << ", alternate fails";
        QTest::newRow("jubilee") << 52 << 2 << ", alternate fails";
        QTest::newRow("metropolitan") << 63 << 5 << ", alternate fails";
        QTest::newRow("northern") << 98 << 4 << ", alternate fails";
        QTest::newRow("piccadilly") << 100 << 3 << ", alternate fails";
        QTest::newRow("victoria") << 30 << 2 << ", alternate holds";
        QTest::newRow("waterloo-city") << 2 << 2 << "";
    }

    void theUndergroundIsThePapers() {
        const Model model = undergroundLine(QTest::currentDataTag());
        QTEST(model.eventCount(), "events");
        QTEST(static_cast<int>(sheetOf(model).sets.at(0).events.size()), "termini");
        QFETCH(QString, alternate);
        QCOMPARE(verdictsOf(model), "spread holds, together fails" + alternate);
        QCOMPARE(System(model).spectrum().eigenvalue, Time(600));
        QCOMPARE(model.specs, railwaySpecs(model));
        QVERIFY(model.notes.find("Transport for London") != std::string::npos);
        QVERIFY(closestEvents(model) >= 25);
    }

    void theWholeUndergroundIsItsLinesJoined() {
        const Model model = undergroundLine("network");
        QCOMPARE(model.eventCount(), 48 + 94 + 113 + 56 + 52 + 63 + 98 + 100 + 30 + 2);
        QCOMPARE(model.lines.size(), 10U);
        QVERIFY(System(model).spectrum().irreducible());
        QCOMPARE(verdictsOf(model), "spread holds, together fails, alternate fails");
        QVERIFY(closestEvents(model) >= 25);
    }
};

QTEST_GUILESS_MAIN(LinesTest)
#include "lines_test.moc"
