#pragma once

#include <memory>
#include <mutex>
#include <vector>

namespace headway::smt {

/// Keeps Z3 contexts from one solver to the next, since starting one takes longer than most answers. Threads
/// may share it, and it must outlive the solvers that draw on it.
class ContextPool {
private:
    friend class Context;
    struct Instance;

    std::mutex mutex_;
    std::vector<std::shared_ptr<Instance>> idle_;
};

} // namespace headway::smt
