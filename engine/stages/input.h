#pragma once

#include <filesystem>
#include <optional>
#include <variant>

#include "engine/audio/mono_stream.h"
#include "engine/features/chromagram.h"
#include "engine/similarity/similarity.h"
#include "engine/text/text_options.h"

/// What can be analysed, and how it is read. Every function throws InputError.
namespace refrain {

/// A file to analyse.
struct Input {
    static constexpr double kLowestRate = 0.001;
    static constexpr double kHighestRate = 1000;

    std::filesystem::path file;  ///< For InputData, only the name that messages and reports use.
    Excerpt excerpt;
    std::optional<double> rate;  ///< The frames a second of a finished matrix, or of chroma without times.
    TextOptions text;

    friend bool operator==(const Input&, const Input&) = default;
};

/// Chroma in memory: a row a frame, with twelve values from C.
struct ChromaBuffer {
    Grid<float> values;
    double rate;  ///< Frames a second.
};

/// A finished self-similarity matrix in memory.
struct MatrixBuffer {
    SimilarityMatrix values;
    double rate;  ///< Frames a second.
};

enum class InputKind { Recording, ChromaTable, Matrix };

/// An input in memory, in the order of InputKind.
using InputData = std::variant<SampleBuffer, ChromaBuffer, MatrixBuffer>;

/// Looks only at the first bytes of the file.
[[nodiscard]] InputKind kindOf(const Input& input);

/// Holds `data` to the limits of a file of its kind, and refuses values that are not finite.
void requireUsable(const InputData& data, const std::filesystem::path& name);

/// The range that `input` names, of chroma or a matrix that was read for it.
[[nodiscard]] Chromagram excerptOf(const ChromaTable& table, const Input& input);
[[nodiscard]] Similarity excerptOf(MatrixBuffer matrix, const Input& input);

}  // namespace refrain
