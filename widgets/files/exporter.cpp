#include "widgets/files/exporter.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QRegularExpression>

#include "core/io/model_file.h"
#include "widgets/document/document.h"
#include "widgets/style/dialogs.h"
#include "widgets/style/text.h"

namespace headway::ui {

namespace {

QString stemOf(const Document& document) {
    if (!document.path().isEmpty()) return QFileInfo(document.path()).completeBaseName();
    static const QRegularExpression gaps(R"([^\p{L}\p{N}]+)");
    const QString stem = qt(document.model().title).toLower().split(gaps, Qt::SkipEmptyParts).join('-');
    return stem.isEmpty() ? QStringLiteral("model") : stem.left(60);
}

Export exported(const Model& model, ExportFormat format, const Task& task) {
    try {
        return exportModel(model, format, task);
    } catch (const InputError& error) {
        const Diagnostic& fault = error.diagnostic();
        if (fault.place.line == 0) throw;
        throw InputError("line " + std::to_string(fault.place.line) + " of the specs: " + fault.cause);
    }
}

} // namespace

Exporter::Exporter(Document& document, QWidget& window)
    : QObject(&window), document_(document), window_(window), writing_(document.jobs(), tr("Exporting")) {}

QString Exporter::labelOf(ExportFormat format) {
    switch (format) {
        case ExportFormat::ModelFile: return tr("&Headway model");
        case ExportFormat::Csv: return tr("&CSV for spreadsheets");
        case ExportFormat::Dot: return tr("&DOT for Graphviz");
        case ExportFormat::Latex: return tr("&LaTeX matrix");
        case ExportFormat::Matlab: return tr("&MATLAB or Octave matrix");
        case ExportFormat::Smv: return tr("SM&V for nuXmv");
        case ExportFormat::SmtLib: return tr("&SMT-LIB query");
    }
    return {};
}

void Exporter::choose(ExportFormat format) {
    const QString extension = qt(extensionOf(format));
    const QDir folder = folder_.isEmpty() ? QFileInfo(document_.path()).dir() : QDir(folder_);
    QFileDialog dialog(&window_, tr("Export"), folder.absoluteFilePath(stemOf(document_) + extension),
                       QStringLiteral("%1 (*%2)").arg(labelOf(format).remove('&'), extension));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(extension);
    if (dialog.exec() != QDialog::Accepted) return;
    const QString path = dialog.selectedFiles().value(0);
    folder_ = QFileInfo(path).path();
    // As with `convert`, the extension decides, so a model file is never overwritten with a table.
    write(exportFormatOf(path.toStdString()).value_or(format), path);
}

void Exporter::write(ExportFormat format, const QString& path) {
    writing_.start(
        [model = document_.snapshot(), format, file = path.toStdString()](const Task& task) {
            const Export written = exported(*model, format, task);
            writeFile(file, written.text);
            return written.warnings;
        },
        [this, path](const std::vector<std::string>& warnings) { report(path, warnings); },
        [this, path](const QString& reason) {
            showFailure(window_, tr("“%1” was not written.").arg(QFileInfo(path).fileName()),
                        reason.startsWith(path) ? reason : sentence(reason));
        });
}

void Exporter::report(const QString& path, const std::vector<std::string>& warnings) {
    emit document_.notice(tr("Exported %1").arg(QDir::toNativeSeparators(path)));
    if (warnings.empty()) return;
    QString text = tr("“%1” has been written.").arg(QFileInfo(path).fileName());
    for (const std::string& warning : warnings) text += "\n\n" + sentence(qt(warning));
    auto* box = new QMessageBox(QMessageBox::Information, tr("Export"), {}, QMessageBox::Ok, &window_);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::PlainText);
    box->setText(text);
    box->open();
}

} // namespace headway::ui
