#include "widgets/study/lessons.h"

#include <array>

#include "core/io/model_file.h"
#include "widgets/style/markdown_view.h"

namespace headway::ui {

QString Lesson::page() const {
    return QStringLiteral(":/lessons/%1.md").arg(name);
}

QString Lesson::title() const {
    return readPage(page()).section('\n', 0, 0).remove('#').trimmed();
}

Model Lesson::model() const {
    return readModel(std::string(":/lessons/") + name + ".toml").model;
}

std::span<const Lesson> lessons() {
    static constexpr std::array<Lesson, 6> course{{
        {"synchronisation", Exercise::NextStep, "Town, Port", "orbit"},
        {"cycle-time", Exercise::ShorterCycle, nullptr, "orbit"},
        {"eigenvectors", Exercise::SteadyTimetable, "Mill, Market, Castle", "phase"},
        {"transients", Exercise::LongTransient, nullptr, "phase"},
        {"reducible", Exercise::NoDrift, nullptr, "orbit"},
        {"specs", Exercise::TightestBound, nullptr, "counterexample"},
    }};
    return course;
}

} // namespace headway::ui
