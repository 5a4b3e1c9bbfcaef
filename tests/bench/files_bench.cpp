// Reading, saving and refusing large files. Each row is a process of its own, so that its peak memory shows.
#include <QTemporaryDir>
#include <filesystem>
#include <fstream>
#include <functional>

#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/base/limits.h"
#include "core/io/model_file.h"

using namespace headway;

namespace {

using Writer = std::function<void(std::ostream&)>;

/// Each event has an arc to the next one and to one far away.
void forArcs(int events, const std::function<void(int from, int to, int time)>& visit) {
    for (int i = 0; i < events; ++i) {
        visit(i, (i + 1) % events, 60 + i % 90);
        visit(i, static_cast<int>(std::int64_t{7919} * i % events), 30 + i % 7);
    }
}

Writer modelFile(int events) {
    return [=](std::ostream& out) {
        out << "format = 1\nevents = [\n";
        for (int i = 0; i < events; ++i) out << fmt::format("  \"e{}\",\n", i);
        out << "]\narcs = [\n";
        forArcs(events, [&](int from, int to, int time) {
            out << fmt::format("  {{ from = \"e{}\", to = \"e{}\", time = {} }},\n", from, to, time);
        });
        out << "]\n";
    };
}

Writer arcList(int events, const char* head, const char* row, const char* foot = "") {
    return [=](std::ostream& out) {
        out << head;
        forArcs(events,
                [&](int from, int to, int time) { out << fmt::format(fmt::runtime(row), from, to, time); });
        out << foot;
    };
}

Writer repeated(const std::string& piece, std::int64_t times) {
    return [=](std::ostream& out) {
        for (std::int64_t i = 0; i < times; ++i) out << piece;
    };
}

std::string outcomeOf(const std::string& path, bool save) {
    try {
        const Model model = readModel(path).model;
        if (save) saveModel(model, path);
        return fmt::format("{} events, {} arcs", model.eventCount(), model.arcCount());
    } catch (const InputError& error) {
        return error.diagnostic().cause;
    }
}

void measure(const std::string& work, const Writer& write, bool save = false) {
    const QTemporaryDir folder;
    const std::string path = folder.filePath("input").toStdString();
    std::ofstream file(path);
    write(file);
    file.close();
    fmt::print("| {} | {} MiB | ", work, std::filesystem::file_size(path) >> 20);
    std::fflush(stdout);

    const pid_t child = fork();
    if (child == 0) {
        fmt::print("{}", outcomeOf(path, save));
        std::fflush(stdout);
        _exit(0);
    }
    rusage usage{};
    wait4(child, nullptr, 0, &usage);
    const auto seconds = [](timeval time) {
        return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
    };
    fmt::print(" | {:.2f} s | {} MiB |\n", seconds(usage.ru_utime) + seconds(usage.ru_stime),
               usage.ru_maxrss >> 10);
}

} // namespace

int main() {
    fmt::print("| Work | File | Outcome | CPU time | Peak memory |\n|---|--:|---|--:|--:|\n");
    for (const int events : {limits::events / 10, limits::events}) {
        measure("Read a model file", modelFile(events));
        measure("Read and save it", modelFile(events), true);
        measure("Read an edge list", arcList(events, "from,to,time\n", "e{},e{},{}\n"));
        measure("Read DOT", arcList(events, "digraph {\n", "e{} -> e{} [label={}];\n", "}\n"));
    }
    std::string row;
    for (int i = 0; i < 10'000; ++i) row += "1,";
    measure("Refuse a model file", modelFile(limits::events + 1));
    measure("Refuse a dense table", repeated(row + "1\n", 10'001));
    measure("Refuse a huge file", repeated(row, limits::fileBytes / std::ssize(row) + 1));
}
