#pragma once

#include "core/io/gtfs/patterns.h"

namespace headway::gtfs {

/// What becomes one line: a route, or two that are each other's way back.
struct Service {
    /// Indices into Feed::routes.
    std::vector<int> routes;
    /// The usual stopping pattern each way. `back` is null on a one-way service.
    const Pattern* out = nullptr;
    const Pattern* back = nullptr;
};

/// In the order of the routes, without those that have no trips. They point into `patterns`.
std::vector<Service> servicesOf(const Feed& feed, const std::vector<RoutePatterns>& patterns);

} // namespace headway::gtfs
