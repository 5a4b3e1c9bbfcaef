#include <filesystem>

#include "core/io/dot.h"
#include "core/io/edge_list.h"
#include "core/io/matrix_model.h"
#include "core/io/model_parser.h"
#include "core/io/text.h"

namespace headway {

namespace {

constexpr std::size_t sniffed = 1 << 16;

std::string extensionOf(const std::string& fileName) {
    return lowered(std::filesystem::path(fileName).extension().string());
}

/// Whether one of its first lines gives a number to `format`.
bool looksLikeModelFile(std::string_view text) {
    for (const std::string_view line : TextLines(text.substr(0, sniffed))) {
        const std::size_t equals = line.find('=');
        const std::string_view value =
            equals == std::string_view::npos ? "" : trimmed(line.substr(equals + 1));
        if (trimmed(line.substr(0, equals)) == "format" && value.find_first_of("0123456789") == 0 &&
            value.find(',') >= value.find('#'))
            return true;
    }
    return false;
}

/// Formats that are not ours, some of which would pass for a table of numbers.
void refuseForeign(std::string_view text, const std::string& fileName) {
    const std::string start = lowered(trimmedStart(text.substr(0, sniffed)));
    const std::string extension = extensionOf(fileName);
    const auto refuse = [&](const std::string& kind) {
        throw InputError("this is " + kind +
                         ", which Headway does not read. Save the matrix or the list of arcs as CSV");
    };
    if (extension == ".smv" || extension == ".smt2" || start.find("(set-logic ") != std::string::npos ||
        start.find("\nmodule main") != std::string::npos)
        throw InputError(
            "SMV and SMT-LIB are written for other tools, and cannot be read back. Open the model file");
    if (start.starts_with("%%matrixmarket")) refuse("a Matrix Market file");
    if (start.starts_with("*vertices") || start.starts_with("*network")) refuse("a Pajek network");
    if (start.find("\n# type: sparse") != std::string::npos) refuse("a sparse matrix of Octave");
    for (const std::string_view tag : {"<?xml", "<!doctype", "<html", "<table", "<graphml", "<svg"})
        if (start.starts_with(tag)) refuse("XML or HTML");
    if (start.starts_with('{') && trimmedStart(std::string_view(start).substr(1)).starts_with('"'))
        refuse("a JSON object");
}

/// Text from a web page or a chat may come in Markdown's ``` lines. The rest keeps its line numbers.
std::string_view withoutFence(std::string_view text) {
    const std::string_view body = trimmed(text);
    const std::size_t start = body.find('\n');
    if (!body.starts_with("```") || !body.ends_with("\n```") || text.front() == '\n') return text;
    return body.substr(start, body.size() - start - 3);
}

LoadedModel readAnyKind(std::string_view text, const std::string& fileName, const Task& task) {
    const std::string extension = extensionOf(fileName);
    if (extension == ".toml" || looksLikeModelFile(text)) return parseModelText(text, fileName, task);
    if (extension == ".dot" || extension == ".gv" || isDot(text)) return readDot(text, fileName, task);
    refuseForeign(text, fileName);
    // A script has no columns, whatever its strings say.
    const bool script = extension == ".m" || extension == ".tex";
    if (auto edges = script ? std::nullopt : readEdgeList(text, fileName, task)) return std::move(*edges);
    return readMatrixModel(text, fileName, task);
}

LoadedModel readDecoded(const DecodedText& decoded, const std::string& fileName, const Task& task) {
    try {
        LoadedModel loaded = readAnyKind(withoutFence(decoded.text), fileName, task);
        loaded.specPlaces.file = fileName;
        if (decoded.encoding != Encoding::Utf8 && !loaded.description.empty())
            loaded.description.append(", in ") += nameOf(decoded.encoding);
        if (decoded.encoding == Encoding::Windows1252)
            loaded.warnings.push_back({{fileName},
                                       "this file is not UTF-8, and is read as Windows-1252. If names look "
                                       "wrong, save it as UTF-8"});
        return loaded;
    } catch (const InputError& error) {
        Diagnostic diagnostic = error.diagnostic();
        diagnostic.place.file = fileName;
        throw InputError(diagnostic);
    }
}

} // namespace

LoadedModel parseModel(std::string_view bytes, const std::string& fileName, const Task& task) {
    return readDecoded(decodeText(bytes, fileName, task), fileName, task);
}

LoadedModel readModel(const std::string& path, const Task& task) {
    return readDecoded(readText(path, task), path, task);
}

bool isModelFile(const std::string& path) {
    if (extensionOf(path) == ".toml") return true;
    try {
        std::string start;
        TextDecoder(fileSource(path), path).readInto(start);
        return looksLikeModelFile(start);
    } catch (const InputError&) {
        return false;
    }
}

} // namespace headway
