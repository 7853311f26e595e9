#include <array>
#include <bit>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/core/error.h"
#include "engine/core/files.h"
#include "engine/features/matrix_file.h"

namespace refrain {
namespace {

constexpr std::string_view kStage = "Writing";

void writeNumpy(OutputFile& file, const Grid<float>& values, const Task& task) {
    constexpr std::string_view kPreamble("\x93NUMPY\x01\x00\x76\x00", 10);  // Version 1.0; 118 bytes follow.
    const std::string header =
        fmt::format("{{'descr': '{}f4', 'fortran_order': False, 'shape': ({}, {}), }}",
                    std::endian::native == std::endian::little ? '<' : '>', values.rows(), values.columns());
    file.write(fmt::format("{}{:<117}\n", kPreamble, header));
    for (int row = 0; row < values.rows(); ++row) {
        task.report(kStage, static_cast<double>(row) / values.rows());
        file.write({reinterpret_cast<const char*>(values.row(row).data()), values.row(row).size_bytes()});
    }
}

std::string chromaHeader(int bins) {
    constexpr std::array kNames = {"C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"};
    const int perSemitone = bins / static_cast<int>(kNames.size());
    std::string header = "time";
    for (int bin = 0; bin < bins; ++bin) {
        header += fmt::format(",{}", kNames.at(bin / perSemitone));
        if (bin % perSemitone > 0) {
            header += fmt::format("+{}/{}", bin % perSemitone, perSemitone);
        }
    }
    return header + "\n";
}

void writeCsv(OutputFile& file, const Grid<float>& values, const std::optional<TimeAxis>& chromaAxis,
              const Task& task) {
    if (chromaAxis) {
        file.write(chromaHeader(values.columns()));
    }
    for (int row = 0; row < values.rows(); ++row) {
        task.report(kStage, static_cast<double>(row) / values.rows());
        if (chromaAxis) {
            file.write(fmt::format("{:.10g},", chromaAxis->extent.start.count() + row / chromaAxis->rate));
        }
        file.write(fmt::format("{}\n", fmt::join(values.row(row), ",")));
    }
}

}  // namespace

void requireMatrixFormat(const std::filesystem::path& target) {
    if (const std::string extension = extensionOf(target); extension != ".npy" && extension != ".csv") {
        throw UsageError(fmt::format("The name \"{}\" must end in .npy or .csv.", utf8Of(target)));
    }
}

void writeMatrix(const std::filesystem::path& target, const Grid<float>& values,
                 const std::optional<TimeAxis>& chromaAxis, const Task& task) {
    requireMatrixFormat(target);
    OutputFile file(target);
    if (extensionOf(target) == ".npy") {
        writeNumpy(file, values, task);
    } else {
        writeCsv(file, values, chromaAxis, task);
    }
    file.commit();
}

}  // namespace refrain
