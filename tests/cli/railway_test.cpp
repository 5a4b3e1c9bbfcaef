#include <QFileInfo>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>
#include <QTest>

#include "core/io/model_file.h"
#include "tests/support/files.h"

using namespace headway;

namespace {

struct Outcome {
    int status = -1;
    QString out;
    QString err;

    QJsonValue operator[](const char* field) const { return QJsonDocument::fromJson(out.toUtf8())[field]; }
};

/// Compact JSON, with single quotes.
QString textOf(const QJsonValue& value) {
    const QString array = QJsonDocument(QJsonArray{value}).toJson(QJsonDocument::Compact);
    return array.mid(1).chopped(1).replace('"', '\'');
}

} // namespace

class RailwayCommandsTest : public QObject {
    Q_OBJECT

    Outcome run(const QString& arguments) {
        QProcess process;
        process.setWorkingDirectory(folder_.path());
        process.start(qEnvironmentVariable("HEADWAY_CLI"), QProcess::splitCommand(arguments));
        if (!process.waitForFinished(120'000) || process.exitStatus() != QProcess::NormalExit) return {};
        return {process.exitCode(), process.readAllStandardOutput(), process.readAllStandardError()};
    }
    std::string path(const QString& name) const { return folder_.filePath(name).toStdString(); }

    QTemporaryDir folder_;

private slots:
    void initTestCase() {
        const auto borrow = [this](const QString& resource, const QString& name) {
            return QFile::link(QFileInfo("../resources/" + resource).absoluteFilePath(),
                               folder_.filePath(name));
        };
        QVERIFY(borrow("samples/riverside", "feed") && borrow("examples/main-line.toml", "main.toml"));
        writeFile(path("links.csv"), test::bytesOf("../resources/samples/riverside-links.csv"));
        writeFile(path("bad.csv"), "line,direction,from,to,seconds\nRed,East,A,B,soon\n");
        writeFile(path("two.toml"), "format = 1\nevents = ['a', 'b']\nmatrix = '''\n2 5\n3 3\n'''\n");
    }

    void walksFromAFeedToACounterexample() {
        QCOMPARE(run("import feed --line Red -o red.toml").out,
                 "Wrote red.toml: 1 line, 5 stations, 8 events and 16 arcs.\n");
        const Outcome check = run(
            R"x(check red.toml --json --formula "G ("""Central Eastbound""" - """Central Westbound""" <= 240)")x");
        QCOMPARE(check.status, 1);
        QCOMPARE(check["results"][0]["counterexample"]["step"].toInt(), 2);
    }

    void importsTheRailLinesUnlessToldWhich() {
        QCOMPARE(textOf(run("import feed -o all.toml --json")["lines"]), "['Red','Green']");
        QCOMPARE(textOf(run("import feed -o all.toml --json --line 12 --line=g")["lines"]), "['12','Green']");
        QCOMPARE(textOf(run("import feed --list --json")["lines"][2]),
                 "{'default':false,'mode':'Bus','name':'12','stations':2}");
    }

    void takesTheHeadwayAndTheTransferTime() {
        QCOMPARE(run("import links.csv -o slow.toml --headway 901/2").status, 0);
        QCOMPARE(textOf(run("analyze slow.toml --json")["eigenvalue"]), "'901/2'");
        QCOMPARE(run("import links.csv -o slow.toml --transfer 700").status, 0);
        QCOMPARE(textOf(run("analyze slow.toml --json")["eigenvalue"]), "'700'");
    }

    void assessesATimetable() {
        const Outcome outcome = run("timetable main.toml --json --recovery Harbour");
        QCOMPARE(outcome.status, 0);
        QCOMPARE(textOf(QJsonArray{outcome["can_be_run"], outcome["derived"], outcome["stability"],
                                   outcome["stability_margin"], outcome["margin_per_arc"]}),
                 "[true,false,'stable','5','2']");
        QCOMPARE(textOf(outcome["arcs"][2]),
                 "{'from':'Midvale east','slack':'4','time':'39','to':'Eastgate','tokens':1}");
        QCOMPARE(textOf(outcome["recovery"]),
                 "[{'from':'Harbour','times':['14','16','3','7','9','11','12','14','5','7']}]");

        const Outcome tight = run("timetable main.toml --period 56");
        QCOMPARE(tight.status, 1);
        VERIFY_CONTAINS(tight.out, "cannot be run");
        VERIFY_CONTAINS(tight.out, "Other times with the same period would do.");
    }

    void derivesATimetableAndSavesIt() {
        QCOMPARE(run("timetable main.toml --period 56 --derive -o fast.toml").status, 0);
        const Outcome saved = run("timetable fast.toml --json");
        QCOMPARE(textOf(QJsonArray{saved["period"], saved["derived"], saved["can_be_run"]}),
                 "['56',false,true]");
        QCOMPARE(textOf(run("timetable two.toml --json")["scheduled"]), "['1','0']");
    }

    void followsADelayAndFindsWhatToImprove() {
        const Outcome outcome = run("timetable two.toml --period 5 --delay a=2 --improve --json");
        QCOMPARE(textOf(outcome["delay"]),
                 "{'late':[{'delay':'2','event':'a','step':0},{'delay':'1','event':'b','step':1}],"
                 "'on_time_from':2,'recovers':true,'settling_time':'5','worst':['2','1']}");
        QCOMPARE(textOf(outcome["arcs"][0]["room"]), "'2'");
        QCOMPARE(textOf(outcome["arcs"][1]["eigenvalue_with_extra_train"]), "'3'");
        VERIFY_CONTAINS(run("timetable two.toml --delay a=2").out, "The network never recovers");
    }

    void explainsBadInputAndWritesNothing_data() {
        QTest::addColumn<QString>("message");
        QTest::newRow("import links.csv") << "-o MODEL";
        QTest::newRow("import links.csv -o links.csv") << "would overwrite the file that it is made from";
        QTest::newRow("import absent.zip -o out.toml") << "absent.zip: ";
        QTest::newRow("import bad.csv -o out.toml") << "bad.csv:2:14: ";
        QTest::newRow("import feed -o out.toml --line Blue") << R"(the lines are "Red", "Green", "12")";
        QTest::newRow("import feed -o out.toml --headway=-1") << "--headway: this time cannot be negative";
        QTest::newRow("timetable two.toml -o out.toml --period 3") << "because the cycle time is 4";
        QTest::newRow("timetable two.toml -o out.toml --delay a")
            << "--delay: write an event and a positive time";
        QTest::newRow("timetable two.toml -o out.toml --delay c=1") << "there is no event “c”";
        QTest::newRow("timetable main.toml -o out.toml --period 56 --delay Harbour=1") << "cannot be run";
    }

    void explainsBadInputAndWritesNothing() {
        QFETCH(QString, message);
        const Outcome outcome = run(QTest::currentDataTag());
        VERIFY_CONTAINS(outcome.err, message);
        QCOMPARE(outcome.status, 2);
        QCOMPARE(outcome.out, "");
        QVERIFY(!QFileInfo::exists(folder_.filePath("out.toml")));
    }
};

QTEST_GUILESS_MAIN(RailwayCommandsTest)
#include "railway_test.moc"
