#pragma once

#include <QObject>

#include "core/io/export.h"
#include "widgets/document/jobs.h"

namespace headway::ui {

class Document;

/// Writes the open model in other programs' formats, in the background.
class Exporter : public QObject {
    Q_OBJECT

public:
    Exporter(Document& document, QWidget& window);

    /// What to call a format in a menu, with a mnemonic.
    static QString labelOf(ExportFormat format);
    /// Asks where to write it.
    void choose(ExportFormat format);

private:
    void write(ExportFormat format, const QString& path);
    void report(const QString& path, const std::vector<std::string>& warnings);

    Document& document_;
    QWidget& window_;
    QString folder_;
    Job writing_;
};

} // namespace headway::ui
