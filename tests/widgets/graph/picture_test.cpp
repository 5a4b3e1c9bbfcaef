#include <QApplication>
#include <QDir>
#include <QFile>
#include <QLabel>
#include <QTemporaryDir>
#include <QWheelEvent>
#include <QXmlStreamReader>
#include <random>

#include "core/io/model_file.h"
#include "tests/support/desk.h"
#include "tests/support/models.h"
#include "widgets/document/highlights.h"
#include "widgets/document/playback.h"
#include "widgets/document/selection.h"
#include "widgets/graph/graph_panel.h"
#include "widgets/graph/graph_view.h"
#include "widgets/style/line_colour.h"
#include "widgets/style/picture_export.h"

using namespace headway;
using namespace headway::ui;
using Ids = std::vector<int>;

namespace {

struct Graph : test::Desk<GraphPanel> {
    using Desk::Desk;

    GraphView& view() { return panel.view(); }

    Stroke stroke(ArcId arc) {
        const std::vector<Stroke>& strokes = view().frame().strokes;
        const auto found = std::ranges::find(strokes, arc, &Stroke::arc);
        if (found == strokes.end()) qFatal("Arc %d is not drawn", arc);
        return *found;
    }

    Ids strongArcs() {
        Ids arcs;
        for (const Stroke& drawn : view().frame().strokes)
            if (drawn.isStrong) arcs.push_back(drawn.arc);
        std::ranges::sort(arcs);
        return arcs;
    }

    /// By the event or arc that each belongs to.
    QMap<int, QString> labels(Label::Kind kind) {
        QMap<int, QString> texts;
        for (const Label& label : view().frame().labels)
            if (label.kind == kind) texts[label.id] = label.text;
        return texts;
    }

    bool labelsAreClear() {
        const std::vector<Label>& all = view().frame().labels;
        for (const Label& label : all) {
            for (const Label* other = all.data(); other != &label; ++other)
                if (other->box.intersects(label.box)) return false;
            for (EventId event = 0; event < model().eventCount(); ++event)
                if (label.kind != Label::Kind::InnerName && label.box.contains(view().centreOf(event)) &&
                    !view().scene().projection.isMinor(view().drawing()->site(event)))
                    return false;
        }
        return true;
    }

    void turnWheel(QPointF point, int notches) {
        QWheelEvent turn(point, view().mapToGlobal(point), {}, {0, 120 * notches}, {}, {}, Qt::NoScrollPhase,
                         false);
        QApplication::sendEvent(&view(), &turn);
    }
};

Model example(const QString& name) {
    return readModel(":/examples/" + name.toStdString() + ".toml").model;
}

/// Rows of 400 events, each with an arc to the next in its row.
Model rows(int events) {
    Model model;
    for (EventId i = 0; i < events; ++i) {
        const auto [row, column] = std::div(i, 400);
        model.events.push_back({"e" + std::to_string(i), Position{160.0 * column, 160.0 * row}});
        if (column > 0) model.arcs.push_back({i - 1, i, 1});
    }
    return model;
}

QByteArray contentsOf(const QString& path) {
    QFile file(path);
    return file.open(QFile::ReadOnly) ? file.readAll() : QByteArray();
}

} // namespace

class GraphPictureTest : public QObject {
    Q_OBJECT

private slots:
    void theBottleneckStandsOutByMoreThanColour() {
        Graph graph(example("four-stations"));
        QVERIFY(graph.waitForAnalysis());
        QCOMPARE(graph.strongArcs(), (Ids{0, 1, 2, 3, 4, 5}));
        QVERIFY(graph.stroke(0).width > 1.5 * graph.stroke(8).width);
        QCOMPARE(graph.labels(Label::Kind::Time).size(), 12);
        QVERIFY(graph.labelsAreClear());
    }

    void arcsBetweenTheSameEventsKeepApart() {
        Graph graph({.events = {{"A", Position{0, 0}}, {"B", Position{260, 0}}},
                     .arcs = {{0, 1, 1}, {1, 0, 2}, {0, 1, 3, 2}, {0, 0, 4}, {0, 0, 5}}});
        for (ArcId a = 0; a < 5; ++a) {
            const QPointF middle = graph.stroke(a).curve.middle();
            for (ArcId b = 0; b < 5; ++b) QVERIFY(a == b || graph.stroke(b).curve.distanceTo(middle) > 12);
            QVERIFY((graph.view().hitAt(middle) == Hit{Hit::Kind::Arc, a}));
        }
    }

    void trainsAreDotsUntilThereAreMany() {
        Graph graph({.events = {{"A", Position{0, 0}}, {"B", Position{300, 0}}, {"C", Position{150, 200}}},
                     .arcs = {{0, 1, 5, 0}, {1, 2, 6, 3}, {2, 0, 7, 40}}});
        QCOMPARE(graph.stroke(0).trains.size(), 0);
        QCOMPARE(graph.stroke(1).trains.size(), 3);
        QCOMPARE(graph.labels(Label::Kind::Time)[2], "7 · 40 trains");
    }

    void aDeadlockIsShownUntilItHasATrain() {
        Graph graph({.events = {{"A", Position{0, 0}}, {"B", Position{260, 0}}},
                     .arcs = {{0, 0, 9}, {0, 1, 1, 0}, {1, 0, 2, 0}}});
        QVERIFY(graph.waitUntil([&] { return graph.view().scene().marks.caption.contains("Deadlock"); }));
        QCOMPARE(graph.strongArcs(), (Ids{1, 2}));
        QCOMPARE(graph.stroke(1).colour, colourOf(Ink::Fails, graph.panel.palette()));
        graph.click(graph.view(), graph.stroke(1).curve.middle());
        graph.type("+");
        QVERIFY(graph.waitForAnalysis());
        QCOMPARE(graph.strongArcs(), Ids{0});
    }

    void theStepCursorShowsTimesAndDecidingArcs() {
        Graph graph(example("two-stations"));
        Playback& playback = graph.document.playback();
        playback.startFrom(test::vectorOf("0 1"));
        QVERIFY(graph.waitUntil([&] { return playback.orbit() != nullptr; }));
        QVERIFY(graph.labels(Label::Kind::Badge).empty());
        playback.setStep(1);
        QCOMPARE(graph.labels(Label::Kind::Badge).values(), (QStringList{"6", "4"}));
        QCOMPARE(graph.strongArcs(), (Ids{1, 3}));
        playback.setStep(2);
        QCOMPARE(graph.labels(Label::Kind::Badge).values(), (QStringList{"9", "9"}));
        QCOMPARE(graph.strongArcs(), (Ids{1, 2}));
        graph.type("t");
        QVERIFY(graph.labels(Label::Kind::Badge).empty());
    }

    void whatAnotherViewPointsOutIsBroughtIntoSight() {
        Graph graph(example("four-stations"));
        graph.view().panBy({5000, 0});
        graph.document.highlights().show(
            this, {.caption = "A delay", .events = {1}, .arcs = {6, 8}, .labels = {{1, "+60 s"}}});
        QVERIFY(graph.view().rect().contains(graph.view().centreOf(1).toPoint()));
        QCOMPARE(graph.strongArcs(), (Ids{6, 8}));
        QCOMPARE(graph.labels(Label::Kind::Badge).values(), QStringList{"+60 s"});
        graph.press(Qt::Key_Escape);
        QVERIFY(graph.labels(Label::Kind::Badge).empty());
    }

    void theWheelZoomsAboutThePointerAndLabelsDropOut() {
        Graph graph(example("four-stations"));
        const QPointF fixed = graph.view().centreOf(2);
        graph.turnWheel(fixed, -12);
        QVERIFY(lengthOf(graph.view().centreOf(2) - fixed) < 1e-6);
        QVERIFY(graph.labels(Label::Kind::Time).empty());
        graph.type("f");
        QCOMPARE(graph.view().centreOf(2), fixed);
    }

    void aGraphThatWasAllInSightStaysSoWhenTheViewShrinks() {
        Graph graph(example("four-stations"));
        graph.view().panBy({10, 0});
        graph.panel.resize(400, 300);
        QVERIFY(graph.waitUntil([&] { return graph.view().width() == 400; }));
        for (const EventId end : {0, 3})
            QVERIFY(graph.view().rect().contains(graph.view().centreOf(end).toPoint()));
    }

    void aNewTimeKeepsTheLayoutOfAModelWithoutPositions() {
        Graph graph(test::fourStations());
        QVERIFY(graph.waitUntil([&] { return graph.view().drawing() != nullptr; }));
        const std::vector<QPointF> before = graph.view().drawing()->points;
        graph.document.edit("Change", [](Model& model) {
            model.arcs[0].time = 77;
            model.arcs[0].tokens = 2;
        });
        QCOMPARE(graph.view().drawing()->points, before);
        QCOMPARE(graph.labels(Label::Kind::Time)[0], "77");
        QCOMPARE(graph.stroke(0).trains.size(), 2);
    }

    void theGreatInterchangesKeepTheirNames() {
        Graph graph(example("underground/network"));
        const QString names = graph.labels(Label::Kind::Name).values().join(';').simplified();
        for (const char* name : {"King's Cross", "Baker Street", "Waterloo", "Brixton", "Upminster"})
            QVERIFY2(names.contains(name), name);
    }

    void fitLeavesRoomForLoopsAndTheirTimes() {
        Graph graph(example("four-stations"), {520, 400});
        QCOMPARE(graph.labels(Label::Kind::Time).size(), 12);
        for (const Label& label : graph.view().frame().labels)
            QVERIFY(QRectF(graph.view().rect()).contains(label.box));
    }

    void everyLineIsReadable_data() {
        QTest::addColumn<QString>("name");
        for (const QFileInfo& file : QDir(":/examples/underground").entryInfoList())
            QTest::newRow(qPrintable(file.baseName())) << "underground/" + file.baseName();
    }

    void everyLineIsReadable() {
        QFETCH(QString, name);
        Graph graph(example(name));
        const auto stations = std::ssize(graph.view().drawing()->sites);
        QVERIFY(graph.labels(Label::Kind::Name).size() >= std::min<qsizetype>(stations, 15));
        for (EventId event = 0; event < graph.model().eventCount(); ++event)
            QVERIFY(graph.view().rect().contains(graph.view().centreOf(event).toPoint()));
        QVERIFY(graph.labelsAreClear());

        const Arc arc = graph.model().arcs.front();
        graph.document.selection().select({arc.from});
        graph.type("z");
        QVERIFY(
            graph.labels(Label::Kind::Name).contains(graph.view().drawing()->site(arc.from).events.front()));
        QVERIFY(graph.labelsAreClear());
        QCOMPARE(graph.stroke(0).colour, lineColour(graph.model(), arc.line, graph.panel.palette()));
    }

    void theBoxTreeAgreesWithAScan() {
        std::mt19937 random(1);
        const auto box = [&] {
            const auto side = [&] { return static_cast<double>(random() % (1U << random() % 10)); };
            return QRectF{static_cast<double>(random() % 999), static_cast<double>(random() % 999), side(),
                          side()};
        };
        for (const int count : {0, 1, 8, 9, 700}) {
            std::vector<QRectF> boxes(count);
            std::ranges::generate(boxes, box);
            const BoxTree tree(boxes);
            for (int round = 0; round < 40; ++round) {
                const QRectF area = box();
                Ids meeting;
                for (int i = 0; i < count; ++i)
                    if (grown(boxes[i], 0.1).intersects(grown(area, 0.1))) meeting.push_back(i);
                QCOMPARE(tree.within(area, 700).items, meeting);
                const BoxTree::Found few = tree.within(area, 20);
                QVERIFY(few.items.size() <= 20 && std::ranges::includes(meeting, few.items));
                QVERIFY(few.isSample || few.items == meeting);
            }
        }
    }

    void aHugeGraphDrawsOnlyWhatIsInSight() {
        Graph graph(rows(GraphView::mostEvents));
        QVERIFY(graph.waitUntil([&] { return graph.view().drawing() != nullptr; }));
        graph.document.selection().select({50'123});
        QVERIFY(graph.view().frame().isSample);
        QVERIFY(std::ranges::count(graph.view().frame().sites, 50'123) == 1);
        graph.type("z");
        QVERIFY(!graph.view().frame().isSample);
        QVERIFY(graph.view().frame().sites.size() < 100);
        QVERIFY((graph.view().hitAt(graph.view().rect().center()) == Hit{Hit::Kind::Event, 50'123}));

        graph.type("n");
        QVERIFY(!graph.view().drawing());
        QVERIFY(std::ranges::any_of(graph.view().findChildren<QLabel*>(), [](const QLabel* label) {
            return label->isVisible() && label->text().contains("limit");
        }));
    }

    void exportsPicturesInWhichNamesStayText() {
        Model model = example("two-stations");
        model.title = model.events[0].name = "<b>A&B</b>";
        Graph graph(model);
        const QTemporaryDir folder;
        const Picture picture = graph.view().picture();
        for (const char* name : {"g.png", "g.svg", "g.pdf"}) savePicture(picture, folder.filePath(name));

        const QImage image(folder.filePath("g.png"));
        QCOMPARE(image.size(), picture.size * 2);
        bool hasEvent = false;
        for (int y = 0; y < image.height(); y += 2)
            for (int x = 0; x < image.width(); x += 2)
                hasEvent |= image.pixelColor(x, y) == eventColour(1, picturePalette());
        QVERIFY(hasEvent);
        QVERIFY(contentsOf(folder.filePath("g.pdf")).startsWith("%PDF"));
        QXmlStreamReader svg(contentsOf(folder.filePath("g.svg")));
        QStringList texts;
        while (!svg.atEnd())
            if (svg.readNext() == QXmlStreamReader::Characters) texts << svg.text().toString();
        QVERIFY(!svg.hasError());
        QVERIFY(texts.contains("<b>A&B</b>") && texts.contains("5"));

        QVERIFY_THROWS_EXCEPTION(InputError, savePicture(picture, folder.filePath("g.gif")));
        QVERIFY_THROWS_EXCEPTION(InputError, savePicture(picture, folder.filePath("none/g.png")));
    }
};

QTEST_MAIN(GraphPictureTest)
#include "picture_test.moc"
