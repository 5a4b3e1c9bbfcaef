#include "core/io/network_file.h"

#include <QDir>
#include <QFile>
#include <QFileInfo>

#include "core/io/gtfs/gtfs.h"
#include "core/io/link_table.h"

namespace headway {
namespace {

std::optional<std::string> feedAt(const std::string& path) {
    const QFileInfo info(QString::fromStdString(path));
    if (info.isDir() || info.suffix().toLower() == "zip") return path;
    const QStringList tables{"agency.txt", "routes.txt", "stops.txt", "stop_times.txt", "trips.txt"};
    if (tables.contains(info.fileName()) && info.dir().exists("stop_times.txt"))
        return info.path().toStdString();

    // Workbooks are zip archives too, and the reader of text knows what to say about them.
    if (QStringList{"xlsx", "xlsm", "ods", "numbers", "npz"}.contains(info.suffix().toLower()))
        return std::nullopt;
    QFile file(info.filePath());
    if (info.isFile() && file.open(QFile::ReadOnly) && file.read(4) == "PK\3\4") return path;
    return std::nullopt;
}

} // namespace

bool isNetworkSource(const std::string& path) {
    return feedAt(path) || (!path.ends_with(".toml") && isLinkTable(path));
}

Network readNetwork(const std::string& path, const Task& task) {
    const std::optional<std::string> feed = feedAt(path);
    Network network = feed ? gtfs::readNetwork(*feed, task) : readLinkTable(path, task);
    const QFileInfo source(
        QDir::cleanPath(QFileInfo(QString::fromStdString(feed.value_or(path))).absoluteFilePath()));
    if (network.title.empty()) network.title = source.completeBaseName().toStdString();
    if (feed)
        network.notes =
            "Median times from departure to departure of the usual stopping patterns in the GTFS feed " +
            source.fileName().toStdString() + ".";
    return network;
}

} // namespace headway
