// Prints the CPU time and the memory of each reader at the usual size of its files, ten and a hundred times
// that.

#include <cmath>
#include <ctime>
#include <functional>
#include <random>

#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "engine/annotations/reading.h"
#include "engine/annotations/writing.h"
#include "engine/features/chroma_table.h"
#include "engine/features/matrix_file.h"
#include "engine/project/project.h"
#include "tests/support/fixtures.h"

namespace {

using namespace refrain;
namespace fs = std::filesystem;

struct Reader {
    const char* name;  ///< Of the file.
    void (*write)(const fs::path& file, int scale);
    void (*read)(const fs::path& file);
};

std::vector<Layer> layersOf(int scale) {
    constexpr int kUsualSections = 100;
    Layer layer{"form"};
    for (int index = 0; index < kUsualSections * scale; ++index) {
        layer.sections.push_back(
            {{Seconds(2.125 * index), Seconds(2.125 * (index + 1))}, index % 2 == 0 ? "verse" : "chorus"});
    }
    return {layer};
}

Grid<float> noise(int rows, int columns) {
    Grid<float> values(rows, columns);
    std::ranges::generate(values.cells(), [random = std::mt19937()]() mutable {
        return std::uniform_real_distribution<float>()(random);
    });
    return values;
}

void writeSections(const fs::path& file, int scale) {
    writeAnnotation(file, *annotationWriterFor(file), layersOf(scale));
}

void readSections(const fs::path& file) { static_cast<void>(readAnnotation(file)); }

const std::array<Reader, 7> kReaders = {{
    {"sections.lab", writeSections, readSections},
    {"sections.csv", writeSections, readSections},
    {"sections.jams", writeSections, readSections},
    {"sections.svl", writeSections, readSections},
    {"work.refrain",
     [](const fs::path& file, int scale) {
         writeProject(file, {{.input = {"song.wav"}, .annotations = {{layersOf(scale).front()}}}});
     },
     [](const fs::path& file) { static_cast<void>(readProject(file)); }},
    {"chroma.csv",
     [](const fs::path& file, int scale) {
         writeMatrix(file, noise(2400 * scale, 12), TimeAxis{.rate = 10});
     },
     [](const fs::path& file) { static_cast<void>(readChromaTable(file)); }},
    {"matrix.npy",
     [](const fs::path& file, int scale) {
         const auto frames = static_cast<int>(480 * std::sqrt(scale));
         writeMatrix(file, noise(frames, frames));
     },
     [](const fs::path& file) { static_cast<void>(readSquareMatrix(file)); }},
}};

/// In a process of its own, which starts with no peak of memory.
void isolated(const std::function<void()>& work) {
    std::fflush(stdout);
    if (::fork() == 0) {
        work();
        std::fflush(stdout);
        std::_Exit(0);
    }
    ::wait(nullptr);
}

double peakMebibytes() {
    rusage usage{};
    ::getrusage(RUSAGE_SELF, &usage);
    return static_cast<double>(usage.ru_maxrss) / 1024;
}

void measure(const Reader& reader, const fs::path& file) {
    const double before = peakMebibytes();
    reader.read(file);
    const double memory = peakMebibytes() - before;
    const std::clock_t start = std::clock();
    int runs = 0;
    for (; std::clock() - start < CLOCKS_PER_SEC / 4; ++runs) {
        reader.read(file);
    }
    const double milliseconds = 1e3 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC / runs;
    fmt::print("{:>9.3g} ms {:>6.1f} MiB", milliseconds, memory);
}

}  // namespace

int main() {
    const test::Scratch scratch;
    for (const Reader& reader : kReaders) {
        const fs::path file = scratch.path(reader.name);
        fmt::print("{:<14}", reader.name);
        for (const int scale : {1, 10, 100}) {
            isolated([&] { reader.write(file, scale); });
            isolated([&] { measure(reader, file); });
        }
        fmt::print("\n");
    }
}
