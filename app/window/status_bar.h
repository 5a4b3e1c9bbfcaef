#pragma once

#include <QStatusBar>

namespace headway::ui {

class Document;

/// Notices on the left; on the right, what is running, and the size and verdicts of the model.
class StatusBar : public QStatusBar {
    Q_OBJECT

public:
    explicit StatusBar(Document& document, QWidget* parent = nullptr);

private:
    void addProgress(Document& document);
    void addFigures(Document& document);
};

} // namespace headway::ui
