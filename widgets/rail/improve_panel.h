#pragma once

#include "widgets/rail/rail_panel.h"

class QLabel;
class QPushButton;

namespace headway::ui {

/// What to improve: the cycle time with one more train on the bottleneck, and each arc's room to grow.
class ImprovePanel : public RailPanel {
    Q_OBJECT

public:
    explicit ImprovePanel(Document& document, QWidget* parent = nullptr);

private:
    struct Findings;

    void refresh() override;
    void present(const std::shared_ptr<const Findings>& findings);
    void addTrain();

    QLabel* summary_;
    QPushButton* addTrain_;
    ResultTable* arcs_;
    std::shared_ptr<const Findings> findings_;
};

} // namespace headway::ui
