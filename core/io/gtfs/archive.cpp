#include "core/io/gtfs/archive.h"

#include <QDir>
#include <QFileInfo>
#include <algorithm>
#include <set>

#include <fmt/format.h>
#include <quazip/quazip.h>
#include <quazip/quazipfile.h>

namespace headway::gtfs {
namespace {

/// Sizes by the path within the archive or folder.
using Listing = std::map<std::string, std::int64_t>;

Listing listFolder(const QDir& folder) {
    constexpr int mostFolders = 100;
    Listing listing;
    const auto add = [&](const QDir& inner) {
        for (const QFileInfo& file : inner.entryInfoList({"*.txt"}, QDir::Files))
            listing[folder.relativeFilePath(file.absoluteFilePath()).toStdString()] = file.size();
    };
    add(folder);
    for (const QString& inner : folder.entryList(QDir::Dirs | QDir::NoDotAndDotDot).mid(0, mostFolders))
        add(QDir(folder.filePath(inner)));
    return listing;
}

Listing listZip(const std::string& path) {
    // This says why, if the file cannot be read at all.
    fileSource(path)();
    QuaZip zip(QString::fromStdString(path));
    if (!zip.open(QuaZip::mdUnzip))
        throw InputError({{path}, "this is not a zip archive, or it is damaged or cut short"});
    Listing listing;
    QuaZipFileInfo64 info;
    for (bool more = zip.goToFirstFile(); more && zip.getCurrentFileInfo(&info); more = zip.goToNextFile())
        if (info.name.endsWith(".txt", Qt::CaseInsensitive) && !info.name.startsWith("__MACOSX"))
            listing[info.name.toStdString()] =
                static_cast<std::int64_t>(std::min(info.uncompressedSize, quint64{1} << 50));
    return listing;
}

std::string folderOf(const std::string& name) {
    return name.substr(0, name.find_last_of("/\\") + 1);
}

std::string tableOf(const std::string& name) {
    return lowered(name.substr(folderOf(name).size()));
}

/// Streams one file of a zip archive, and trusts neither its size nor its content.
class Unpacker {
public:
    Unpacker(const std::string& archive, const std::string& entry, std::int64_t size, std::string name)
        : file_(QString::fromStdString(archive), QString::fromStdString(entry), QuaZip::csSensitive),
          left_(size),
          name_(std::move(name)) {
        if (!file_.open(QIODevice::ReadOnly)) fail();
    }

    std::string_view next() {
        if (!file_.isOpen()) return {};
        const qint64 count = file_.read(piece_.data(), std::ssize(piece_));
        left_ -= count;
        if (count < 0 || left_ < 0) fail();
        if (count == 0) {
            // Closing compares the checksum.
            file_.close();
            if (left_ != 0 || file_.getZipError() != UNZ_OK) fail();
        }
        return {piece_.data(), static_cast<std::size_t>(count)};
    }

private:
    [[noreturn]] void fail() const {
        throw InputError({{name_},
                          "this cannot be unpacked: the archive is damaged, encrypted or packed in an "
                          "unusual way. Unpack it yourself and import the folder"});
    }

    QuaZipFile file_;
    std::int64_t left_;
    std::string name_;
    std::string piece_ = std::string(1 << 16, '\0');
};

} // namespace

Archive::Archive(std::string path)
    : path_(std::move(path)), zipped_(!QFileInfo(QString::fromStdString(path_)).isDir()) {
    const Listing listing =
        zipped_ ? listZip(path_) : listFolder(QDir(QDir(QString::fromStdString(path_)).absolutePath()));
    std::set<std::string> feeds;
    for (const auto& [name, size] : listing)
        if (const std::string table = tableOf(name); table == "stop_times.txt" || table == "trips.txt")
            feeds.insert(folderOf(name));
    if (feeds.size() > 1 && !feeds.contains(""))
        throw InputError(
            {{path_},
             fmt::format("there are several feeds here, such as {} and {}; import one of those folders",
                         *feeds.begin(), *feeds.rbegin())});
    for (const auto& [name, size] : listing)
        if (folderOf(name) == (feeds.empty() ? "" : *feeds.begin())) tables_[tableOf(name)] = {name, size};
}

std::int64_t Archive::sizeOf(const std::string& table) const {
    return has(table) ? tables_.at(table).size : 0;
}

std::string Archive::nameOf(const std::string& table) const {
    return path_ + (path_.ends_with('/') ? "" : "/") + tables_.at(table).name;
}

ByteSource Archive::open(const std::string& table) const {
    if (!zipped_) return fileSource(nameOf(table));
    const Entry& entry = tables_.at(table);
    return [unpacker = std::make_shared<Unpacker>(path_, entry.name, entry.size, nameOf(table))] {
        return unpacker->next();
    };
}

} // namespace headway::gtfs
