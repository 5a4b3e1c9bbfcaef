#pragma once

#include <QString>
#include <vector>

namespace headway::ui {

struct SpecStatus;

/// Whether the spec fails on the model as it is now.
bool fails(const SpecStatus& status);
/// "2 specs hold, 1 fails".
QString tally(const std::vector<SpecStatus>& statuses);

} // namespace headway::ui
