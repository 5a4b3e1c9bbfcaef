#include "widgets/document/highlights.h"

namespace headway::ui {

void Highlights::show(const QObject* owner, Highlight highlight) {
    owner_ = owner;
    current_ = std::move(highlight);
    emit changed();
}

void Highlights::withdraw(const QObject* owner) {
    if (owner == owner_) clear();
}

void Highlights::clear() {
    if (owner_ || !current_.caption.isEmpty()) show(nullptr, {});
}

} // namespace headway::ui
