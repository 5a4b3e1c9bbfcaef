#include <QFile>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QRegularExpression>
#include <QTemporaryDir>
#include <QTest>
#include <csignal>

namespace {

constexpr int patience = 120'000;

const QByteArray twoStations = "format = 1\nunit = 'min'\nevents = ['a', 'b']\nmatrix = '''\n2 5\n3 3\n'''\n";
/// b leads for 10¹² steps before a takes over.
const QByteArray slowToSettle = "format = 1\nevents = ['a', 'b']\nmatrix = '''\n0 -1e12\n-1e12 -1\n'''\n";

QByteArray withSpecs(const QByteArray& model, const QByteArray& specs) {
    return model + "specs = '''\n" + specs + "\n'''\n";
}

struct Outcome {
    int status = -1;
    QString out;
    QString err;

    QJsonObject json() const { return QJsonDocument::fromJson(out.toUtf8()).object(); }
    /// The named fields of the answer, or of one result of `check`, as a JSON array.
    QString fields(const QStringList& names, int result = -1) const {
        const QJsonValue from = result < 0 ? QJsonValue(json()) : json().value("results")[result];
        QJsonArray values;
        for (const QString& name : names)
            values << (from[name].isUndefined() ? from["counterexample"][name] : from[name]);
        return QJsonDocument(values).toJson(QJsonDocument::Compact).replace('"', '\'');
    }
};

Outcome outcomeOf(QProcess& process) {
    if (!process.waitForFinished(patience)) return {};
    return {process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1,
            process.readAllStandardOutput(), process.readAllStandardError()};
}

QStringList matches(const char* pattern, const QString& text) {
    QStringList found;
    for (const auto& match :
         QRegularExpression(pattern, QRegularExpression::MultilineOption).globalMatch(text))
        found << match.captured(1);
    return found;
}

} // namespace

class CommandsTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() {
        write("two.toml",
              withSpecs(twoStations,
                        "init a = b = 0\nlet gap = 2\nspec near: G a - b <= gap\nspec same: G a = b"));
        write("slow.toml", withSpecs(slowToSettle, "init a = b = 0\nspec ahead: G a >= b\nspec broken: ("));
        write("drift.toml", "format = 1\nmatrix = '''\n1 eps\neps 2\n'''\n");
        write("typo.toml", withSpecs(twoStations, "spec ok: true\nspec s: G a = zz\nspec t: ("));
        write("empty-set.toml", withSpecs(twoStations, "spec s: false\ninit a < b < a"));
        write("deadlock.toml",
              "format = 1\nevents = ['a']\narcs = [{from = 'a', to = 'a', time = 1, tokens = 0}]");
        write("start.txt", "0\r\nsoon\r\n");
    }

    void analyzes() {
        QCOMPARE(run("analyze two.toml --json")
                     .fields({"events", "irreducible", "eigenvalue", "cycle_time", "critical_arcs",
                              "eigenvectors", "periodicity"}),
                 "[['a','b'],true,'4',['4','4'],[['b','a'],['a','b']],[['1','0']],'bounded']");
        QCOMPARE(run("analyze drift.toml --json").fields({"irreducible", "cycle_time", "periodicity"}),
                 "[false,['1','2'],'never']");
        QVERIFY(run("analyze two.toml").out.contains("Cycle time λ  4 min\nBottleneck    a → b → a\n"));
    }

    void simulates() {
        const QStringList all{"states", "transient", "cyclicity"};
        QCOMPARE(run("simulate two.toml --from=-0.5,eps --steps 1 --json").fields(all),
                 "[[['-1/2','eps'],['3/2','5/2']],2,2]");
        QCOMPARE(run("simulate drift.toml --steps 1 --json").fields(all),
                 "[[['0','0'],['1','2']],null,null]");
        QCOMPARE(run("simulate slow.toml --steps 0 --json").fields(all), "[[['0','0']],1000000000000,1]");
        QCOMPARE(run("simulate two.toml --from -1,2 --steps 1").out,
                 "Step   a  b\n   0  -1  2\n   1   7  5\n\n"
                 "Transient 1, cyclicity 2: the orbit repeats every 2 steps from step 1.\n");
    }

    void findsTransients() {
        const QStringList all{"status", "transient", "cyclicity", "engine"};
        QCOMPARE(run("transient two.toml --json").fields(all), "['found',0,2,'auto']");
        QCOMPARE(run("transient two.toml --from 0,eps --engine power --json").fields(all),
                 "['found',2,2,'power']");
        QCOMPARE(run("transient drift.toml --json").fields(all), "['never',null,null,'auto']");
        const Outcome cut = run("transient slow.toml --engine smt --max-bound 3 --json");
        QCOMPARE(cut.fields(all), "['unknown',null,null,'smt']");
        QCOMPARE(cut.status, 3);
    }

    void checks() {
        const Outcome both = run("check two.toml --json");
        QCOMPARE(both.status, 1);
        QCOMPARE(both.fields({"name", "verdict", "engine"}, 0), "['near','holds','auto']");
        QCOMPARE(both.fields({"name", "verdict", "initial", "loop_start", "period", "step"}, 1),
                 "['same','fails',['0','0'],0,2,1]");
        const QString text = run("check two.toml").out;
        QVERIFY2(text.startsWith("holds    near") && text.contains("step 1") &&
                     text.contains("Start: a = 0, b = 0\n") &&
                     text.endsWith("1 holding, 1 failing, 0 unknown.\n"),
                 qPrintable(text));

        const Outcome some = run("check two.toml --formula 'F a - b = gap' --spec near --json");
        QCOMPARE(some.status, 0);
        QCOMPARE(some.fields({"name"}, 0) + some.fields({"name"}, 1), "['near']['formula']");
        const Outcome despite = run("check typo.toml --spec ok");
        QVERIFY(despite.status == 0 && despite.err.contains("warning"));
    }

    void bounds() {
        QCOMPARE(run("bounds two.toml --of \"a' - a\" --json").fields({"min", "max"}), "['3','5']");
        QCOMPARE(run("bounds drift.toml --of 'x1 - x2' --json").fields({"min", "max"}), "['-inf','inf']");
        QVERIFY(run("bounds two.toml --of 'a - b'")
                    .out.contains("max  2 min  reached at step 1 from a = 0, b = 0"));
    }

    void generatesTheSameModelFromASeed() {
        const QString model = run("generate --events 3 --specs 2 --size 5 --seed 9").out;
        QVERIFY(model.contains("spec s1: X ((x3 - x2 > 18) <-> (X (x1 - x3 >= 3)))"));
        QVERIFY(model.contains("{ from = \"x1\", to = \"x3\", time = 20 }"));
    }

    void refusesBadInput_data() {
        QTest::addColumn<QString>("message");
        const auto row = [](const char* arguments, const char* message) {
            QTest::newRow(arguments) << message;
        };
        row("chek two.toml", "headway-cli: there is no command");
        row("--json check two.toml", "a command must come before");
        row("check", "MODEL is missing\nSee “headway-cli check --help”.");
        row("check two.toml two.toml", "one argument too many");
        row("check two.toml --fast", "there is no option");
        row("check two.toml --engine power", "is none of auto, ");
        row("check two.toml --timeout", "--timeout");
        row("check two.toml --timeout= --json", "--timeout= lacks its value");
        row("check two.toml --timeout 0", "above 0");
        row("check two.toml --timeout nan", "is not a number");
        row("check two.toml --max-bound 1.5", "whole number");
        row("check two.toml --formula true --formula false", "only once");
        row("check two.toml --formula 'G a <= 3'", "--formula:1:3: a difference is needed");
        row("check two.toml --spec far", "; there are near, same");
        row("check absent.toml", "absent.toml: ");
        row("check typo.toml", "typo.toml:10:15: there is no event, set or let named “zz”\ntypo.toml:11:9: ");
        row("check typo.toml --spec s", "has an error");
        row("check empty-set.toml --json", "empty-set.toml:10:1: ");
        row("analyze deadlock.toml", "deadlock.toml: deadlock: the circuit a → a");
        row("simulate two.toml --from 1", "--from: 1 time given, but the model has 2 events");
        row("simulate two.toml --from 1,", "--from:1:3: ");
        row("simulate two.toml --from @start.txt", "start.txt:2:1: ");
        row("simulate two.toml --steps -1", "whole number from 0");
        row("simulate two.toml --steps 4000000", "limit");
        row("generate --events 3 --per-row 4", "--per-row: the limit is 3");
        row("bounds two.toml", "--of is missing");
        row("bounds two.toml --of 'a + b'", "a difference is needed");
    }
    void refusesBadInput() {
        QFETCH(QString, message);
        const Outcome outcome = run(QTest::currentDataTag());
        QVERIFY2(outcome.err.contains(message), qPrintable(outcome.err));
        QCOMPARE(outcome.status, 2);
        QCOMPARE(outcome.out, "");
    }

    void keepsNamesFromSteeringTheTerminal() {
        write("odd.toml", "format = 1\nevents = ['a', \"b\\u001B[2J\\\"\"]\nmatrix = '''\n2 5\n3 3\n'''\n");
        QVERIFY(run("analyze odd.toml").out.contains("b [2J\""));
        QCOMPARE(run("analyze odd.toml --json").json().value("events")[1].toString(), "b\x1B[2J\"");
    }

    void documentsEveryOption() {
        QFile page("../docs/command-line.md");
        QVERIFY(page.open(QIODevice::ReadOnly));
        const QString docs = page.readAll();
        const QString manual = run("--manual").out.remove('\\');
        const QStringList commands = matches("^  ([a-z]+) ", run("--help").out.section("\nOptions:", 0, 0));
        QVERIFY(commands.contains("check") && commands.contains("generate"));
        for (const QString& command : commands) {
            const Outcome help = run(command + " --help");
            QVERIFY(help.status == 0 && help.out.contains("Usage: headway-cli " + command));
            const QString section = docs.section("\n## " + command + '\n', 1).section("\n## ", 0, 0);
            const QString manSection = manual.section(".SS " + command, 1).section(".SS", 0, 0);
            for (const QString& option : matches("^  (?:-., )?(--[a-z-]+)", help.out))
                QVERIFY2(manSection.contains(option) && (section.contains(option) || option == "--json"),
                         qPrintable(command + ' ' + option));
        }
        QCOMPARE(run("help check").out, run("check -h").out);
        QCOMPARE(run("").status, 2);
    }

    void saysWhatItKnowsWhenStopped() {
        const QString endless =
            "check slow.toml --spec ahead --engine unrolled-incremental --max-bound 1e15 --json";
        const Outcome late = run(endless + " --timeout 0.05");
        QCOMPARE(late.fields({"verdict"}, 0), "['unknown']");
        QCOMPARE(late.status, 3);
        for (const int signal : {SIGINT, SIGTERM}) {
            QProcess process;
            process.setChildProcessModifier([signal] { std::signal(signal, SIG_DFL); });
            process.setReadChannel(QProcess::StandardError);
            start(process, "exec \"$HEADWAY_CLI\" " + endless + " --timeout 1000");
            // The warning about the broken spec shows that it has begun.
            QVERIFY(process.waitForReadyRead(patience));
            kill(static_cast<pid_t>(process.processId()), signal);
            const Outcome stopped = outcomeOf(process);
            QVERIFY2(stopped.fields({"reason"}, 0).contains("stopped"), qPrintable(stopped.out));
            QCOMPARE(stopped.status, 3);
        }
    }

    void mindsWhereItsOutputGoes() {
        const Outcome cut = run("simulate two.toml --steps 20000 | head -n 1");
        QCOMPARE(cut.out.simplified(), "Step a b");
        QCOMPARE(cut.err, "");
        for (const char* arguments : {"check two.toml > /dev/full", "--help > /dev/full"}) {
            const Outcome full = run(arguments);
            QCOMPARE(full.err, "headway-cli: the output could not be written\n");
            QCOMPARE(full.status, 2);
        }
    }

    void runsOutOfMemoryCleanly() {
        const QString little = "ulimit -d 60000";
        if (run("--version", little).status != 0) QSKIP("This build cannot start in so little memory.");
        // The second runs out inside GMP.
        for (const QString& start : {QString("0,0"), "0," + QString(999, '7')}) {
            const Outcome outcome = run("simulate two.toml --steps 2000000 --json --from " + start, little);
            QCOMPARE(outcome.err, "headway-cli: unknown: there is not enough memory\n");
            QCOMPARE(outcome.status, 3);
        }
    }

    void checksTheDeepestSpecsAndRefusesDeeper() {
        const auto nested = [](int depth) {
            QByteArray specs = "init a = b\n";
            for (const char* opening : {"X(", "!(", "G(", "true U ("})
                specs += "spec s" + QByteArray::number(specs.size()) + ": " +
                         QByteArray(opening).repeated(depth) + "a - b > 2" + QByteArray(depth, ')') + '\n';
            return withSpecs(twoStations, specs);
        };
        write("deep.toml", nested(1'000));
        QVERIFY(run("check deep.toml").out.endsWith("4 specs: 0 holding, 4 failing, 0 unknown.\n"));
        write("deep.toml", nested(1'001));
        const Outcome refused = run("check deep.toml");
        QCOMPARE(refused.err.count("the limit is 1000 levels"), 4);
        QCOMPARE(refused.status, 2);
    }

    /// Anything quadratic would need 10¹⁰ entries.
    void takesAHundredThousandEvents() {
        constexpr int events = 100'000;
        QByteArray names;
        QByteArray arcs;
        for (int i = 0; i < events; ++i) {
            names += "'e" + QByteArray::number(i) + "',";
            arcs += "{from='e" + QByteArray::number(i) + "',to='e" + QByteArray::number((i + 1) % events) +
                    "',time=7},\n";
        }
        write("ring.toml", "format = 1\nevents = [" + names + "]\narcs = [" + arcs + "]\n");
        write("ring.txt", QByteArray("1\n0\n").repeated(events / 2));
        const QJsonObject analysis = run("analyze ring.toml --json").json();
        QCOMPARE(analysis["eigenvalue"].toString(), "7");
        QCOMPARE(analysis["critical_arcs"].toArray().size(), events);
        const QString orbit = run("simulate ring.toml --from @ring.txt --steps 4").out;
        QCOMPARE(orbit.section('\n', 1, 1).simplified(), "e0 1 7 15 21 29");
        QVERIFY(orbit.endsWith("repeats every 2 steps from step 0.\n"));
    }

private:
    void write(const QString& name, const QByteArray& bytes) const {
        QFile file(folder_.filePath(name));
        QVERIFY(file.open(QIODevice::WriteOnly) && file.write(bytes) == bytes.size());
    }

    void start(QProcess& process, const QString& script) const {
        process.setWorkingDirectory(folder_.path());
        process.start("/bin/sh", {"-c", script});
    }

    /// `arguments` are as typed in a shell, after the command `before`.
    Outcome run(const QString& arguments, const QString& before = ":") const {
        QProcess process;
        start(process, before + "; \"$HEADWAY_CLI\" " + arguments);
        return outcomeOf(process);
    }

    QTemporaryDir folder_;
};

QTEST_GUILESS_MAIN(CommandsTest)
#include "commands_test.moc"
