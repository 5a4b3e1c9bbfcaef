#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "core/io/text.h"

namespace headway::gtfs {

/// The tables of a feed, in a zip archive or a folder, at its top or all in one folder within it.
class Archive {
public:
    /// Unpacks nothing. Throws InputError.
    explicit Archive(std::string path);

    bool has(const std::string& table) const { return tables_.contains(table); }
    /// Unpacked, as the archive states it; 0 for a table that is not there.
    std::int64_t sizeOf(const std::string& table) const;
    /// What to call a table in a message.
    std::string nameOf(const std::string& table) const;
    /// Gives at most sizeOf() bytes. Throws InputError, now or while it is read.
    ByteSource open(const std::string& table) const;

private:
    struct Entry {
        std::string name;
        std::int64_t size = 0;
    };

    std::string path_;
    bool zipped_ = false;
    std::map<std::string, Entry> tables_;
};

} // namespace headway::gtfs
