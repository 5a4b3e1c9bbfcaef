#include "widgets/plots/exporter.h"

#include <QBuffer>
#include <QFileDialog>
#include <QPdfWriter>
#include <QTextDocument>
#include <map>

#include "core/dynamics/orbit.h"
#include "core/io/model_file.h"
#include "core/io/report.h"
#include "core/io/trace_csv.h"
#include "core/model/system.h"
#include "widgets/chart/chart.h"
#include "widgets/document/document.h"
#include "widgets/plots/spec_run.h"
#include "widgets/style/dialogs.h"
#include "widgets/style/text.h"

namespace headway::ui {
namespace {

/// Plots are painted on the UI thread, so their number is bounded.
constexpr std::size_t mostPlots = 24;
/// The width of the text on an A4 page, in pixels.
constexpr int pageWidth = 620;

/// By Block::spec.
using Images = std::map<std::optional<int>, QImage>;

ReportImage embedded(const QImage& image) {
    QBuffer png;
    image.save(&png, "PNG");
    QSize size = image.deviceIndependentSize().toSize();
    if (size.width() > pageWidth || size.height() > pageWidth)
        size.scale(pageWidth, pageWidth, Qt::KeepAspectRatio);
    return {"data:image/png;base64," + png.data().toBase64().toStdString(), size.width(), size.height()};
}

std::string pdfOf(const std::string& html, const std::string& title) {
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&bytes);
    pdf.setTitle(qt(title));
    pdf.setCreator("Headway");
    pdf.setPageSize(QPageSize(QPageSize::A4));
    pdf.setPageMargins({});
    QTextDocument text;
    QFont font = text.defaultFont();
    font.setPointSizeF(9.5);
    text.setDefaultFont(font);
    text.setHtml(qt(html));
    text.print(&pdf);
    return bytes.data().toStdString();
}

std::optional<Figure> figureOf(const Report& report, const Report::Entry& entry, const Task& task) {
    try {
        const auto orbit = std::make_shared<const Orbit>(report.system, entry.result.counterexample->initial,
                                                         Orbit::defaultMaxSteps, task);
        const auto run = std::make_shared<const SpecRun>(entry.formula, orbit, task);
        if (!run->fails()) return std::nullopt;
        Figure figure = differenceFigure(run, run->window(run->explanation.step));
        figure.x.range = run->closeUp();
        return figure;
    } catch (const GaveUp&) {
        // The words still stand if the orbit is too long to draw.
        task.poll();
        return std::nullopt;
    }
}

} // namespace

struct ResultExporter::Draft {
    std::vector<Block> blocks;
    std::map<int, Figure> figures;
};

ResultExporter::ResultExporter(Document& document, QWidget* parent)
    : QObject(parent), document_(document), window_(*parent), job_(document.jobs(), tr("Exporting")) {
    connect(this, &ResultExporter::written, this,
            [this](const QString& path) { emit document_.notice(tr("Wrote %1.").arg(path)); });
}

QString ResultExporter::askForPath(const QString& title, const QString& name, const QStringList& filters) {
    // Starting the job anew would drop the earlier file.
    if (job_.isRunning()) {
        emit document_.notice(tr("The last export is still being written. Wait for it, or press Stop."));
        return {};
    }
    const QFileInfo model(document_.path());
    QFileDialog dialog(&window_, title);
    const auto useSuffixOf = [&](const QString& filter) {
        dialog.setDefaultSuffix(filter.section("*.", 1).chopped(1));
    };
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    if (model.exists()) dialog.setDirectory(model.dir());
    dialog.selectFile(model.exists() ? model.baseName() + '-' + name : name);
    useSuffixOf(filters.front());
    connect(&dialog, &QFileDialog::filterSelected, useSuffixOf);
    return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().value(0) : QString();
}

Job::Failed ResultExporter::failure(const QString& what) {
    return [this, what](const QString& reason) { showFailure(window_, what, reason); };
}

void ResultExporter::askForTrace(const std::shared_ptr<const Orbit>& orbit, Step last) {
    const QString path = askForPath(tr("Export the trace"), tr("trace"), {tr("CSV table (*.csv)")});
    if (path.isEmpty()) return;
    job_.start(
        [orbit, last, path](const Task& task) {
            writeFile(path.toStdString(), traceCsv(*orbit, last, task));
            return path;
        },
        [this](const QString& file) { emit written(file); }, failure(tr("The trace was not exported.")));
}

void ResultExporter::askForReport(const QImage& graph) {
    const QString path = askForPath(tr("Export a report"), tr("report"),
                                    {tr("PDF document (*.pdf)"), tr("Web page (*.html)")});
    if (!path.isEmpty()) writeReport(path, graph);
}

void ResultExporter::writeReport(const QString& path, const QImage& graph) {
    const Job::Failed failed = failure(tr("The report was not written."));
    if (!QStringList{"pdf", "html", "htm"}.contains(QFileInfo(path).suffix(), Qt::CaseInsensitive))
        return failed(tr("The name of a report must end in .pdf or .html."));
    if (document_.model().events.empty()) return failed(tr("The model has no events yet."));
    job_.start(
        [model = document_.snapshot()](const Task& task) {
            const Report report =
                makeReport(std::make_shared<const System>(model, task), model->settings, task);
            Draft draft{.blocks = blocksOf(report)};
            for (int i = 0; i < std::ssize(report.specs) && draft.figures.size() < mostPlots; ++i) {
                if (!report.specs[i].result.counterexample) continue;
                if (auto figure = figureOf(report, report.specs[i], task))
                    draft.figures[i] = std::move(*figure);
            }
            return draft;
        },
        [this, path, graph](const Draft& draft) { print(path, draft, graph); }, failed);
}

void ResultExporter::print(const QString& path, const Draft& draft, const QImage& graph) {
    Images images;
    if (!graph.isNull()) images[std::nullopt] = graph;
    for (const auto& [spec, figure] : draft.figures)
        images[spec] = imageOf(pictureOf(figure, {pageWidth, 260}));
    job_.start(
        [path, blocks = draft.blocks, images](const Task& task) {
            const std::string html = htmlOf(blocks, [&](const Block& picture) {
                task.poll();
                const auto image = images.find(picture.spec);
                return image == images.end() ? std::nullopt : std::optional(embedded(image->second));
            });
            const bool pdf = path.endsWith(".pdf", Qt::CaseInsensitive);
            writeFile(path.toStdString(), pdf ? pdfOf(html, blocks.front().text) : html);
            return path;
        },
        [this](const QString& file) { emit written(file); }, failure(tr("The report was not written.")));
}

} // namespace headway::ui
