#pragma once

#include <QWidget>

namespace headway::ui {

class Document;

/// The summary, with the inspector of the selection always in sight below it.
class SummaryPanel : public QWidget {
    Q_OBJECT

public:
    explicit SummaryPanel(Document& document, QWidget* parent = nullptr);
};

} // namespace headway::ui
