#pragma once

#include "core/study/latest_start.h"
#include "widgets/document/jobs.h"
#include "widgets/study/study_panel.h"

class QComboBox;
class QPushButton;
class QSlider;
class QSpinBox;
class QTableView;

namespace headway {
struct Settling;
}

namespace headway::ui {

class WorksheetModel;
struct Worksheet;

/// Powers, the star, eigenvectors and the like, each entry with the path behind it.
class AlgebraPanel : public StudyPanel {
    Q_OBJECT

public:
    /// In the order of the list.
    enum class Topic { Powers, Normalised, Star, Eigenvectors, LatestStart, Components };

    explicit AlgebraPanel(Document& document, QWidget* parent = nullptr);

private:
    void makeControls();
    void makeTable();
    void refresh(const std::shared_ptr<const System>& system) override;
    void findSettling(const std::shared_ptr<const System>& system);
    void cancelJobs() override;
    void present(const std::shared_ptr<const System>& system, Worksheet sheet);
    void fitColumns();
    void explainSelection();
    void setDeadline(int event, const QString& text);
    void copyLatex();
    Topic topic() const;

    QComboBox* topic_;
    QWidget* powerControls_;
    QSlider* slider_;
    QSpinBox* power_;
    QPushButton* copy_;
    QTableView* table_;
    QLabel* caption_;
    QLabel* reason_;
    WorksheetModel* model_;
    Job sheetJob_;
    Job settlingJob_;
    Job reasonJob_;

    std::shared_ptr<const System> shown_;
    /// Kept while the slider moves.
    std::shared_ptr<const System> settlingOf_;
    std::shared_ptr<const Settling> settling_;
    Deadlines deadlines_;
};

} // namespace headway::ui
