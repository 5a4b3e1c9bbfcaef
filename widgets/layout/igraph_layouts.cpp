#include "widgets/layout/igraph_layouts.h"

#include <mutex>

#include <igraph_constructors.h>
#include <igraph_interface.h>
#include <igraph_layout.h>

namespace headway::ui {
namespace {

/// The sole use of igraph, with errors returned where its default would abort the program.
std::unique_lock<std::mutex> takeTurn(const Task& task) {
    static std::mutex mutex;
    std::unique_lock lock(mutex);
    task.poll();
    igraph_set_error_handler(igraph_error_handler_ignore);
    igraph_set_warning_handler(igraph_warning_handler_ignore);
    return lock;
}

void require(igraph_error_t status) {
    if (status != IGRAPH_SUCCESS)
        throw GaveUp(GaveUp::Cause::Limit, std::string("the layout failed: ") + igraph_strerror(status));
}

template <class Handle, void (*Destroy)(Handle*)>
class Owned {
public:
    template <class Create, class... Arguments>
    explicit Owned(Create create, Arguments... arguments) {
        require(create(&handle_, arguments...));
    }
    Owned(const Owned&) = delete;
    Owned& operator=(const Owned&) = delete;
    ~Owned() { Destroy(&handle_); }

    Handle* get() { return &handle_; }

private:
    Handle handle_{};
};

using Graph = Owned<igraph_t, igraph_destroy>;
using Table = Owned<igraph_matrix_t, igraph_matrix_destroy>;

std::vector<Point> pointsIn(const igraph_matrix_t* table) {
    std::vector<Point> points;
    for (int i = 0; i < igraph_matrix_nrow(table); ++i)
        points.emplace_back(igraph_matrix_get(table, i, 0), igraph_matrix_get(table, i, 1));
    return points;
}

} // namespace

std::vector<Point> scaleToPlane(const std::vector<std::vector<int>>& distances, const Task& task) {
    const auto turn = takeTurn(task);
    const auto n = std::ssize(distances);
    // Any connected graph will do: igraph scatters the parts of another at random.
    Graph ring(igraph_ring, n, false, false, true);
    Table table(igraph_matrix_init, n, n);
    for (int i = 0; i < n; ++i)
        for (int j = 0; j < n; ++j) igraph_matrix_set(table.get(), i, j, distances[i][j]);
    Table result(igraph_matrix_init, n, 2);
    require(igraph_layout_mds(ring.get(), result.get(), table.get(), 2));
    return pointsIn(result.get());
}

void relaxSprings(const Neighbours& graph, std::vector<Point>& points, const Task& task) {
    const auto turn = takeTurn(task);
    const auto n = std::ssize(graph);
    std::vector<igraph_integer_t> ends;
    Table table(igraph_matrix_init, n, 2);
    for (int i = 0; i < n; ++i) {
        for (const int j : graph[i])
            if (i < j) ends.insert(ends.end(), {i, j});
        igraph_matrix_set(table.get(), i, 0, points[i].real());
        igraph_matrix_set(table.get(), i, 1, points[i].imag());
    }
    igraph_vector_int_t view;
    Graph springs(igraph_create, igraph_vector_int_view(&view, ends.data(), std::ssize(ends)), n, false);
    // In short rounds, to hear of a stop between them.
    for (int round = 0; round < 8; ++round) {
        task.poll();
        require(igraph_layout_kamada_kawai(springs.get(), table.get(), true, 200 + 10 * n, 0,
                                           static_cast<double>(n), nullptr, nullptr, nullptr, nullptr,
                                           nullptr));
    }
    points = pointsIn(table.get());
}

} // namespace headway::ui
