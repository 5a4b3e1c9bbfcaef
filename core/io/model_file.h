#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/base/diagnostic.h"
#include "core/base/task.h"
#include "core/io/string_places.h"
#include "core/model/model.h"

namespace headway {

enum class FileKind { ModelFile, Matrix, EdgeList, Dot };

struct LoadedModel {
    Model model;
    FileKind kind = FileKind::ModelFile;
    std::vector<Diagnostic> warnings;
    /// What the file was taken for, to follow "Read": "an edge list with commas".
    /// Empty for a model file.
    std::string description;
    /// Where Model::specs stands in the file.
    StringPlaces specPlaces;

    /// A diagnostic about Model::specs, with its place in the file.
    Diagnostic located(Diagnostic inSpecs) const;
};

/// Reads a model file's text. `fileName` is for messages. Throws InputError.
LoadedModel parseModelFile(std::string_view text, const std::string& fileName, const Task& task = {});
std::string formatModelFile(const Model& model);

/// Reads any file that Headway understands, Qt resources too. Throws InputError.
LoadedModel readModel(const std::string& path, const Task& task = {});
/// The same for a file's bytes, or for pasted text. The content decides the kind, and `fileName` helps.
LoadedModel parseModel(std::string_view bytes, const std::string& fileName, const Task& task = {});
/// Whether it is a model file, rather than something to import. Reads only its start.
bool isModelFile(const std::string& path);
/// Writes a model file, whole or not at all. Throws InputError.
void saveModel(const Model& model, const std::string& path);

/// Replaces a file, whole or not at all. Throws InputError.
void writeFile(const std::string& path, std::string_view bytes);

} // namespace headway
