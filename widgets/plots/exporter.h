#pragma once

#include <QImage>
#include <QObject>
#include <memory>

#include "core/algebra/time.h"
#include "widgets/document/jobs.h"

namespace headway {
class Orbit;
}

namespace headway::ui {

class Document;

/// Writes traces and reports in the background, and says so if that fails.
class ResultExporter : public QObject {
    Q_OBJECT

public:
    ResultExporter(Document& document, QWidget* parent);

    void askForTrace(const std::shared_ptr<const Orbit>& orbit, Step last);
    /// `graph` may be null.
    void askForReport(const QImage& graph);
    /// A PDF or an HTML page, by the extension, of the model as it is now.
    void writeReport(const QString& path, const QImage& graph);

signals:
    void written(const QString& path);

private:
    struct Draft;

    QString askForPath(const QString& title, const QString& name, const QStringList& filters);
    void print(const QString& path, const Draft& draft, const QImage& graph);
    Job::Failed failure(const QString& what);

    Document& document_;
    QWidget& window_;
    Job job_;
};

} // namespace headway::ui
