#pragma once

#include "widgets/graph/inks.h"
#include "widgets/graph/marks.h"
#include "widgets/graph/projection.h"

class QPainter;

namespace headway::ui {

/// The words round the edge of the graph: the caption at the top, the key at the bottom, the lines on the
/// left.
class Legend {
public:
    Legend(const Drawing& drawing, const Marks& marks, const Inks& inks, const QRectF& area);

    /// What is left of the area for the graph. It does not change as captions come and go.
    QRectF room() const { return room_; }
    std::vector<QRectF> boxes() const;
    void paint(QPainter& painter) const;
    /// Owns up to a picture that leaves things out.
    void paintSampleNote(QPainter& painter) const;

private:
    enum class Sample { Line, Critical, Train, Dashed };

    struct Entry {
        Sample sample = Sample::Line;
        QColor colour;
        QString text;
        QRectF box;
    };

    void listLines(const Drawing& drawing);
    void paintEntry(QPainter& painter, const Entry& entry) const;

    const Inks& inks_;
    QRectF area_;
    QRectF room_;
    std::vector<Entry> entries_;
    QString caption_;
    QColor captionColour_;
    QRectF captionBox_;
};

} // namespace headway::ui
