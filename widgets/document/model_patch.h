#pragma once

#include <memory>
#include <string>

#include "core/model/model.h"
#include "widgets/document/change.h"
#include "widgets/document/list_patch.h"

namespace headway::ui {

/// The one stretch of bytes in which two texts differ.
struct Splice {
    int at = 0;
    std::string removed;
    std::string inserted;

    static Splice between(const std::string& before, const std::string& after);
};

/// The difference between two models. It is all that an undo step keeps, so long histories stay small.
class ModelPatch {
public:
    ModelPatch(const Model& before, const Model& after);

    /// None if the models are the same.
    Changes changes() const { return changes_; }
    const Splice& specs() const { return specs_; }
    IdMap eventMap(const Model& before) const { return events_.map(before.events.size()); }
    IdMap arcMap(const Model& before) const { return arcs_.map(before.arcs.size()); }
    /// The events and arcs that it holds.
    std::size_t storedItems() const { return events_.storedItems() + arcs_.storedItems(); }

    Model applied(const Model& before) const;
    /// Makes it lead from `after` to `before`.
    void reverse();

private:
    Changes changes_;
    ListPatch<Event> events_;
    ListPatch<Arc> arcs_;
    Splice specs_;
    /// All but the events, arcs and specs; null if that stayed the same.
    std::shared_ptr<const Model> restBefore_;
    std::shared_ptr<const Model> restAfter_;
};

} // namespace headway::ui
