#pragma once

#include <QWidget>

#include "core/rail/network.h"

class QLineEdit;
class QTreeWidget;

namespace headway::ui {

/// The lines of a network, to tick, with a filter for feeds that have hundreds.
class LineChooser : public QWidget {
    Q_OBJECT

public:
    explicit LineChooser(QWidget* parent = nullptr);

    /// Lists the suggested lines first, and ticks them.
    void setLines(const std::vector<RailLine>& lines);
    std::vector<LineId> chosen() const;

signals:
    void chosenChanged();

private:
    void applyFilter();
    /// Ticks all that the filter shows, or clears every tick.
    void tickAll(bool ticked);

    QLineEdit* filter_;
    QTreeWidget* list_;
};

/// A small square of a line's colour.
QIcon swatch(const QColor& colour);

} // namespace headway::ui
