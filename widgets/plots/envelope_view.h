#pragma once

#include <memory>

#include "widgets/document/jobs.h"
#include "widgets/plots/plot_panel.h"

class QComboBox;

namespace headway {
class Problem;
}

namespace headway::ui {

struct Envelope;

/// The band of any difference over all starts, and the spec that says so.
class EnvelopeView : public PlotPanel {
    Q_OBJECT

public:
    explicit EnvelopeView(Document& document, QWidget* parent = nullptr);

protected:
    void refresh() override;
    void showStep(Step step) override;

private:
    void addExtremeMenu();
    QStringList suggestions() const;
    void suggest();
    void workOut();
    void draw();
    void makeSpec();

    QComboBox* difference_;
    Chart* chart_;
    QAction* makeSpec_;
    Job job_;
    /// Until the user has typed or picked a difference, it follows the selection and the current spec.
    bool chosen_ = false;
    /// What `envelope_` is of, or will be.
    std::shared_ptr<const Problem> problem_;
    QString text_;
    std::shared_ptr<const Envelope> envelope_;
};

} // namespace headway::ui
