#include "engine/stages/input.h"

#include <fmt/format.h>

#include "engine/audio/audio_reader.h"
#include "engine/core/files.h"
#include "engine/core/notes.h"
#include "engine/features/chroma_table.h"
#include "engine/features/matrix_file.h"
#include "engine/text/encoding.h"
#include "engine/text/strings.h"

namespace refrain {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuseRange(const Input& input, TimeSpan extent) {
    throw InputError(input.file, fmt::format("the range lies outside it, as it runs from {} to {}",
                                             clockText(extent.start, 1), clockText(extent.end, 1)));
}

void requireFrames(std::size_t frames, double rate, double slowest, double fastest, const fs::path& name) {
    if (std::isnan(rate) || rate < slowest || rate > fastest) {
        throw InputError(name,
                         fmt::format("its rate is {}, and must be from {} to {}", rate, slowest, fastest));
    }
    if (frames == 0 || Seconds(static_cast<double>(frames) / rate) > kLongestInput) {
        throw InputError(name,
                         frames == 0 ? "it is empty" : "it lasts longer than " + clockText(kLongestInput));
    }
}

void requireUsableBuffer(const SampleBuffer& sound, const fs::path& name) {
    const auto [rate, channels] = sound.format;
    requireWithinLimits(name, sound.format);
    if (sound.all().size() % channels != 0) {
        throw InputError(
            name, fmt::format("its {} values do not divide into {} channels", sound.all().size(), channels));
    }
    requireFrames(sound.all().size() / channels, rate, kLowestSampleRate, kHighestSampleRate, name);
    requireValuesWithin(sound.all(), channels, -kLargestSample, kLargestSample, name);
}

void requireUsableBuffer(const ChromaBuffer& chroma, const fs::path& name) {
    requireFrames(chroma.values.rows(), chroma.rate, kSlowestTableRate, kFastestTableRate, name);
    if (chroma.values.columns() != kPitchClasses) {
        throw InputError(name,
                         fmt::format("a row of chroma has 12 values, and not {}", chroma.values.columns()));
    }
    requireValuesWithin(chroma.values.cells(), kPitchClasses, 0, kLargestChromaValue, name);
}

void requireUsableBuffer(const MatrixBuffer& matrix, const fs::path& name) {
    requireFrames(matrix.values.rows(), matrix.rate, Input::kLowestRate, Input::kHighestRate, name);
    requireSimilarityMatrix(matrix.values, name);
}

}  // namespace

InputKind kindOf(const Input& input) {
    const std::optional<MatrixShape> shape = matrixShapeOf(input.file);
    const std::string head = readHead(input.file, kTextHeadBytes);
    if (isArchive(head)) {
        throw InputError(
            input.file,
            "it is an archive, such as a spreadsheet or NumPy's .npz; save one table as CSV or .npy");
    }
    if (isPlaylist(head) || (isOneOf(extensionOf(input.file), ".m3u .m3u8 .xspf") && looksLikeText(head) &&
                             !looksLikeChroma(input.file))) {
        throw InputError(input.file, "it is text: a playlist, not a recording; name the files that it lists");
    }
    if (!shape) {
        return looksLikeTable(input.file) ? InputKind::ChromaTable : InputKind::Recording;
    }
    if (looksLikeChroma(input.file)) {
        return InputKind::ChromaTable;
    }
    if (shape->rows != shape->columns) {
        throw InputError(
            input.file,
            fmt::format(
                "a self-similarity matrix is square, and this one is {} x {}; chroma has 12 rows or columns",
                shape->rows, shape->columns));
    }
    if (!input.rate) {
        throw InputError(input.file,
                         "it is a NumPy matrix, which needs " + mention("ssm") + " and " + mention("rate"));
    }
    return InputKind::Matrix;
}

void requireUsable(const InputData& data, const fs::path& name) {
    std::visit([&name](const auto& buffer) { requireUsableBuffer(buffer, name); }, data);
}

Chromagram excerptOf(const ChromaTable& table, const Input& input) {
    Chromagram chroma = chromagramOf(table, input.excerpt.range);
    if (chroma.values.empty()) {
        refuseRange(input, table.axis.extent);
    }
    return chroma;
}

Similarity excerptOf(MatrixBuffer matrix, const Input& input) {
    if (!input.excerpt.range) {
        return finishedSimilarity(std::move(matrix.values), matrix.rate);
    }
    const TimeAxis axis = axisFromZero(matrix.values.rows(), matrix.rate);
    if (overlap(*input.excerpt.range, axis.extent) <= Seconds(0)) {
        refuseRange(input, axis.extent);
    }
    const Segment frames = axis.segmentOf(*input.excerpt.range);
    SimilarityMatrix part(frames.length(), frames.length());
    for (Frame row = 0; row < part.rows(); ++row) {
        std::copy_n(&matrix.values(frames.first + row, frames.first), frames.length(), &part(row, 0));
    }
    Similarity similarity = finishedSimilarity(std::move(part), matrix.rate);
    similarity.axis.extent = axis.spanOf(frames);
    return similarity;
}

}  // namespace refrain
