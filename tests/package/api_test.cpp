#include <QDir>
#include <QTemporaryFile>
#include <QTest>

#include <headway/headway.h>

using namespace headway::api;

namespace {

const std::string twoStations = "format = 1\nevents = ['a', 'b']\nmatrix = '''\n2 5\n3 3\n'''\n";

QString errorOf(auto work) {
    try {
        work();
    } catch (const Error& error) {
        return error.what();
    }
    return {};
}

} // namespace

class ApiTest : public QObject {
    Q_OBJECT

private slots:
    void analysesExactly() {
        const Model model = Model::parse(twoStations);
        QCOMPARE(model.events(), (std::vector<std::string>{"a", "b"}));
        QCOMPARE(model.cycleTimes(), (State{4, 4}));
        QCOMPARE(model.simulate({Time::parse("0.1"), Time()}, 1).at(1),
                 (State{Time::parse("21/10"), Time::parse("3.1")}));
        QCOMPARE(Time::parse("-14/4").toString(), "-7/2");
        QCOMPARE(Time::parse("-14/4").toDouble(), -3.5);
        const Transient transient = model.transient();
        QCOMPARE(transient.status, Transient::Status::Found);
        QCOMPARE(std::pair(transient.steps, transient.cyclicity),
                 (std::pair<std::int64_t, std::int64_t>(2, 2)));
    }

    void checksSpecs() {
        const Model model =
            Model::parse(twoStations).withSpecs("init a = b = 0 spec near: G a - b <= 2 spec same: G a = b");
        const std::vector<Result> results = model.check({.engine = "unrolled-upfront"});
        QCOMPARE(results.at(0).verdict, Verdict::Holds);
        QCOMPARE(results.at(1).verdict, Verdict::Fails);
        QCOMPARE(results[1].counterexample, (State{0, 0}));
        QCOMPARE(results[1].step, 1);

        const std::stop_source stop;
        stop.request_stop();
        const Result stopped = model.check({.stop = stop.get_token()}).at(0);
        QVERIFY(stopped.verdict == Verdict::Unknown && !stopped.explanation.empty());
    }

    void locatesBadInput() {
        QTemporaryFile file(QDir::tempPath() + "/XXXXXX.toml");
        QVERIFY(file.open());
        file.write((twoStations + "specs = '''\nspec s: a = zz\n'''\n").c_str());
        file.close();
        const Model model = Model::open(file.fileName().toStdString());
        QVERIFY(errorOf([&] { model.check(); }).startsWith(file.fileName() + ":8:13: "));
        QVERIFY(errorOf([&] { model.withSpecs("\ninit a < b < a").transient(); }).startsWith("2:1: "));
        QVERIFY(errorOf([&] { model.check({.engine = "steam"}); }).contains("steam"));
        QVERIFY(errorOf([&] { model.simulate({1}, 1); }).contains("each event"));
        QVERIFY(errorOf([] { Time::parse("1/0"); }).contains("zero"));
    }
};

QTEST_APPLESS_MAIN(ApiTest)
#include "api_test.moc"
