#pragma once

#include <memory>

#include "core/model/model.h"
#include "widgets/document/jobs.h"
#include "widgets/plots/plot_panel.h"

namespace headway {
struct Transient;
}

namespace headway::ui {

/// How the playback's orbit settles, beside the start in the initial set that takes longest.
class TransientView : public PlotPanel {
    Q_OBJECT

public:
    explicit TransientView(Document& document, QWidget* parent = nullptr);

protected:
    void refresh() override;
    void showStep(Step step) override;

private:
    struct Findings;

    void present(Findings findings);

    Chart* distances_;
    Chart* events_;
    QAction* follow_;
    Job job_;
    /// What is shown, or on its way.
    std::shared_ptr<const Orbit> orbit_;
    std::shared_ptr<const Transient> transient_;
    std::shared_ptr<const Orbit> slowest_;
    std::vector<EventId> rows_;
};

} // namespace headway::ui
