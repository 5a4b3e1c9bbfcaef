// How time and memory grow, measured on headway-cli as a whole: reading the file and printing count too.

#include <QTemporaryDir>
#include <fstream>
#include <random>

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/check/paper/generate.h"
#include "core/io/model_file.h"
#include "tests/bench/stopwatch.h"

using namespace headway;
using namespace headway::bench;

namespace {

struct Run {
    double seconds = 0;
    double mebibytes = 0;
    bool decided = false;
};

Run run(std::vector<std::string> words) {
    const char* program = std::getenv("HEADWAY_CLI");
    words.insert(words.begin(), program ? program : "headway-cli");
    std::vector<char*> arguments;
    for (std::string& word : words) arguments.push_back(word.data());
    arguments.push_back(nullptr);

    posix_spawn_file_actions_t quiet;
    posix_spawn_file_actions_init(&quiet);
    posix_spawn_file_actions_addopen(&quiet, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    int status = 0;
    rusage usage{};
    const double seconds = secondsOf([&] {
        pid_t child = 0;
        if (posix_spawnp(&child, arguments[0], &quiet, nullptr, arguments.data(), environ) != 0)
            throw std::runtime_error("cannot start headway-cli; set HEADWAY_CLI");
        wait4(child, &status, 0, &usage);
    });
    posix_spawn_file_actions_destroy(&quiet);
    return {seconds, static_cast<double>(usage.ru_maxrss) / 1024,
            WIFEXITED(status) && WEXITSTATUS(status) <= 1};
}

/// Written line by line, since a child's peak memory starts from that of this process.
void writeSparseModel(const std::string& path, int events) {
    std::mt19937 random(1);
    std::ofstream file(path);
    file << "format = 1\nevents = [\n";
    for (int i = 0; i < events; ++i) file << "  \"e" << i << "\",\n";
    file << "]\narcs = [\n";
    for (int arc = 0; arc < 6 * events; ++arc)
        file << "  { from = \"e" << random() % events << "\", to = \"e" << arc / 6
             << "\", time = " << 1 + random() % 10'000 << " },\n";
    file << "]\n";
}

Run analyse(const std::string& path, int events) {
    writeSparseModel(path, events);
    const auto once = [&] { return run({"analyze", path, "--json"}); };
    const Run best = std::ranges::min({once(), once(), once()}, {}, &Run::seconds);
    if (!best.decided) throw std::runtime_error("analyze failed");
    fmt::print("| `analyze`, {} events with 6 arcs each | {:.2f} s | {:.0f} MiB |\n", events, best.seconds,
               best.mebibytes);
    return best;
}

void largeSpecs(const std::string& path) {
    std::vector<double> seconds;
    double mebibytes = 0;
    int decided = 0;
    for (int seed = 0; seed < 100; ++seed) {
        Model model = randomModel(MatrixRecipe::forChecking(400), seed / 5);
        model.specs = "spec s: " + randomFormula(400, 10, seed);
        saveModel(model, path);
        const Run check = run({"check", path, "--json"});
        seconds.push_back(check.seconds);
        mebibytes = std::max(mebibytes, check.mebibytes);
        decided += check.decided;
    }
    fmt::print(
        "| `check`, random specs of size 10, 400 events: {} of {} decided | median {:.2f} s, longest {:.2f} "
        "s | at most {:.0f} MiB |\n",
        decided, seconds.size(), median(seconds), std::ranges::max(seconds), mebibytes);
}

} // namespace

int main() {
    const QTemporaryDir folder;
    const std::string path = folder.filePath("model.toml").toStdString();
    fmt::print("| Work | Time | Peak memory |\n|---|--:|--:|\n");
    const Run small = analyse(path, 10'000);
    const Run large = analyse(path, 100'000);
    fmt::print("| Ratio of those two | {:.1f}× | {:.1f}× |\n", large.seconds / small.seconds,
               large.mebibytes / small.mebibytes);
    std::fflush(stdout);
    largeSpecs(path);
}
