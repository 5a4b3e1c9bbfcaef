#pragma once

#include <QObject>
#include <memory>

#include "core/algebra/time.h"
#include "widgets/document/jobs.h"

namespace headway {
class Orbit;
}

namespace headway::ui {

class Document;

/// Asks for a file and writes it in the background.
class ResultExporter : public QObject {
    Q_OBJECT

public:
    ResultExporter(Document& document, QWidget* parent);

    void askForTrace(const std::shared_ptr<const Orbit>& orbit, Step last);

private:
    QString askForPath(const QString& title, const QString& name, const QStringList& filters);
    Job::Failed failure(const QString& what);

    Document& document_;
    QWidget& window_;
    Job job_;
};

} // namespace headway::ui
