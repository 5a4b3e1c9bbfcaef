#pragma once

#include "core/algebra/sparse_matrix.h"
#include "core/base/task.h"

namespace headway {

class System;

/// See System::matrix().
SparseMatrix firstOrderMatrix(const System& system, const Task& task);

} // namespace headway
