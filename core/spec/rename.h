#pragma once

#include <string>

#include "core/model/model.h"

namespace headway {

/// Renames an event, in Model::specs too, where all else stays as typed and may be broken. A set, let or
/// variable that the new name would clash with gets a fresh name, so the specs keep their meaning. The caller
/// sees to it that `name` is not empty and no other event's.
void renameEvent(Model& model, EventId event, const std::string& name);

} // namespace headway
