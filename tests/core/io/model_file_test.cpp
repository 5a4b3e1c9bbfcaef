#include "core/io/model_file.h"

#include <QDir>
#include <QTemporaryDir>
#include <QTest>
#include <random>

#include <unistd.h>
#define TOML_HEADER_ONLY 1
#include <toml++/toml.h>

#include "core/base/limits.h"
#include "tests/support/files.h"
#include "tests/support/models.h"
#include "tests/support/printing.h"

using namespace headway;
using namespace headway::test;

namespace {

Model parsed(const std::string& body) {
    return parseModelFile("format = 1\n" + body, "m.toml").model;
}

Model reloaded(const Model& model) {
    return parseModelFile(formatModelFile(model), "m.toml").model;
}

std::string awkwardText(std::mt19937& random) {
    const std::vector<std::string> pieces{"'",       "'''",    "\"", "\"\"\"", "\\", "\n",
                                          "\r",      "\r\n",   "\t", " ",      "#",  std::string(1, '\0'),
                                          "\x1a",    "\x7f",   "a",  "ö",      "🚆", "\ufeff",
                                          "[check]", "\\u0041"};
    std::string text;
    for (auto count = random() % 6; count > 0; --count) text += pieces[random() % pieces.size()];
    return text;
}

Rational awkwardNumber(std::mt19937& random) {
    Rational number(static_cast<std::int32_t>(random()), 1 + random() % 10);
    for (auto count = random() % 4; count > 0; --count) number *= Rational(random(), 1 + random() % 4);
    return number;
}

Model awkwardModel(std::mt19937& random) {
    std::uniform_real_distribution<double> place(-1e4, 1e4);
    Model model{.title = awkwardText(random),
                .unit = awkwardText(random),
                .notes = awkwardText(random),
                .period = awkwardNumber(random),
                .specs = awkwardText(random)};
    model.lines.push_back({.name = awkwardText(random), .colour = random() % 0x1000000});
    for (int i = 0; i < 3; ++i) {
        model.events.push_back({.name = awkwardText(random) + std::to_string(i),
                                .position = Position{place(random), place(random) * 1e-9},
                                .scheduled = awkwardNumber(random),
                                .station = awkwardText(random),
                                .line = i % 2 - 1});
        model.arcs.push_back({.from = i,
                              .to = static_cast<int>(random() % 3),
                              .time = awkwardNumber(random),
                              .tokens = i,
                              .line = -(i % 2)});
    }
    model.settings.engine = checkEngines[random() % checkEngines.size()];
    model.settings.timeout = Seconds(std::abs(place(random)));
    return model;
}

} // namespace

class ModelFileTest : public QObject {
    Q_OBJECT

private slots:
    void opensTheKeptSampleOfFormat1() {
        const Model model = readModel("data/model_files/format-1.toml").model;
        QCOMPARE(model.title, "Harbour line");
        QCOMPARE(model.unit, "min");
        QCOMPARE(model.notes, "Two stations.\nOne shuttle.");
        QCOMPARE(*model.period, Rational(15, 2));
        QVERIFY(model.lines == std::vector<Line>({{"Harbour", 0x0098d4, "operator = \"city\""}, {"Night"}}));
        QVERIFY(model.events ==
                std::vector<Event>({{"Quay", Position{-0.1, 240}, 0, "Quay Street", 0, "platform = 2"},
                                    {"Mill's End", Position{1000, 2.5}, Rational(7, 3)},
                                    {"Depot"}}));
        QVERIFY(model.arcs == std::vector<Arc>({{0, 1, Rational(1, 10), 1, 0, "gauge = [1435, 1000]"},
                                                {1, 0, 3, 2, 1},
                                                {0, 2, -4, 0},
                                                {2, 2, *Rational::parse("123456789012345678901234567890")}}));
        QCOMPARE(model.specs, "init Quay = \"Mill's End\"\nspec steady: G (Quay[1] - Quay <= 5)\n");
        QVERIFY(model.settings == CheckSettings({CheckEngine::InitialisedIncremental, TransientEngine::Smt,
                                                 Seconds(2.5), 500}));
        QVERIFY(reloaded(model) == model);

        const Model matrix = readModel("data/model_files/format-1-matrix.toml").model;
        QVERIFY(matrix.arcs == modelOf(matrixOf("2 11/2 eps; 3 3 0; eps 5/4 4")).arcs);
        QVERIFY(matrix.names() == std::vector<std::string>({"x1", "x2", "x3"}));
    }

    void losesNothingAndMovesNothing() {
        std::mt19937 random(1);
        for (int round = 0; round < 400; ++round) {
            const Model model = awkwardModel(random);
            const std::string text = formatModelFile(model);
            QVERIFY2(parseModelFile(text, "m.toml").model == model, text.c_str());
            // Another TOML library reads the same from it.
            const toml::table other = toml::parse(text);
            QCOMPARE(other["specs"].value_or(std::string()), model.specs);
            QCOMPARE(other["notes"].value_or(std::string()), model.notes);
            QCOMPARE(other["events"][1]["name"].value_or(std::string()), model.events[1].name);
        }
        QVERIFY(reloaded({}) == Model());
    }

    void readsNumbersExactly() {
        const auto period = [](const std::string& text) { return *parsed("period = " + text).period; };
        QCOMPARE(period("0.1"), Rational(1, 10));
        QCOMPARE(period("+1_000.5e-2"), Rational(2001, 200));
        QCOMPARE(period("0xff"), Rational(255));
        QCOMPARE(period("9007199254740993.0"), Rational(9007199254740993));
        QCOMPARE(period("1e400").toString(), '1' + std::string(400, '0'));
        QCOMPARE(period(std::string(1000, '7')).toString(), std::string(1000, '7'));
        QCOMPARE(period("00:02:30"), Rational(150));
        QCOMPARE(period("'0:02:30'\nunit = 'min'"), Rational(5, 2));
    }

    void readsEveryWayToWriteATable() {
        const Model model = parsed(
            "check.engine = 'ic3'\n[[events]]\nname = 'A'\n[[ arcs ]] # first\n\"from\" = 'A'\n"
            "to = 'B'\ntime = 2\n[[events]]\nname = \"\\u0042\"\nx = 1\ny = 2\n");
        QVERIFY(model.events == std::vector<Event>({{"A"}, {"B", Position{1, 2}}}));
        QVERIFY(model.arcs == std::vector<Arc>({{0, 1, 2}}));
        QCOMPARE(model.settings.engine, CheckEngine::Ic3);
    }

    void writesSettingsOnlyIfTheyDiffer() {
        Model model = twoStations();
        QVERIFY(formatModelFile(model).find("[check]") == std::string::npos);
        model.settings.maxBound = 7;
        QVERIFY(formatModelFile(model).ends_with("\n[check]\nmax_bound = 7\n"));
    }

    void unknownKeysSurviveAtEveryLevel() {
        const std::string text = bytesOf("data/model_files/unknown-keys.toml");
        const LoadedModel loaded = parseModelFile(text, "m.toml");
        QVERIFY(toml::parse(formatModelFile(loaded.model)) == toml::parse(text));
        QVERIFY(reloaded(loaded.model) == loaded.model);
        QCOMPARE(loaded.warnings.size(), 9U);
    }

    void keepsTheOpeningComment() {
        const Model model = parseModelFile("# Credit\n# more\n\nformat = 1", "m.toml").model;
        QVERIFY(formatModelFile(model).starts_with("# Credit\n# more\nformat = 1\n"));
    }

    void placesSpecErrorsInTheFile() {
        const auto place = [](const std::string& specs, int line, int column) {
            return parseModelFile("format = 1\nspecs = " + specs, "m.toml")
                .located({{"", line, column}, "x"})
                .toString();
        };
        QCOMPARE(place("'''\nab\ncd'''", 2, 2), "m.toml:4:2: x");
        QCOMPARE(place("'''\r\nab\r\ncd'''", 1, 1), "m.toml:3:1: x");
        QCOMPARE(place("'''ab\ncd'''", 1, 2), "m.toml:2:13: x");
        QCOMPARE(place("\"ö\\\"b\\ncd\"", 1, 3), "m.toml:2:13: x");
        QCOMPARE(place("\"ö\\\"b\\ncd\"", 2, 2), "m.toml:2:17: x");
        QCOMPARE(place("\"\"\"\na \\\n   b\nc\"\"\"", 1, 3), "m.toml:4:4: x");
        QCOMPARE(place("\"\"\"\na \\\n   b\nc\"\"\"", 2, 1), "m.toml:5:1: x");
        QCOMPARE(place("'a'", 0, 0), "m.toml: x");
    }

    void namesThePlaceAndTheCause_data() {
        QTest::addColumn<QString>("body");
        QTest::addColumn<QString>("message");
        const auto row = [](const QString& body, const char* message) {
            QTest::newRow(message) << body << message;
        };
        row("events = ['A', 'A']", "m.toml:2:16: two events are named “A”");
        row("events = ['']", "2:11: an event needs a name");
        row("events = [{ name = 'A', x = 1 }]", "has no `y`");
        row("events = ['A']\narcs = [{ from = 'A', to = 'B', time = 1 }]",
            "3:28: “B” is not among the events");
        row("arcs = [{ from = 'A', to = 'B' }]", "2:9: this arc has no `time`");
        row("arcs = [{ from = 'A', to = 'B', time = 2,5 }]", "decimal point");
        row("arcs = [{ from = 'A', to = 'B', time = '1/0' }]", "2:40: division by zero");
        row("arcs = [{ from = 'A', to = 'B', time = inf }]", "is not a time");
        row("arcs = [{ from = 'A', to = 'B', time = nan }]", "2:40: expected a number");
        row("arcs = [{ from = 'A', to = 'B', time = 1, tokens = -1 }]",
            "2:52: tokens must be a whole number");
        row("arcs = [{ from = 'A', to = 'B', time = 1, tokens = 1e30 }]", "limit of 10000 tokens");
        row("arcs = []\nmatrix = '1'", "not both");
        row("matrix = '''\n1 2\n3 x\n'''", "m.toml:4:3: “x” is not a time");
        row("matrix = '''\n1 2\n3\n'''", "m.toml:4");
        row("matrix = '1 2'", "must be square");
        row("events = ['A', 'B']\nmatrix = '1'", "`events` names 2");
        row("title = Two", "2:9: expected a number, or text in quotes");
        row("title = “Two”", "straight quotes");
        row("title = 'a'\ntitle = 'b'", "3:1: “title” is given twice");
        row("specs = '''\nspec", "2:9: this text has no closing quote");
        row("specs = \"a /\\ b\"", "backslash");
        row("[check]\nengine = 'warp'", "no engine named “warp”");
        row("period = 1e1000", "2:10: this number is past the limit of 1000 digits");
        row("period = '1e999/1e-999'", "limit of 1000 digits, counting");
        row("a = " + QString(100'000, '['), "nested past the limit");
        row(QString("a.").repeated(100'000) + "a = 1", "limit of 1000");
    }

    void namesThePlaceAndTheCause() {
        QFETCH(QString, body);
        QFETCH(QString, message);
        VERIFY_CONTAINS(errorOf([&] { parsed(body.toStdString()); }), message);
    }

    void refusesANewerFormatByName() {
        for (const char* text : {"format = 2", "events = 5\nformat = 2", "format = 2\nnew syntax ?"})
            VERIFY_CONTAINS(errorOf([&] { parseModelFile(text, "m.toml"); }),
                            "format 2, from a newer Headway");
        VERIFY_CONTAINS(errorOf([] { parseModelFile("[package]", "m.toml"); }), "format = 1");
    }

    void refusesTooManyEventsAndTooLargeAFile() {
        std::string events = "events = [";
        for (int i = 0; i <= limits::events; ++i) events += '"' + std::to_string(i) + "\",";
        VERIFY_CONTAINS(errorOf([&] { parsed(events + ']'); }), "limit of 1000000 events");

        const QTemporaryDir folder;
        QFile huge(folder.filePath("huge.toml"));
        QVERIFY(huge.open(QIODevice::WriteOnly) && huge.resize(limits::fileBytes + 1));
        VERIFY_CONTAINS(errorOf([&] { readModel(huge.fileName().toStdString()); }), "limit of 256 MiB");
    }

    void savingKeepsPermissionsAndLinks() {
        const QTemporaryDir folder;
        const QString real = folder.filePath("real.toml");
        const QString link = folder.filePath("link.toml");
        saveModel(twoStations(), real.toStdString());
        QVERIFY(QFile::setPermissions(real, QFile::ReadOwner | QFile::WriteOwner | QFile::ReadGroup));
        const auto permissions = QFile::permissions(real);
        QVERIFY(QFile::link(real, link));

        saveModel(fourStations(), link.toStdString());
        QVERIFY(QFileInfo(link).isSymLink());
        QVERIFY(readModel(real.toStdString()).model == fourStations());
        QCOMPARE(QFile::permissions(real), permissions);
    }

    void aReadOnlyFolderLeavesTheOldFileWhole() {
        const QTemporaryDir folder;
        const std::string path = folder.filePath("m.toml").toStdString();
        saveModel(twoStations(), path);
        const auto permissions = QFile::permissions(folder.path());
        QVERIFY(QFile::setPermissions(
            folder.path(), QFile::ReadOwner | QFile::ExeOwner | QFile::ReadOther | QFile::ExeOther));
        // No folder is read-only to root, so the test steps down for a moment.
        constexpr uid_t nobody = 65534;
        const uid_t user = geteuid();
        if (user == 0 && seteuid(nobody) != 0) QSKIP("There is no other user to save as");
        const QString error = errorOf([&] { saveModel(fourStations(), path); });
        QVERIFY(seteuid(user) == 0 && QFile::setPermissions(folder.path(), permissions));
        VERIFY_CONTAINS(error, "m.toml: cannot be written: Permission denied");
        QVERIFY(readModel(path).model == twoStations());
    }

    void aFailedSaveLeavesTheOldFileWhole() {
        const QTemporaryDir folder;
        const std::string path = folder.filePath("m.toml").toStdString();
        saveModel(twoStations(), path);

        for (const std::size_t size : {1'000, 1'000'000}) {
            const QString error = errorOf([&] {
                const FullDisk full;
                saveModel({.notes = std::string(size, 'n')}, path);
            });
            VERIFY_CONTAINS(error, "m.toml: cannot be written");
        }
        VERIFY_CONTAINS(errorOf([&] { saveModel({}, path + "/inside.toml"); }), "folder does not exist");
        VERIFY_CONTAINS(errorOf([&] { saveModel({}, folder.path().toStdString()); }), "it is a folder");
        VERIFY_CONTAINS(errorOf([&] {
                            saveModel({.events = {{"A"}, {"A"}}}, path);
                        }),
                        "would not open again");

        QVERIFY(readModel(path).model == twoStations());
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden), QStringList{"m.toml"});
    }
};

QTEST_GUILESS_MAIN(ModelFileTest)
#include "model_file_test.moc"
