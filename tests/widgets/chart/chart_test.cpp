#include "widgets/chart/chart.h"

#include <QApplication>
#include <QTest>
#include <QToolTip>
#include <QWheelEvent>

using namespace headway;
using namespace headway::ui;

namespace {

Figure lines() {
    return {.x = {.label = "k", .whole = true},
            .y = {.label = "t"},
            .series = {{.name = "<b>low",
                        .paint = QColor(Qt::red),
                        .y = {1, 1 / 3.0, gap, 1, 1},
                        .exactY = [](int i) { return Time(i == 1 ? Rational(1, 3) : Rational(1)); }},
                       {.name = "=high", .y = {-2, 100, 100, 100, 100}}}};
}

void show(Chart& chart, Figure figure) {
    chart.resize(600, 300);
    chart.setFigure(std::move(figure));
    chart.show();
    QVERIFY(QTest::qWaitForWindowExposed(&chart));
}

bool isRedAt(Chart& chart, double x) {
    QCoreApplication::processEvents();
    const QImage image = chart.grab().toImage();
    const int column = static_cast<int>(chart.toPixel({x, 0}).x() * image.devicePixelRatio());
    for (int row = 30; row < image.height(); ++row)
        if (const QColor colour = image.pixelColor(column, row); colour.red() > colour.green() + 80)
            return true;
    return false;
}

} // namespace

class ChartTest : public QObject {
    Q_OBJECT

private slots:
    void aGapIsNotDrawn() {
        Chart chart;
        show(chart, lines());
        QTRY_VERIFY(isRedAt(chart, 3.5));
        for (const double x : {1.5, 2.0, 2.5}) QVERIFY(!isRedAt(chart, x));
    }

    void theLegendTogglesASeries() {
        Chart chart;
        show(chart, lines());
        QVERIFY(chart.visibleY().contains(100));
        QTest::mouseClick(&chart, Qt::LeftButton, {}, chart.legendBox("=high").center().toPoint());
        QVERIFY(!chart.isSeriesShown("=high"));
        QVERIFY(!chart.visibleY().contains(100));
    }

    void hoverGivesExactValuesAsText() {
        Chart chart;
        show(chart, lines());
        const QPointF at = chart.toPixel({1, 1 / 3.0});
        QMouseEvent move(QEvent::MouseMove, at, at, Qt::NoButton, {}, {});
        QApplication::sendEvent(&chart, &move);
        QVERIFY(QToolTip::text().contains("t: 1/3"));
        QVERIFY(QToolTip::text().contains("&lt;b&gt;low"));
    }

    void zoomsAboutThePointerAndGoesBack() {
        Chart chart;
        show(chart, lines());
        const Interval all = chart.visibleX();
        const QPointF at = chart.toPixel({3, 50});
        QWheelEvent wheel(at, at, {}, {0, 240}, {}, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(&chart, &wheel);
        QVERIFY(chart.visibleX().size() < 0.7 * all.size());
        QVERIFY(std::abs(chart.toData(at).x() - 3) < 0.1);
        QTest::keyClick(&chart, Qt::Key_0);
        QCOMPARE(chart.visibleX(), all);
    }

    void rowsScrollAndAllGoOnPaper() {
        Figure figure{.y = {.reversed = true, .rows = true},
                      .series = {{.name = "a", .shape = Shape::Points}}};
        for (int row = 0; row < 60; ++row) {
            figure.y.ticks.push_back({static_cast<double>(row), QString::number(row)});
            figure.series[0].add(row, row);
        }
        Chart chart;
        show(chart, figure);
        QVERIFY(chart.visibleY().contains(0) && !chart.visibleY().contains(30));
        for (int i = 0; i < 40; ++i) QTest::keyClick(&chart, Qt::Key_Down);
        QVERIFY(chart.visibleY().contains(59) && !chart.visibleY().contains(60));
        QVERIFY(chart.picture().size.height() > 60 * 16);
    }

    void csvIsExactAndRunsNoFormula() {
        QCOMPARE(csvOf(lines()).c_str(),
                 "k,<b>low,'=high\r\n0,1,-2\r\n1,1/3,100\r\n2,,100\r\n3,1,100\r\n4,1,100\r\n");
    }
};

QTEST_MAIN(ChartTest)
#include "chart_test.moc"
