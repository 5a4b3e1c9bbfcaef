#include "core/io/export.h"

#include <QTest>
#include <algorithm>
#include <random>

#include "core/io/model_file.h"
#include "tests/support/files.h"
#include "tests/support/models.h"

using namespace headway;
using namespace headway::test;

namespace {

Model sorted(Model model) {
    std::ranges::sort(model.arcs, {},
                      [](const Arc& arc) { return std::tuple(arc.to, arc.from, arc.tokens, arc.time); });
    return model;
}

Model readBack(const Export& written, ExportFormat format) {
    return sorted(parseModel(written.text, "f" + std::string(extensionOf(format))).model);
}

QString warningsOf(const Model& model, ExportFormat format) {
    const Export written = exportModel(model, format);
    return written.warnings.empty() ? "" : QString::fromStdString(written.warnings.front());
}

Model awkwardModel(std::mt19937& random, bool tokens) {
    std::vector<std::string> names{"from",
                                   "to",
                                   "time",
                                   "direction",
                                   "1",
                                   "2",
                                   "0",
                                   "eps",
                                   "-",
                                   "NA",
                                   "=SUM(A1)",
                                   "'=x",
                                   "a,b",
                                   "a;b;c;d",
                                   "say \"hi\"",
                                   "Köln",
                                   " padded ",
                                   "two\nlines",
                                   "back\\slash\\",
                                   "\\begin{bmatrix}",
                                   "# note",
                                   "% rate",
                                   "[1 2; 3 4]",
                                   "node",
                                   "A = [1]",
                                   "a",
                                   "A",
                                   "x & y \\\\",
                                   "---",
                                   "0:02:30",
                                   "a\tb",
                                   "format = 1",
                                   "stop_id",
                                   "{"};
    std::ranges::shuffle(names, random);
    Model model;
    const int size = static_cast<int>(random() % 5);
    for (int i = 0; i < size; ++i) model.events.push_back({.name = names[i]});
    for (int i = 0; i < size * size; ++i)
        for (auto count = random() % (tokens ? 3 : 2); count > 0; --count)
            model.arcs.push_back({i % size, i / size,
                                  Rational(static_cast<int>(random() % 4000) - 2000, 1 + random() % 8),
                                  tokens ? static_cast<int>(random() % 3) : 1});
    return sorted(model);
}

} // namespace

class ExportTest : public QObject {
    Q_OBJECT

private slots:
    void comesBackTheSame() {
        std::mt19937 random(1);
        for (int round = 0; round < 600; ++round) {
            const bool tokens = round % 2 == 1;
            const Model model = awkwardModel(random, tokens);
            for (const auto format : {ExportFormat::ModelFile, ExportFormat::Csv, ExportFormat::Dot,
                                      ExportFormat::Latex, ExportFormat::Matlab}) {
                if (tokens && (format == ExportFormat::Latex || format == ExportFormat::Matlab)) continue;
                const Export written = exportModel(model, format);
                QVERIFY2(written.warnings.empty(),
                         (written.warnings.empty() ? "" : written.warnings[0] + '\n' + written.text).c_str());
                QVERIFY2(readBack(written, format) == model, written.text.c_str());
            }
        }
    }

    void saysWhatAFormatCannotHold() {
        const Model full = readModel("data/model_files/format-1.toml").model;
        QCOMPARE(warningsOf(full, ExportFormat::ModelFile), "");
        QCOMPARE(warningsOf(full, ExportFormat::Dot),
                 "a .dot file cannot hold: the settings for checks, comments and unknown keys");
        VERIFY_CONTAINS(warningsOf(full, ExportFormat::Csv),
                        "the specs, the title, the notes, the timetable, positions, stations, lines");
        VERIFY_CONTAINS(warningsOf(full, ExportFormat::Matlab), "tokens");
        VERIFY_CONTAINS(
            errorOf([&] { readBack(exportModel(full, ExportFormat::Latex), ExportFormat::Latex); }),
            "a second matrix");

        const Model parallel{.events = {{"a"}}, .arcs = {{0, 0, 7}, {0, 0, 2}}};
        QCOMPARE(warningsOf(parallel, ExportFormat::Csv), "");
        VERIFY_CONTAINS(warningsOf(parallel, ExportFormat::Matlab), "parallel arcs");
        QVERIFY(exportModel(parallel, ExportFormat::Matlab).text.ends_with("A = [7];\n"));
    }

    void writesALargeModelWithoutAMatrix() {
        Model ring;
        for (int i = 0; i < 20'000; ++i) {
            ring.events.push_back({.name = 'e' + std::to_string(i)});
            ring.arcs.push_back({i, (i + 1) % 20'000, i});
        }
        QVERIFY(readBack(exportModel(ring, ExportFormat::Csv), ExportFormat::Csv) == sorted(ring));
        VERIFY_CONTAINS(errorOf([&] { exportModel(ring, ExportFormat::Latex); }), "limit");
    }

    void givesSolversOnlySoundSpecs() {
        Model model = twoStations();
        model.specs = "spec near: G x1 - x2 <= 2\n";
        QVERIFY(exportModel(model, ExportFormat::Smv).text.find("LTLSPEC") != std::string::npos);
        QVERIFY(exportModel(model, ExportFormat::SmtLib).text.find("(check-sat)") != std::string::npos);
        model.specs += "spec ahead: G x1[2] - x2 <= 12\n";
        const auto differs = [&](ExportFormat format, ExportEncoding encoding) {
            return exportModel(model, format, {}, encoding).text != exportModel(model, format).text;
        };
        QVERIFY(differs(ExportFormat::Smv, {.looping = false}));
        QVERIFY(differs(ExportFormat::Smv, {.monitors = false}));
        QVERIFY(differs(ExportFormat::SmtLib, {.initialised = false}));
        model.specs += "spec broken: G x1 - x9 <= 2\n";
        VERIFY_CONTAINS(errorOf([&] { exportModel(model, ExportFormat::Smv); }), "3:21: ");
    }
};

QTEST_GUILESS_MAIN(ExportTest)
#include "export_test.moc"
