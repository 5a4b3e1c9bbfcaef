#pragma once

#include "core/model/model.h"
#include "widgets/rail/rail_panel.h"

class QLabel;
class QPushButton;

namespace headway::ui {

class Banner;
class ElidedLabel;
class TimeField;

/// The period and scheduled times, to edit, with whether they can be run, each arc's slack, and the recovery
/// times from the selected event.
class TimetablePanel : public RailPanel {
    Q_OBJECT

public:
    explicit TimetablePanel(Document& document, QWidget* parent = nullptr);

    /// Replaces the scheduled times by an eigenvector's, keeping the period if there is one.
    void derive();

private:
    struct Findings;

    QLayout* makeControls();
    void refresh() override;
    void present(const std::shared_ptr<const Findings>& findings);
    void presentEvents(const std::shared_ptr<const Findings>& findings);
    void presentArcs(const std::shared_ptr<const Findings>& findings);
    void followSelection();
    void editPeriod();
    void editScheduled(EventId event, const QString& text);
    void removeTimetable();

    TimeField* period_;
    QLabel* unit_;
    QPushButton* derive_;
    QPushButton* remove_;
    QLabel* mark_;
    QLabel* verdict_;
    Banner* banner_;
    ResultTable* events_;
    ElidedLabel* originNote_;
    ResultTable* arcs_;
    Job deriving_;
    /// Where the recovery times are measured from.
    EventId origin_ = 0;
};

} // namespace headway::ui
