#include "core/io/link_table.h"

#include <QStringEncoder>
#include <QTemporaryDir>
#include <QTest>

#include "core/io/model_file.h"
#include "core/io/network_file.h"
#include "tests/core/io/railway_text.h"
#include "tests/support/files.h"

using namespace headway;
using namespace headway::test;

namespace {

const QString header = "line,direction,from,to,seconds\n";
const QString plain =
    header + "Red,East,Zürich,Bern,150\nRed,East,Bern,Genève,1200\nRed,West,Genève,Zürich,90\n";

Network parse(const QString& text) {
    return parseLinkTable(text.toStdString(), "links.csv");
}

QByteArray encoded(const QString& text, QStringConverter::Encoding encoding) {
    QStringEncoder encoder(encoding, QStringConverter::Flag::WriteBom);
    return encoder(text);
}

} // namespace

class LinkTableTest : public QObject {
    Q_OBJECT

    std::string write(const QString& name, const QByteArray& bytes) {
        std::string path = folder_.filePath(name).toStdString();
        writeFile(path, bytes.toStdString());
        return path;
    }

    QTemporaryDir folder_;

private slots:
    void readsTheSameHoweverItWasSaved_data() {
        QTest::addColumn<QByteArray>("bytes");
        const auto row = [](const char* name, const QString& text) { QTest::newRow(name) << text.toUtf8(); };
        const auto with = [](const QString& before, const QString& after) {
            return QString(plain).replace(before, after);
        };
        row("plain", plain);
        QTest::newRow("UTF-8 with a mark") << encoded(plain, QStringConverter::Utf8);
        QTest::newRow("UTF-16 with tabs") << encoded(with(",", "\t"), QStringConverter::Utf16LE);
        QTest::newRow("Windows-1252") << with("\n", "\r\n").toLatin1();
        row("old Mac line ends", with("\n", "\r"));
        row("no last line end", plain.trimmed());
        row("semicolons and decimal commas",
            with(",", ";").replace("150", "150,0").replace("1200", "1.200,0"));
        row("Excel's separator line", "sep=;\n" + with(",", ";"));
        row("blanks", with(",", " , "));
        row("quotes", with("Bern", "\"Bern\"").replace("1200", "\"1,200.0\""));
        row("title and empty rows", "Running times, 2025,,,\n,,,,\n" + with("\n", "\n\n"));
        row("empty columns", ',' + with("\n", ",,\n,"));
        row("a header on each page", with("Red,West", header + "Red,West"));
        row("merged cells", with("Red,East,Bern", ",,Bern").replace("Red,West", ",West"));
        row("names typed loosely", with("Red,East,Bern,Genève", "RED,east,BERN,Genève")
                                       .replace("Genève,Zürich", "genève,Zu\u0308rich"));
        row("clock times", with("150", "0:02:30").replace("1200", "00:20:00").replace("90", "0:01:30"));
        row("minutes",
            with("seconds", "Minutes").replace("150", "2.5").replace("1200", "20").replace("90", "1.5"));
        row("other columns in another order",
            "Time (s),To Station,note,From Station,DIRECTION,Route\n150,Bern,,Zürich,East,Red\n"
            "1200,Genève,slow,Bern,East,Red\n90,Zürich,,Genève,West,Red\n");
    }

    void readsTheSameHoweverItWasSaved() {
        QFETCH(QByteArray, bytes);
        const std::string path = write("links.csv", bytes);
        QVERIFY(isNetworkSource(path));
        const Network network = readNetwork(path);
        QCOMPARE(textOf(network), "Red East: Zürich 150 Bern 1200 Genève; West: Genève 90 Zürich");
        QCOMPARE(network.stations.size(), 3U);
        if (QTest::currentDataTag() == QString("Windows-1252"))
            VERIFY_CONTAINS(warningsOf(network), "is read as Windows-1252");
        else
            QCOMPARE(warningsOf(network), "");
    }

    void namesThePlaceAndCauseOfAFault_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("message");
        const auto row = [](const QString& text, const char* message) {
            QTest::newRow(message) << text << QString("links.csv:") + message;
        };
        row("", "1: there is no header row");
        row("Red,East,A,B,60\n", "1: there is no header row: a link table has the columns line, direction");
        row("line,from,to,seconds\nRed,A,B,60\n", "1: there is no column “direction”");
        row(header, "1: there are no links under the header");
        row(header + "Red,East,A,B,soon\n", "2:14: ");
        row(header + "Red,East,A,B,\n", "2:14: this link has no running time");
        row(header + "Red,East,A,B,-5\n", "2:14: a running time cannot be negative");
        row(header + "Red,East,A,,60\n", "2:12: this link has no station under “to”");
        row(header + "Red,East,A,a,60\n", "2:12: this link leads from “a” to itself");
        row(header + ",East,A,B,60\n", "2:1: this link has no line");
        row(header + "Red,East,A,B,60\nBlue,,B,C,60\n", "3:6: this link has no direction");
        row(header + "Red,East,A,B,60\nRed,East,B,C,1,5\nRed,East,C,D,60\n", "3:16: this row has more cells");
        row("direction,from,to,seconds,colour\nEast,A,B,60,red\n", "2:13: “red” is not a colour");
        row("direction,from,to,seconds,from lat\nEast,A,B,60,5\n", "1:27: “from lat” needs a column");
        row("direction,from,to,seconds,to_lat,to_lon\nEast,A,B,60,95,0\n", "2:13: “95” is not a latitude");
    }

    void namesThePlaceAndCauseOfAFault() {
        QFETCH(QString, text);
        QFETCH(QString, message);
        VERIFY_CONTAINS(errorOf([&] { parse(text); }), message);
    }

    void warnsOfWhatItHadToDecide() {
        const Network twice = parse(header + "Red,East,A,B,60\nRed,East,A,B,75\nTimes include dwell,,,,\n");
        QCOMPARE(textOf(twice), "Red East: A 75 B");
        VERIFY_CONTAINS(warningsOf(twice), "links.csv:3: this link is on line 2 too");
        VERIFY_CONTAINS(warningsOf(twice), "links.csv:4: this row has only one cell");

        const Network typos = parse(header + "Red,East,St. Paul's,Bank,60\nRed.,Ｅast,Bank,St Pauls,60\n");
        VERIFY_CONTAINS(warningsOf(typos), R"(links.csv:3: “Red” and “Red.” are taken for two lines)");
        VERIFY_CONTAINS(warningsOf(typos), "two directions");
        VERIFY_CONTAINS(warningsOf(typos), "two stations");

        QCOMPARE(textOf(parse(header + "Red,East,A,\"Low\nLevel\",60\nRed,East,Low  Level,C,60\n")),
                 "Red East: A 60 Low Level 60 C");

        const Network bare = parse("direction,from,to,time\nEast,A,B,2\n");
        QCOMPARE(textOf(bare), "links East: A 2 B");
        VERIFY_CONTAINS(warningsOf(bare), "times are read as seconds");
    }

    void readsCoordinatesAndColours() {
        const Network network = parse(
            "line;direction;from;to;seconds;colour;from_lat;from_lon;to_lat;to_lon\n"
            "Red;East;A;B;60;#DC241F;51,5;-0,25;51,75;0\nRed;East;B;C;60;;;;;\n");
        QVERIFY(network.geographic);
        QCOMPARE(network.lines[0].colour.value(), 0xDC241FU);
        QVERIFY(network.stations[0].position == Position({-0.25, 51.5}));
        QVERIFY(network.stations[1].position == Position({0, 51.75}));
        QVERIFY(!network.stations[2].position);
    }

    void placesStationsByATableOfTheirOwn() {
        Network network = parse(plain);
        readStationTable(network,
                         write("stations.csv", "Station,Longitude,Latitude\nbern,7.5,47\nOslo,10,60\n"));
        QVERIFY(network.stations[1].position == Position({7.5, 47}));
        VERIFY_CONTAINS(warningsOf(network), "no coordinates for 2 stations of line Red, such as “Zürich”");
        VERIFY_CONTAINS(errorOf([&] { readStationTable(network, write("bad.csv", "a,b\n1,2\n")); }),
                        "bad.csv:1: there is no header row");
    }

    void leavesOtherFilesToTheReaderOfModels() {
        QVERIFY(!isNetworkSource(write("edges.csv", "from,to,time\nA,B,60\n")));
        QVERIFY(!isNetworkSource(write("matrix.csv", "2,5\n3,3\n")));
        QVERIFY(!isNetworkSource(write("book.xlsx", "PK\3\4")));
        QVERIFY(!isNetworkSource(folder_.filePath("absent.csv").toStdString()));
    }
};

QTEST_GUILESS_MAIN(LinkTableTest)
#include "link_table_test.moc"
