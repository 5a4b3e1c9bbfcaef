#include "widgets/plots/exporter.h"

#include <QFileDialog>

#include "core/io/model_file.h"
#include "core/io/trace_csv.h"
#include "widgets/document/document.h"
#include "widgets/style/dialogs.h"

namespace headway::ui {

ResultExporter::ResultExporter(Document& document, QWidget* parent)
    : QObject(parent), document_(document), window_(*parent), job_(document.jobs(), tr("Exporting")) {}

QString ResultExporter::askForPath(const QString& title, const QString& name, const QStringList& filters) {
    QFileDialog dialog(&window_, title);
    const auto useSuffixOf = [&](const QString& filter) {
        dialog.setDefaultSuffix(filter.section("*.", 1).chopped(1));
    };
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    dialog.selectFile(name);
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
        [this](const QString& written) { emit document_.notice(tr("Wrote %1.").arg(written)); },
        failure(tr("The trace was not exported.")));
}

} // namespace headway::ui
