#include <QStringEncoder>
#include <QTest>

#include "core/base/limits.h"
#include "core/io/delimited.h"
#include "core/io/escape.h"
#include "core/io/matrix_text.h"
#include "core/io/model_file.h"
#include "core/io/number_text.h"
#include "tests/support/files.h"
#include "tests/support/models.h"
#include "tests/support/printing.h"

using namespace headway;
using namespace headway::test;

namespace {

QString rowsOf(const Matrix& matrix) {
    QStringList rows;
    for (int i = 0; i < matrix.rows(); ++i) {
        QStringList cells;
        for (const Time& time : matrix.row(i)) cells << QString::fromStdString(time.toString());
        rows << cells.join(' ');
    }
    return rows.join("; ");
}

/// The names and the matrix, then each warning; or the error.
QString reading(std::string_view bytes, const std::string& fileName = "f") {
    try {
        const LoadedModel loaded = parseModel(bytes, fileName);
        Matrix matrix(loaded.model.eventCount(), loaded.model.eventCount());
        for (const Arc& arc : loaded.model.arcs) matrix(arc.to, arc.from) = arc.time;
        std::string text;
        for (const Event& event : loaded.model.events) text += (text.empty() ? "" : "|") + event.name;
        text += ": " + rowsOf(matrix).toStdString();
        for (const Diagnostic& warning : loaded.warnings) text += " warning " + warning.toString();
        return QString::fromStdString(text);
    } catch (const InputError& error) {
        return QString("error ") + error.what();
    }
}

std::string encoded(const QString& text, QStringEncoder encoder) {
    return QByteArray(encoder.encode(text)).toStdString();
}

} // namespace

class ReadingTest : public QObject {
    Q_OBJECT

private slots:
    /// Each sample in these files follows a line `=== what it is => what is read`.
    void readsSamples_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("expected");
        for (const char* kind : {"tables", "source", "printed", "latex", "graphs"}) {
            const QString all = QString::fromStdString(bytesOf(QString("data/readings/%1.txt").arg(kind)));
            const QStringList samples = all.split("=== ").mid(1);
            QVERIFY(samples.size() > 5);
            for (const QString& sample : samples) {
                const QString caption = sample.section('\n', 0, 0);
                QTest::newRow(qPrintable(kind + (": " + caption.section(" => ", 0, 0))))
                    << sample.section('\n', 1).replace("⇥", "\t") << caption.section(" => ", 1);
            }
        }
    }

    void readsSamples() {
        QFETCH(QString, text);
        QFETCH(QString, expected);
        for (const char* lineEnd : {"\n", "\r\n", "\r"}) {
            const QString read = reading(QString(text).replace("\n", lineEnd).toStdString());
            const bool open = expected.endsWith("…");
            QCOMPARE(open ? read.left(expected.size() - 1) + "…" : read, expected);
        }
    }

    void decodesWhatSpreadsheetsSave() {
        const QString text = ";Köln;Aß€\r\nKöln;2;5,5\r\nAß€;;0\r\n";
        const QString expected = "Köln|Aß€: 2 11/2; eps 0";
        for (const auto encoding : {QStringEncoder::Utf8, QStringEncoder::Utf16LE, QStringEncoder::Utf16BE,
                                    QStringEncoder::Utf32LE})
            QCOMPARE(reading(encoded(text, QStringEncoder(encoding, QStringEncoder::Flag::WriteBom))),
                     expected);
        QCOMPARE(reading(encoded(text, QStringEncoder(QStringEncoder::Utf16LE))), expected);
        QVERIFY(
            reading(";K\xf6ln;A\xdf\x80\nK\xf6ln;2;5,5\nA\xdf\x80;;0\n;;\n\xa7 1").contains("Windows-1252"));
        QVERIFY(reading(";K\xf6ln;\x80\nK\xf6ln;2;5,5\n\x80;;0").startsWith("Köln|€: 2 11/2; eps 0 warning"));
        VERIFY_CONTAINS(reading("\ufeff1 2\n3 \xf6"), "error f:2: this line is not UTF-8");
        VERIFY_CONTAINS(reading(std::string_view("\xff\xfe"
                                                 "1\0 \0"
                                                 "2",
                                                 7)),
                        "damaged or cut short");
        VERIFY_CONTAINS(reading(std::string_view("\x7f"
                                                 "ELF\2\1\1\0\0\0\0\0\0\0\0\0",
                                                 16)),
                        "not a text file");
        VERIFY_CONTAINS(reading("PK\3\4[Content_Types].xml"), "Save the sheet as CSV");
        VERIFY_CONTAINS(reading("PK\3\4stops.txt"), "headway-cli import");
        VERIFY_CONTAINS(errorOf([] { readModel("data"); }), "headway-cli import");
        VERIFY_CONTAINS(errorOf([] { readModel("data/missing.toml"); }),
                        "data/missing.toml: there is no such file");
    }

    void decodesAcrossPieces() {
        for (int shift = 0; shift < 7; ++shift) {
            const QString text = QString(shift, 'a') + QString("🚆ö\r\n").repeated(20'000);
            const std::string expected = QString(text).remove('\r').toStdString();
            QVERIFY(decodeText(text.toStdString(), "f").text == expected);
            QVERIFY(decodeText(encoded(text, QStringEncoder(QStringEncoder::Utf16BE,
                                                            QStringEncoder::Flag::WriteBom)),
                               "f")
                        .text == expected);
        }
    }

    void streamsDelimitedRows() {
        const std::string bytes =
            "Stop ID;name\n\n" + repeated(" 7 ;\"a;\"\"b\"\"\nc\"\n", 10'000) + "x;\"open";
        DelimitedReader reader(memorySource(bytes), "f");
        QVERIFY(reader.next());
        QCOMPARE(reader.column({"missing", "stop_id"}), 0);
        for (int i = 0; i < 10'000; ++i) {
            QVERIFY(reader.next() && reader.cell(0) == "7" && reader.cell(1) == "a;\"b\"\nc" &&
                    reader.cell(2).empty());
            QVERIFY(reader.place(1) == Place({"f", 3 + 2 * i, 5}));
        }
        VERIFY_CONTAINS(errorOf([&] { reader.next(); }),
                        "f:20003:3: the quote that opens this cell is never closed");
    }

    void readsNumbersAsPeopleWriteThem() {
        const auto read = [](const char* cell, const char* other = "") {
            NumberReader numbers;
            numbers.observe(other);
            return numbers.read(cell);
        };
        for (const char* epsilon :
             {"", "-", "–", "ε", "ϵ", "EPS", "-Inf", "−∞", "- inf", "-Infinity", "-%inf", "NA", "#N/A", "."})
            QCOMPARE(read(epsilon), Time::epsilon());
        QCOMPARE(read("0"), Time(0));
        QCOMPARE(read("−2,5"), Time(Rational(-5, 2)));
        QCOMPARE(read("0,125"), Time(Rational(1, 8)));
        QCOMPARE(read("1.125"), Time(Rational(9, 8)));
        QCOMPARE(read("1,200", "2.5"), Time(1200));
        QCOMPARE(read("1,200", "2,5"), Time(Rational(6, 5)));
        QCOMPARE(read("1.200", "2,5"), Time(1200));
        for (const char* grouped : {"1,234,567.5", "1.234.567,5", "1 234 567,5", "1'234'567.5"})
            QCOMPARE(read(grouped), Time(Rational(2469135, 2)));
        QCOMPARE(read("11 / 2"), Time(Rational(11, 2)));
        QCOMPARE(read("1,5E+02"), Time(150));
        QCOMPARE(read("25:02:30.5"), Time(Rational(180301, 2)));
        for (const char* ambiguous : {"1,200", "2:30"})
            VERIFY_CONTAINS(errorOf([&] { read(ambiguous); }), "ambiguous");
        for (const char* wrong :
             {"1 2", "1.2.3", "5 1/2", "1/2/2026", "2026-01-05", "0:61:00", "e", "5%", "inf", "1-2"})
            VERIFY_CONTAINS(errorOf([&] { read(wrong); }), "is not a time");
        VERIFY_CONTAINS(errorOf([&] { read(std::string(100'000, '9').c_str()); }), "limit");
    }

    void pastesABlockOfAnyShape() {
        const auto pasted = [](const char* text) { return rowsOf(readMatrixText(text).dense()); };
        QCOMPARE(pasted("7"), "7");
        QCOMPARE(pasted("1\t\t2,5\r\n\t\t\r\n"), "1 eps 5/2; eps eps eps");
        QCOMPARE(pasted("\t\n\t\n"), "eps eps; eps eps");
        QCOMPARE(pasted("1\n\n3\n"), "1; eps; 3");
        QCOMPARE(pasted("[1 2 3; 4 5 -Inf]"), "1 2 3; 4 5 eps");
        QCOMPARE(pasted("\tA\tB\nC\t1\t2\n"), "1 2");
        const Matrix matrix = matrixOf("1/3 eps -2.5; 0 -7/3 4");
        for (const auto style : {MatrixStyle::Text, MatrixStyle::Matlab, MatrixStyle::Latex})
            QCOMPARE(pasted(formatMatrix(matrix, style).c_str()), rowsOf(matrix));
    }

    void keepsTokensTitlesAndUnits() {
        const Model edges =
            parseModel("Trains,To,From,Time (min)\n2,B,A,0:02:30\n,A,B,1\n0,B,A,3\n", "f").model;
        QVERIFY(edges.arcs == std::vector<Arc>({{0, 1, Rational(5, 2), 2}, {1, 0, 1, 1}, {0, 1, 3, 0}}));
        QCOMPARE(edges.unit, "min");
        const Model table = parseModel("Spring 2026;;\n;A;B\nA;0:01:00;\nB;;\n", "f").model;
        QCOMPARE(table.title, "Spring 2026");
        QCOMPARE(table.unit, "s");
    }

    void refusesWhatIsPastALimit() {
        VERIFY_CONTAINS(reading(repeated("1,", 2 * limits::events)), "limit");
        VERIFY_CONTAINS(reading('[' + repeated("1 ", limits::events + 1) + ']'), "limit of 1000000 events");
        VERIFY_CONTAINS(reading("digraph " + repeated("{", 100'000)), "nested past the limit");
        std::string nodes;
        for (int i = 0; i < 4'000; ++i) nodes += std::to_string(i) + ' ';
        VERIFY_CONTAINS(reading("digraph { {" + nodes + "} -> {" + nodes + "} [label=1] }"),
                        "limit of 10000000 arcs");
        for (const char* text :
             {"1e1001", "A = [1e1001]", "from,to,time\na,b,1e1001", "digraph { a -> a [label=1e1001] }"})
            VERIFY_CONTAINS(reading(text), "limit of 1000 digits");
    }

    void escapesUsersText() {
        QCOMPARE(escapeHtml("<b a='1'>&\""), "&lt;b a=&#39;1&#39;&gt;&amp;&quot;");
        QCOMPARE(escapeLatex("50% a_b \\x"), "50\\% a\\_b \\textbackslash{}x");
        QCOMPARE(escapeCsv("Mill, \"East\""), "\"Mill, \"\"East\"\"\"");
        QCOMPARE(escapeCsv("=1+1"), "'=1+1");
        for (const char* name : {"=1", "'=1", "'s-Hertogenbosch", "@a"})
            QCOMPARE(withoutFormulaGuard(escapeCsv(name)), name);
    }
};

QTEST_GUILESS_MAIN(ReadingTest)
#include "reading_test.moc"
