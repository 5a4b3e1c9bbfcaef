#include "core/io/gtfs/gtfs.h"

#include <QDir>
#include <QTemporaryDir>
#include <QTest>

#include "core/io/model_file.h"
#include "core/io/network_file.h"
#include "tests/core/io/railway_text.h"
#include "tests/core/io/zip_writer.h"
#include "tests/support/files.h"

using namespace headway;
using namespace headway::test;

namespace {

const QString usual = "Red Eastbound: A 120 B 180 C; Westbound: C 150 B 90 A";

/// Stations A to E from west to east, and a metro route with no trips yet.
class Feed {
public:
    Files files{
        {"stops.txt",
         "stop_id,stop_name,stop_lat,stop_lon\na,A,50,1.0\nb,B,50,1.1\nc,C,50,1.2\nd,D,50,1.3\ne,E,50,1.4\n"},
        {"routes.txt", "route_id,route_short_name,route_type\nr,Red,1\n"},
        {"trips.txt", "route_id,trip_id,direction_id\n"},
        {"stop_times.txt", "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n"}};

    /// `calls` are stops with seconds after 8:00, as in "a=0 b c=300". Trips are t1, t2 and so on.
    Feed& trip(const QByteArray& calls, const QByteArray& direction = "0", const QByteArray& route = "r") {
        const QByteArray id = 't' + QByteArray::number(++trips_);
        files["trips.txt"] += route + ',' + id + ',' + direction + '\n';
        int sequence = 0;
        for (const QByteArray& call : calls.split(' ')) {
            const QByteArrayList parts = call.split('=');
            const QByteArray time =
                parts.size() == 1 ? QByteArray() : QTime(8, 0).addSecs(parts[1].toInt()).toString().toUtf8();
            files["stop_times.txt"] +=
                QByteArrayList{id, time, time, parts[0], QByteArray::number(++sequence)}.join(',') + '\n';
        }
        return *this;
    }

    Feed& replace(const QByteArray& table, const char* before, const char* after) {
        if (!files[table].contains(before)) qFatal("%s has no %s", table.constData(), before);
        files[table].replace(before, after);
        return *this;
    }

    Feed& set(const QByteArray& table, const QByteArray& content) {
        files[table] = content;
        return *this;
    }

    Files within(const QByteArray& folder) const {
        Files nested;
        for (const auto& [name, content] : files) nested[folder + name] = content;
        return nested;
    }

private:
    int trips_ = 0;
};

Feed usualFeed() {
    return Feed().trip("a=0 b=120 c=300").trip("c=600 b=750 a=840", "1");
}

} // namespace

class GtfsTest : public QObject {
    Q_OBJECT

    std::string folderOf(const Files& files) {
        const QString folder = scratch_.filePath(QString::number(++folders_));
        for (const auto& [name, content] : files) {
            const QFileInfo file(folder + '/' + name);
            QDir().mkpath(file.path());
            writeFile(file.filePath().toStdString(), content.toStdString());
        }
        return folder.toStdString();
    }
    std::string saved(const QByteArray& zip) { return folderOf({{"feed.zip", zip}}) + "/feed.zip"; }
    Network read(const Feed& feed) { return readNetwork(folderOf(feed.files)); }
    QString linesOf(const Feed& feed) { return textOf(read(feed)); }
    QString errorIn(const std::string& path) {
        return errorOf([&] { readNetwork(path); });
    }

    QTemporaryDir scratch_;
    int folders_ = 0;

private slots:
    void readsAFolderOrAZipAtItsTopOrNested() {
        const Feed feed = usualFeed();
        Files fromAMac = feed.within("feed/");
        fromAMac["__MACOSX/feed/stop_times.txt"] = "junk";
        for (const std::string& path :
             {folderOf(feed.files), folderOf(feed.files) + "/stops.txt", folderOf(feed.within("feed/")),
              saved(zipOf(feed.files)), saved(zipOf(feed.within("a/b/"))), saved(zipOf(fromAMac))}) {
            QVERIFY(isNetworkSource(path));
            QCOMPARE(textOf(readNetwork(path)), usual);
            QCOMPARE(warningsOf(readNetwork(path)), "");
        }
    }

    void timesRunFromDepartureToDeparture() {
        QCOMPARE(linesOf(usualFeed().replace("stop_times.txt", "t1,08:02:00", "t1,08:01:30")), usual);
        QCOMPARE(linesOf(usualFeed().replace("stop_times.txt", "08:02:00,b", ",b")), usual);
    }

    void takesTheMedianOfEachHop() {
        Feed feed = usualFeed().trip("a=0 b=100 c=900");
        VERIFY_CONTAINS(linesOf(feed), "A 110 B 490 C");
        VERIFY_CONTAINS(linesOf(feed.trip("a=0 b=500 c=510")), "A 120 B 180 C");
    }

    void mergesPlatformsByParentStation() {
        const Network network = read(
            Feed()
                .trip("a=0 b1=120 c=300")
                .trip("c=0 b2=150 a=240", "1")
                .set("stops.txt",
                     "stop_id,stop_name,stop_lat,stop_lon,location_type,parent_station\na,A,50,1,,\nc,C,50,3,"
                     "0,\n"
                     "b1,Platform 1,50,2.001,0,b\nb2,Platform 2,50,2.002,0,b\nb,B,50,2,1,\nnode,,,,3,b\n"));
        QCOMPARE(textOf(network), usual);
        QCOMPARE(network.stations[network.lines[0].links[0].to].position->x, 2.0);
    }

    void mergesNamesakesWithoutAParentOnlyIfTheyAreNear() {
        const auto stationsWith = [&](const char* other) {
            Feed feed = Feed().trip("a=0 b=120 c=300").trip("c=0 b2=150 a=240", "1");
            feed.files["stops.txt"] += other;
            return read(feed).lines.at(0).stations().size();
        };
        QCOMPARE(stationsWith("b2,B,50.001,1.1\n"), 3U);
        QCOMPARE(stationsWith("b2,b_1,50.001,1.1\n"), 3U);
        QCOMPARE(stationsWith("b2,B,50.1,1.1\n"), 4U);
    }

    void aStopTwiceInARowIsOneCall() {
        QCOMPARE(linesOf(Feed().trip("a=0 b=60 b=120 c=300").trip("c=0 b=150 a=240", "1")), usual);
    }

    void ordersCallsByTheirSequenceWhateverTheGaps() {
        QCOMPARE(
            linesOf(usualFeed().set("stop_times.txt",
                                    "stop_sequence,stop_id,departure_time,trip_id\n100,c,08:05:00,t1\n"
                                    "7,b,09:02:30,t2\n0,a,08:00:00,t1\n10,a,09:04:00,t2\n9,b,08:02:00,t1\n"
                                    "2,c,09:00:00,t2\n")),
            usual);
    }

    void readsTimesPastMidnightAndShortHours() {
        QCOMPARE(linesOf(usualFeed()
                             .replace("stop_times.txt", "08:00:00", "23:59:00")
                             .replace("stop_times.txt", "08:02:00", "24:01:00")
                             .replace("stop_times.txt", "08:05:00", "24:04:00")),
                 usual);
        QCOMPARE(linesOf(usualFeed().replace("stop_times.txt", ",08:", ",8:")), usual);
    }

    void joinsARouteForEachDirection() {
        Feed feed = Feed().trip("a=0 b=120 c=300", "0", "e").trip("c=0 b=150 a=240", "1", "w");
        feed.set("routes.txt",
                 "route_id,route_short_name,route_type,route_color\ne,Red-E,1,FF0000\nw,Red-W,1,FF0000\n");
        const Network network = read(feed);
        QCOMPARE(textOf(network), usual);
        QCOMPARE(network.lines[0].colour.value(), 0xFF0000U);
        QCOMPARE(network.lineNamed("Red-W"), 0);
        VERIFY_CONTAINS(warningsOf(read(feed.replace("routes.txt", "W,1,FF0000", "W,1,00FF00"))),
                        "routes.txt:3: line Red-W runs one way only");
    }

    void followsTheUsualPatternAndNotTheExpress() {
        const Network network = read(usualFeed().trip("a=0 b=120 c=300").trip("a=0 c=200 d=400"));
        QCOMPARE(textOf(network), usual);
        VERIFY_CONTAINS(warningsOf(network), "usual stopping pattern, which leaves out D");
    }

    void countsEachRunInFrequencies() {
        Feed feed = usualFeed().trip("a=0 c=200").trip("a=0 c=200");
        VERIFY_CONTAINS(linesOf(feed), "Eastbound: A 200 C");
        QCOMPARE(linesOf(feed.set("frequencies.txt",
                                  "trip_id,start_time,end_time,headway_secs\nt1,06:00:00,06:30:00,600\n")),
                 usual);
    }

    void findsTheWayBackWithoutDirectionIds() {
        QCOMPARE(linesOf(Feed().trip("a=0 b=120 c=300", "").trip("c=0 b=150 a=240", "")), usual);
        QCOMPARE(linesOf(Feed().trip("a=0 b=120 c=300").trip("c=0 b=150 a=240")), usual);
        QCOMPARE(linesOf(Feed().trip("a=0 b=120 c=300 b=450 a=540")),
                 "Red Outbound: A 120 B 180 C; Inbound: C 150 B 90 A");
    }

    void aCircleRunsOneWayWithoutAWarning() {
        const Network network = read(Feed().trip("a=0 b=60 c=120 a=200"));
        QCOMPARE(textOf(network), "Red Outbound: A 60 B 60 C 80 A");
        QCOMPARE(warningsOf(network), "");
    }

    void keepsHopsOfZeroSeconds() {
        const Network network = read(Feed().trip("a=0 b=0 c=60"));
        QCOMPARE(textOf(network), "Red Eastbound: A 0 B 60 C");
        VERIFY_CONTAINS(warningsOf(network), "has 1 link of 0 seconds");
    }

    void interpolatesEmptyTimes() {
        Feed feed = Feed().trip("a=0 b c d=300 e=360");
        QCOMPARE(linesOf(feed), "Red Eastbound: A 100 B 100 C 100 D 60 E");
        feed.replace("stop_times.txt", "sequence", "sequence,shape_dist_traveled")
            .replace("stop_times.txt", "a,1", "a,1,0")
            .replace("stop_times.txt", "b,2", "b,2,0.5")
            .replace("stop_times.txt", "c,3", "c,3,4")
            .replace("stop_times.txt", "d,4", "d,4,5");
        QCOMPARE(linesOf(feed), "Red Eastbound: A 30 B 210 C 60 D 60 E");
    }

    void leavesOutAStopThatIsOnlyPassed() {
        QCOMPARE(linesOf(Feed()
                             .trip("a=0 b=120 c=300")
                             .replace("stop_times.txt", "sequence", "sequence,pickup_type,drop_off_type")
                             .replace("stop_times.txt", "b,2", "b,2,1,1")),
                 "Red Eastbound: A 300 C");
    }

    void readsMarksAccentsQuotesAndShortRows() {
        Feed feed = usualFeed();
        feed.replace("stops.txt", "b,B", "b,\"Pantitlán, Sur\"").replace("trips.txt", "t1,0", "t1");
        for (auto& [name, content] : feed.files) content = "\xEF\xBB\xBF" + content.replace("\n", "\r\n");
        QCOMPARE(linesOf(feed), QString(usual).replace(" B ", " Pantitlán, Sur "));
    }

    void warnsOfAnEncodingThatItHadToGuess() {
        const Network network = read(usualFeed().replace("stops.txt", "b,B",
                                                         "b,\"Z\xF3"
                                                         "calo\nSur\""));
        VERIFY_CONTAINS(textOf(network), "A 120 Zócalo Sur 180 C");
        VERIFY_CONTAINS(warningsOf(network), "stops.txt: this file is read as Windows-1252");
    }

    void suggestsRailAmongBusesAndBusesWhereThereIsNoRail() {
        Feed feed = usualFeed().trip("d=0 e=60", "0", "bus").trip("c=0 d=60", "0", "regional");
        feed.files["routes.txt"] += "bus,12,3\nregional,RE,106\n";
        QCOMPARE(read(feed).suggestedLines(), std::vector({0, 2}));
        feed.replace("routes.txt", "Red,1", "Red,3").replace("routes.txt", "106", "700");
        QCOMPARE(read(feed).suggestedLines(), std::vector({0, 1, 2}));
        VERIFY_CONTAINS(warningsOf(read(feed)), "no rail or metro routes");
    }

    void tellsRoutesOfOneNameApart() {
        const Network network = read(
            usualFeed()
                .trip("d=0 e=60", "0", "s")
                .trip("c=0 d=60", "0", "t")
                .set(
                    "routes.txt",
                    "route_id,agency_id,route_short_name,route_type\nr,Metro,1,1\ns,Tram,1,0\nt,Tram,2,0\n"));
        QCOMPARE(network.lines.at(0).name, "Metro 1");
        QCOMPARE(network.lines.at(1).name, "Tram 1");
        QCOMPARE(network.lines.at(2).name, "Tram 2");
    }

    void leavesOutATripThatGoesBackInTimeAndSaysWhere() {
        const Network network = read(usualFeed().trip("a=100 b=50 c=300"));
        QCOMPARE(textOf(network), usual);
        VERIFY_CONTAINS(warningsOf(network), "stop_times.txt:9: the trip leaves this stop earlier");
    }

    void namesTheFileLineAndCauseOfAFault_data() {
        QTest::addColumn<QByteArray>("zip");
        const auto row = [](const char* message, const Feed& feed) {
            QTest::newRow(message) << zipOf(feed.files);
        };
        const auto edit = [&](const char* table, const char* before, const char* after, const char* message) {
            row((QByteArray("feed.zip/") + table + ':' + message).constData(),
                usualFeed().replace(table, before, after));
        };
        edit("stop_times.txt", "b,2\nt1", "x,2\nt1", "3:22: stop_id “x” is not in stops.txt");
        edit("stop_times.txt", "t2,08:14", "t9,08:14", "7:1: trip_id “t9” is not in trips.txt");
        edit("stop_times.txt", "t1,08:02:00", "t1,08:62:00", "3:4: arrival_time “08:62:00” is not a time");
        edit("stop_times.txt", "c,3", "c,2", "4: this trip has stop_sequence 2 on line 3 too");
        edit("stop_times.txt", "c,3", "c,third", "4:24: stop_sequence “third” is not a whole number");
        edit("stop_times.txt", "stop_sequence", "order", "1: the header has no column stop_sequence");
        edit("stop_times.txt", "08:14:00,a,3\n", "08:14:00,", "7: stop_sequence is empty");
        edit("stops.txt", "c,C", "b,C", "4:1: stop_id “b” is used twice");
        edit("stops.txt", "b,B,50", "b,B,north", "3:5: “north” is not a latitude");
        edit("stops.txt", "b,B,", "b,B, Low Level,", "3:19: this row has more cells than the header");
        edit("stops.txt", "lon\na,A,50,1.0", "lon,parent_station\na,A,50,1.0,z",
             "2: parent_station “z” is not in");
        edit("trips.txt", "r,t2", "q,t2", "3:1: route_id “q” is not in routes.txt");
        edit("trips.txt", "t2,1", "t2,2", "3:6: direction_id “2” is not a whole number from 0 to 1");
        edit("routes.txt", "Red,1", "Red,metro", "2:7: route_type “metro” is not a whole number");
        edit("routes.txt", "route_id", "id", "1: there is no header with the column route_id");
        row("stop_times.txt:3: the first and last stop of a trip need a time", Feed().trip("a=0 b"));
        row("stop_times.txt: no trip calls at two stations", Feed().trip("a=0"));
        row("frequencies.txt:2:22: headway_secs “0” is not a whole number",
            usualFeed().set("frequencies.txt",
                            "trip_id,start_time,end_time,headway_secs\nt1,06:00:00,07:00:00,0\n"));
        Feed partial = usualFeed();
        partial.files.erase("stops.txt");
        row("feed.zip: there is no stops.txt", partial);
    }

    void namesTheFileLineAndCauseOfAFault() {
        QFETCH(QByteArray, zip);
        VERIFY_CONTAINS(errorIn(saved(zip)), QTest::currentDataTag());
    }

    void refusesADamagedArchive() {
        const QByteArray zip = zipOf(usualFeed().files);
        VERIFY_CONTAINS(errorIn(saved(zip.first(zip.size() / 2))), "damaged or cut short");
        VERIFY_CONTAINS(errorIn(saved("<html>Not found</html>")), "not a zip archive");
        VERIFY_CONTAINS(errorIn(saved(zipOf(usualFeed().files, {{"stop_times.txt", 144}}))),
                        "stop_times.txt: this cannot be unpacked");
        Files two = usualFeed().within("bus/");
        two.merge(usualFeed().within("rail/"));
        VERIFY_CONTAINS(errorIn(saved(zipOf(two))), "several feeds here");
    }

    void refusesALargeArchiveBeforeUnpackingIt() {
        // Had stops.txt been unpacked, its fault would be reported.
        const Feed feed = usualFeed().set("stops.txt", "no header\n");
        VERIFY_CONTAINS(errorIn(saved(zipOf(feed.files, {{"stop_times.txt", gtfs::mostBytes}}))),
                        "past the limit of 1024 MiB");
        // Shapes are often most of a feed, and are never unpacked.
        QCOMPARE(textOf(readNetwork(saved(
                     zipOf(usualFeed().set("shapes.txt", "x").files, {{"shapes.txt", 3'000'000'000}})))),
                 usual);
    }

    void stopsWhenAsked() {
        std::stop_source stop;
        stop.request_stop();
        QVERIFY_THROWS_EXCEPTION(GaveUp, readNetwork(folderOf(usualFeed().files), Task(stop.get_token())));
    }

    void theSampleFeedAndLinkTableAreOneRailway() {
        const Network feed = readNetwork("../resources/samples/riverside");
        QCOMPARE(feed.title, "Riverside Metro");
        QCOMPARE(textOf(feed.only(feed.suggestedLines())),
                 textOf(readNetwork("../resources/samples/riverside-links.csv")));
    }
};

QTEST_GUILESS_MAIN(GtfsTest)
#include "gtfs_test.moc"
