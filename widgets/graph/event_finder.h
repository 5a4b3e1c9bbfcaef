#pragma once

#include <QLineEdit>

class QStringListModel;

namespace headway::ui {

class Document;
class GraphView;

/// A field that finds events by any part of their name, selects them and brings them into sight.
class EventFinder : public QLineEdit {
    Q_OBJECT

public:
    EventFinder(Document& document, GraphView& view);

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// The exact match first, then those that begin with the text.
    std::vector<int> matches() const;
    void suggest();
    void goToFirst();

    Document& document_;
    GraphView& view_;
    QStringListModel* suggestions_;
};

} // namespace headway::ui
