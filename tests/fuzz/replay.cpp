#include <filesystem>
#include <fstream>
#include <iterator>

#include <fmt/core.h>

#include "tests/fuzz/targets.h"

/// Runs each file in corpus/ through the target that its folder names, with any compiler.
int main() {
    int inputs = 0;
    int findings = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator("corpus")) {
        if (!entry.is_regular_file()) continue;
        std::ifstream file(entry.path(), std::ios::binary);
        const std::string input(std::istreambuf_iterator<char>(file), {});
        ++inputs;
        try {
            headway::fuzz::run(entry.path().parent_path().filename().string(), input);
        } catch (const std::exception& finding) {
            fmt::print("{}: {}\n", entry.path().string(), finding.what());
            ++findings;
        }
    }
    fmt::print("{} inputs, {} findings\n", inputs, findings);
    return inputs > 0 && findings == 0 ? 0 : 1;
}
