#pragma once

#include <QWidget>
#include <memory>

#include "widgets/document/jobs.h"
#include "widgets/rail/result_table.h"

namespace headway {
class System;
struct Model;
} // namespace headway

namespace headway::ui {

class Document;

/// A panel whose content is worked out from the model in the background, and only while it is shown.
class RailPanel : public QWidget {
    Q_OBJECT

protected:
    /// `activity` is for the status bar.
    RailPanel(Document& document, const QString& activity, QWidget* parent);

    Document& document() const { return document_; }
    Job& job() { return job_; }

    /// Starts the job on the present model. Its result should call markCurrent().
    virtual void refresh() = 0;
    /// Refreshes now, or when the panel is next shown.
    void invalidate();
    void markCurrent() { idsOutdated_ = false; }
    /// Whether the events and arcs that are shown are still the model's.
    bool isCurrent() const { return !idsOutdated_; }

    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    Document& document_;
    Job job_;
    bool stale_ = true;
    bool idsOutdated_ = true;
};

/// "Slack (min)".
QString titleWithUnit(const QString& title, const Model& model);
/// From, To, Time and Trains, for a table with a row for each of the model's arcs.
std::vector<ResultColumn> arcColumns(const std::shared_ptr<const Model>& model);

} // namespace headway::ui
