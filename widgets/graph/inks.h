#pragma once

#include <QColor>
#include <QFont>
#include <QPalette>
#include <vector>

#include "core/model/model.h"
#include "widgets/style/theme.h"

namespace headway::ui {

/// The colours and fonts of one graph.
struct Inks {
    Inks(const Model& model, const QPalette& colours, const QFont& font);

    /// Its line's colour, or else its own.
    QColor ofEvent(const Model& model, EventId event) const;
    /// Pale, for what is not pointed out.
    QColor faded(const QColor& colour) const { return mixed(colour, paper, 0.62); }

    /// The band behind an arc that stands out for the reason `ink`; strong if the arc has a colour of its
    /// own.
    QColor glow(const QColor& ink, bool strong) const;

    QPalette palette;
    QColor paper;
    QColor text;
    QColor muted;
    QColor arc;
    QColor critical;
    QColor path;
    QColor problem;
    QColor selection;
    std::vector<QColor> lines;
    /// Sized in pixels, so that they measure the same in an exported picture.
    QFont name;
    QFont number;
};

QFont bold(QFont font);

} // namespace headway::ui
