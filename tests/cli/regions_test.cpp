#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>
#include <QTest>

#include "core/io/model_file.h"

class RegionsTest : public QObject {
    Q_OBJECT

private slots:
    void listsTheRegionsOfTwoStations() {
        const std::string model = "events = ['a', 'b c']\nmatrix = '''\n2 5\n3 3\n'''";
        QCOMPARE(run(model, {"--json"}), 0);
        QCOMPARE(column("choice"), "[['a','a'],['b c','a'],['b c','b c']]");
        QCOMPARE(column("successors"), "[[2],[1,2],[1]]");
        const QJsonValue constraint = regions()[0]["constraints"][0];
        QCOMPARE(constraint["text"], R"(a - "b c" >= 3)");
        QCOMPARE(constraint["right"], "b c");
        QCOMPARE(constraint["at_least"], "3");

        QCOMPARE(run(model), 0);
        QVERIFY2(out_.startsWith("3 regions") && out_.contains("a follows b c, b c follows a"), out_);
    }

    void speaksOfEarlierStepsAndOfSources() {
        QCOMPARE(run("events = ['a', 'b']\narcs = [{from = 'a', to = 'b', time = 0.5, tokens = 2},"
                     "{from = 'b', to = 'b', time = 1}]",
                     {"--json"}),
                 0);
        QCOMPARE(column("choice"), "[[null,'a'],[null,'b']]");
        const QJsonValue constraint = regions()[0]["constraints"][0];
        QCOMPARE(constraint["left_back"], 1);
        QCOMPARE(constraint["at_least"], "1/2");
    }

    void refusesPastTheLimit() {
        // Each event of a ring chooses freely between itself and its neighbour.
        constexpr int events = 20;
        std::string matrix;
        for (int row = 0; row < events; ++row) {
            for (int column = 0; column < events; ++column)
                matrix += column == row ? "2 " : column == (row + 1) % events ? "1 " : "eps ";
            matrix += '\n';
        }
        QCOMPARE(run("matrix = '''\n" + matrix + "'''", {"--json"}), 2);
        QVERIFY2(out_.isEmpty() && err_.contains("limit of 10,000"), err_);
    }

private:
    int run(const std::string& model, const QStringList& options = {}) {
        const QString path = folder_.filePath("model.toml");
        headway::writeFile(path.toStdString(), "format = 1\n" + model);
        QProcess process;
        process.start(qEnvironmentVariable("HEADWAY_CLI"), QStringList{"regions", path} + options);
        if (!process.waitForFinished(120'000) || process.exitStatus() != QProcess::NormalExit) return -1;
        out_ = process.readAllStandardOutput();
        err_ = process.readAllStandardError();
        return process.exitCode();
    }
    QJsonValue regions() const { return QJsonDocument::fromJson(out_).object().value("regions"); }
    QString column(const char* field) const {
        QJsonArray values;
        for (int i = 0; regions()[i].isObject(); ++i) values << regions()[i][field];
        return QJsonDocument(values).toJson(QJsonDocument::Compact).replace('"', '\'');
    }

    QTemporaryDir folder_;
    QByteArray out_;
    QByteArray err_;
};

QTEST_GUILESS_MAIN(RegionsTest)
#include "regions_test.moc"
