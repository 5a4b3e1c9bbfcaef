#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "core/check/explain/assurance.h"
#include "core/check/result.h"
#include "core/dynamics/transient.h"

namespace headway {

/// A model with its summary, verdicts and explanations, all worked out at one time so that they fit together.
struct Report {
    struct Entry {
        std::string name;
        /// Its statement, as typed.
        std::string text;
        std::string english;
        /// Null if it has an error.
        std::shared_ptr<const Formula> formula;
        /// Unknown, with the reason, for a spec that could not be checked.
        CheckResult result;
        /// If it holds.
        std::optional<Assurance> assurance;
    };

    std::shared_ptr<const System> system;
    Transient transient;
    std::vector<Entry> specs;
};

/// Errors in the specs, and timeouts, become part of the report; only Stop throws.
Report makeReport(std::shared_ptr<const System> system, const CheckSettings& settings, const Task& task = {});

/// One piece of a report's layout, in plain text.
struct Block {
    enum class Kind { Title, Heading, Subheading, Paragraph, Remark, Code, Facts, Table, Picture };

    Kind kind = Kind::Paragraph;
    /// Of a picture, what it shows.
    std::string text;
    /// Facts have a label and a value in each row. A table begins with its header.
    std::vector<std::vector<std::string>> rows;
    /// Of a picture: the entry whose orbit it shows; nothing for the graph.
    std::optional<int> spec;
};

std::vector<Block> blocksOf(const Report& report);

struct ReportImage {
    std::string url;
    int width = 0;
    int height = 0;
};
using Illustrator = std::function<std::optional<ReportImage>(const Block& picture)>;

/// A page that needs no other file. Pictures that `illustrator` does not give are left out.
std::string htmlOf(const std::vector<Block>& blocks, const Illustrator& illustrator = {});
std::string plainTextOf(const std::vector<Block>& blocks);

} // namespace headway
