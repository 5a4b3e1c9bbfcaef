#pragma once

#include "core/model/model.h"
#include "widgets/study/study_panel.h"

class QTextBrowser;

namespace headway::ui {

/// Each event's equation at the current step, with the numbers in and the winning term marked.
class WorkingPanel : public StudyPanel {
    Q_OBJECT

public:
    explicit WorkingPanel(Document& document, QWidget* parent = nullptr);

private:
    void refresh(const std::shared_ptr<const System>& system) override;
    void followSelection();
    void follow(const QUrl& link);
    QString pager(int events) const;

    QTextBrowser* text_;
    std::shared_ptr<const System> shown_;
    /// A large model is shown a page at a time.
    int page_ = 0;
    std::optional<EventId> sought_;
};

} // namespace headway::ui
