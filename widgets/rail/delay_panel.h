#pragma once

#include "core/model/model.h"
#include "widgets/rail/rail_panel.h"

class QComboBox;
class QLabel;
class QPushButton;
class QSpinBox;
class QStackedWidget;
class QStringListModel;

namespace headway::ui {

class Chart;
class TimeField;

/// Delays one event, and shows who is hit, by how much and until when: in a plot, a table and on the graph.
class DelayPanel : public RailPanel {
    Q_OBJECT

public:
    explicit DelayPanel(Document& document, QWidget* parent = nullptr);

signals:
    /// The model has no timetable that can be run, and the user wants to see to that.
    void timetableWanted();

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    struct Findings;

    QLayout* makeControls();
    QWidget* makeAdvice();
    QWidget* makeResults();
    void refresh() override;
    void listEvents();
    void present(std::shared_ptr<const Findings> findings);
    void advise(const QString& text, bool aboutTimetable);
    void highlight();
    void followSelection();

    QStringListModel* names_;
    QComboBox* event_;
    TimeField* amount_;
    QLabel* unit_;
    QSpinBox* step_;
    QLabel* summary_;
    QLabel* advice_;
    QPushButton* openTimetable_;
    QStackedWidget* pages_;
    Chart* chart_;
    ResultTable* hits_;
    std::shared_ptr<const Findings> findings_;
    /// Until the user types a delay, one is suggested that suits the model.
    bool amountTyped_ = false;
};

} // namespace headway::ui
