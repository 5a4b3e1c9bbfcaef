#pragma once

#include <vector>

#include "widgets/document/jobs.h"
#include "widgets/study/study_panel.h"

class QSpinBox;
class QTextBrowser;

namespace headway {
struct Region;
}

namespace headway::ui {

class RegionGraph;

/// The regions as a graph, with the chosen one spelled out and its arcs marked in the model.
class RegionsPanel : public StudyPanel {
    Q_OBJECT

public:
    explicit RegionsPanel(Document& document, QWidget* parent = nullptr);

private:
    void refresh(const std::shared_ptr<const System>& system) override;
    void cancelJobs() override;
    void showRegion();
    QString details(int index) const;
    /// The regions that the orbit is in at the current step.
    std::vector<int> visited() const;
    void followOrbit();

    QSpinBox* number_;
    QLabel* summary_;
    RegionGraph* graph_;
    QTextBrowser* details_;
    Job regionsJob_;
    Job layoutJob_;
    std::shared_ptr<const System> system_;
    std::shared_ptr<const std::vector<Region>> regions_;
};

} // namespace headway::ui
