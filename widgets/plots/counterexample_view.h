#pragma once

#include <memory>

#include "core/spec/formula.h"
#include "widgets/document/jobs.h"
#include "widgets/plots/caption.h"
#include "widgets/plots/plot_panel.h"

class QComboBox;

namespace headway {
class Problem;
}

namespace headway::ui {

struct SpecRun;
struct SpecStatus;
class StepTable;
class TraceModel;
class TruthModel;

/// Why the current spec fails; or if it holds, by how much.
class CounterexampleView : public PlotPanel {
    Q_OBJECT

public:
    explicit CounterexampleView(Document& document, QWidget* parent = nullptr);
    ~CounterexampleView() override;

    Picture picture() const override;

protected:
    void refresh() override;
    void showStep(Step step) override;
    void claimCursor() override;
    void hideEvent(QHideEvent* event) override;

private:
    /// What a verdict is about. While it stays the same, so does the view.
    struct Subject {
        QString name;
        std::shared_ptr<const Problem> problem;
        std::shared_ptr<const Formula> formula;
        std::optional<Vector> counterexample;
    };
    struct Findings {
        std::shared_ptr<const SpecRun> spec;
        Caption::Text caption;
    };

    void listSpecs(const SpecStatus* current);
    bool showIfUndecided(const SpecStatus& status);
    void investigate();
    void findAnother();
    void present(Findings findings);
    void draw(Step focus);
    void chooseCell(NodeId node, Step step);
    void pointOut(NodeId atom, Step step);
    bool fitsModel() const;

    QComboBox* specs_;
    Chart* chart_;
    TruthModel* truths_;
    TraceModel* times_;
    StepTable* timeline_;
    StepTable* table_;
    QAction* another_;
    Job job_;
    Subject subject_;
    /// Null until the subject has been worked out.
    Findings findings_;
    std::vector<Vector> seen_;
    /// The start that the playback followed before this view took it over, and gets back afterwards.
    std::optional<Vector> borrowed_;
    std::optional<Vector> lent_;
    bool jumpToBlame_ = false;
};

} // namespace headway::ui
