#include "core/io/report.h"

#include <QTest>

#include "core/dynamics/orbit.h"
#include "core/io/trace_csv.h"
#include "tests/support/models.h"

using namespace headway;
using namespace headway::test;

namespace {

Report reportOn(const std::string& specs, const std::string& title = {}) {
    Model model = twoStations();
    model.title = title;
    model.specs = specs;
    return makeReport(systemOf(model), {});
}

QString textOf(const Report& report) {
    return QString::fromStdString(plainTextOf(blocksOf(report)));
}

} // namespace

class ReportTest : public QObject {
    Q_OBJECT

private slots:
    void givesTheModelSummaryVerdictsAndExplanations() {
        const QString text =
            textOf(reportOn("init x1 = 3 & x2 = 0\nspec near: G x2 - x1 <= 0\nspec broken: G (\n"
                            "spec idle: G (x1 - x2 > 50 -> x1 = x2)\n"))
                .simplified();
        for (const char* part : {"Cycle time λ 4", "x1 → x2 → x1", "settles within 2 steps", "near: fails",
                                 "Fails at step 1: x2 − x1 is 1", "Start: x1 = 3", "broken: unknown",
                                 "has an error", "idle: holds", "Warning.", "x2 x1 5"})
            QVERIFY2(text.contains(part), qPrintable(part + ("\n" + text)));
    }

    void anEmptyInitialSetIsNeverAVerdict() {
        const Report report = reportOn("init x1 < x2 & x2 < x1\nspec s: G x1 = x2");
        QCOMPARE(report.specs.front().result.verdict, Verdict::Unknown);
        QVERIFY(!report.specs.front().result.reason.empty());
    }

    void usersTextStaysText() {
        const Report report = reportOn("# </pre><script>\nspec s: true", "</title><script>\x1b[2J");
        const QString html = QString::fromStdString(htmlOf(blocksOf(report)));
        QVERIFY(!html.contains("<script"));
        QCOMPARE(html.count("&lt;script&gt;"), 3);
        QVERIFY(!textOf(report).contains('\x1b'));
    }

    void traceHasLapsGapsAndExactTimes() {
        Model model = twoStations();
        model.events[1].name = "=1,2";
        const Orbit orbit(systemOf(model), vectorOf("1/3 eps"));
        QCOMPARE(traceCsv(orbit, 4).c_str(),
                 "step,lap,x1,\"'=1,2\"\r\n0,0,1/3,\r\n1,0,7/3,10/3\r\n2,1,25/3,19/3\r\n"
                 "3,1,34/3,34/3\r\n4,2,49/3,43/3\r\n");
        QVERIFY_THROWS_EXCEPTION(GaveUp, traceCsv(orbit, 1'000'000'000'000));
    }
};

QTEST_GUILESS_MAIN(ReportTest)
#include "report_test.moc"
