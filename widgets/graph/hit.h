#pragma once

#include "widgets/graph/frame.h"

namespace headway::ui {

/// What is under the pointer.
struct Hit {
    enum class Kind {
        Nothing,
        Event,
        Rim,     ///< the edge of an event, from which arcs are drawn
        Station, ///< its name, or anywhere but on a platform; `id` is the nearest platform
        Arc,
    };

    Kind kind = Kind::Nothing;
    int id = 0;

    bool isOnEvent() const { return kind == Kind::Event || kind == Kind::Rim || kind == Kind::Station; }
    bool operator==(const Hit&) const = default;
};

Hit hitAt(const Projection& projection, const Frame& frame, QPointF point);
/// What was hit, in plain words.
QString describe(const Hit& hit, const Scene& scene);

} // namespace headway::ui
