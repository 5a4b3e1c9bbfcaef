#include <cstddef>
#include <cstdint>
#include <string>

#include "tests/fuzz/targets.h"

namespace {

std::string target;

} // namespace

/// Each fuzzer is named after its target: fuzz-dot.
extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** argv) {
    const std::string program = **argv;
    target = program.substr(program.rfind('-') + 1);
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    headway::fuzz::run(target, {reinterpret_cast<const char*>(data), size});
    return 0;
}
