#pragma once

#include <QString>
#include <vector>

namespace headway::ui {

struct ManualPage {
    QString path;
    /// Its first heading.
    QString title;
    QString markdown;
};

/// The pages in `folder`: README.md, then those that it links to in that order, then the rest.
std::vector<ManualPage> readManual(const QString& folder);

} // namespace headway::ui
