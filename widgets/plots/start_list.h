#pragma once

#include <QWidget>
#include <memory>

#include "core/model/model.h"

class QLineEdit;
class QSortFilterProxyModel;
class QTableView;

namespace headway {
class Orbit;
}

namespace headway::ui {

/// The events, each with a tick for whether it is drawn, and its start to type over.
class StartList : public QWidget {
    Q_OBJECT

public:
    explicit StartList(QWidget* parent = nullptr);

    /// The events that are `started` in the initial set come first. `drawn` is ascending.
    void present(std::shared_ptr<const Orbit> orbit, std::vector<EventId> drawn,
                 const std::vector<bool>& started);

    QSize sizeHint() const override;

signals:
    void startTyped(headway::EventId event, const headway::Time& time);
    /// Ascending.
    void drawingWanted(const std::vector<headway::EventId>& events);
    void eventClicked(headway::EventId event);
    /// Why what was typed is no time.
    void refused(const QString& reason);

private:
    class Rows;

    std::vector<EventId> found() const;

    Rows* rows_;
    QSortFilterProxyModel* filtered_;
    QLineEdit* filter_;
    QTableView* table_;
};

} // namespace headway::ui
