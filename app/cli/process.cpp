#include "app/cli/process.h"

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <thread>

#include <gmp.h>

#include "app/cli/command.h"

namespace headway::cli {

namespace {

[[noreturn]] void outOfMemory() {
    std::fputs("headway-cli: unknown: there is not enough memory\n", stderr);
    std::_Exit(static_cast<int>(Exit::Unknown));
}

void* allocated(void* block) {
    if (block == nullptr) outOfMemory();
    return block;
}

} // namespace

std::stop_token stopOnSignal() {
    sigset_t awaited;
    sigemptyset(&awaited);
    for (const int number : {SIGINT, SIGTERM}) {
        // A shell has its background jobs ignore Ctrl-C.
        struct sigaction inherited {};
        sigaction(number, nullptr, &inherited);
        if (inherited.sa_handler != SIG_IGN) sigaddset(&awaited, number);
    }
    pthread_sigmask(SIG_BLOCK, &awaited, nullptr);

    // A thread waits for the signal, since a handler may not request a stop.
    const std::stop_source source;
    std::thread([awaited, source] {
        int received = 0;
        sigwait(&awaited, &received);
        source.request_stop();
        // timeout(1) signals its child and then the whole group, which is one request and not two.
        std::this_thread::sleep_for(std::chrono::milliseconds(100));
        const timespec atOnce{};
        sigtimedwait(&awaited, nullptr, &atOnce);
        const timespec grace{.tv_sec = 5};
        sigtimedwait(&awaited, nullptr, &grace);
        pthread_sigmask(SIG_UNBLOCK, &awaited, nullptr);
        std::raise(received);
    }).detach();
    return source.get_token();
}

void exitWhenMemoryRunsOut() {
    mp_set_memory_functions(
        [](std::size_t size) { return allocated(std::malloc(size)); },
        [](void* block, std::size_t, std::size_t size) { return allocated(std::realloc(block, size)); },
        nullptr);
    static const std::terminate_handler usual = std::set_terminate([] {
        try {
            if (const std::exception_ptr thrown = std::current_exception()) std::rethrow_exception(thrown);
            usual();
        } catch (const std::bad_alloc&) {
            outOfMemory();
        } catch (...) {
            usual();
        }
    });
}

} // namespace headway::cli
