#include "core/model/model.h"

#include "core/algebra/matrix.h"

namespace headway {

std::vector<std::string> Model::names() const {
    std::vector<std::string> all;
    all.reserve(events.size());
    for (const Event& event : events) all.push_back(event.name);
    return all;
}

std::optional<EventId> Model::find(std::string_view name) const {
    for (EventId i = 0; i < eventCount(); ++i)
        if (events[i].name == name) return i;
    return std::nullopt;
}

Model modelOf(const Matrix& matrix) {
    Model model;
    for (int i = 0; i < matrix.rows(); ++i) {
        model.events.push_back({.name = 'x' + std::to_string(i + 1)});
        for (int j = 0; j < matrix.columns(); ++j)
            if (matrix(i, j).isFinite())
                model.arcs.push_back({.from = j, .to = i, .time = matrix(i, j).value()});
    }
    return model;
}

} // namespace headway
