#pragma once

#include <QFile>
#include <csignal>
#include <string>

#include <sys/resource.h>

#include "core/base/diagnostic.h"

namespace headway::test {

/// The message of the InputError that `work` throws.
template <class Work>
QString errorOf(Work work) {
    try {
        work();
    } catch (const InputError& error) {
        return QString::fromUtf8(error.what());
    }
    return "no error";
}

inline std::string bytesOf(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll().toStdString() : "cannot be read";
}

inline std::string repeated(std::string_view text, int times) {
    std::string all;
    for (int i = 0; i < times; ++i) all += text;
    return all;
}

/// While this lives, no file grows past a few hundred bytes, which a program cannot tell from a full disk.
class FullDisk {
public:
    FullDisk() {
        std::signal(SIGXFSZ, SIG_IGN);
        getrlimit(RLIMIT_FSIZE, &before_);
        const rlimit full{500, before_.rlim_max};
        setrlimit(RLIMIT_FSIZE, &full);
    }
    FullDisk(const FullDisk&) = delete;
    ~FullDisk() { setrlimit(RLIMIT_FSIZE, &before_); }

private:
    rlimit before_{};
};

} // namespace headway::test

/// Shows the whole text if it lacks `part`.
#define VERIFY_CONTAINS(text, part)                        \
    do {                                                   \
        const auto whole = QString(text);                  \
        QVERIFY2(whole.contains(part), qPrintable(whole)); \
    } while (false)
