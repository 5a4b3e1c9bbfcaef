#pragma once

#include <QStackedWidget>

class QTreeView;

namespace headway::ui {

class Document;
class ResultsModel;

/// The list of specs with their verdicts. Its current row is the selected spec.
class ResultsView : public QStackedWidget {
    Q_OBJECT

public:
    explicit ResultsView(Document& document, QWidget* parent = nullptr);

signals:
    /// The user chose a spec that fails.
    void counterexampleWanted(const QString& spec);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void refresh();
    void fitColumns();
    void followSelection();
    void choose(const QModelIndex& index);

    Document& document_;
    ResultsModel* model_;
    QTreeView* list_;
    bool following_ = false;
};

} // namespace headway::ui
