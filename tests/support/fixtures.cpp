#include "tests/support/fixtures.h"

#include <QProcess>
#include <algorithm>
#include <fstream>
#include <sstream>

#include "engine/core/paths.h"

namespace refrain::test {
namespace fs = std::filesystem;

fs::path sourcePath(std::string_view relative) { return pathOf(REFRAIN_SOURCE_DIR) / pathOf(relative); }

fs::path dataPath(std::string_view relative) { return pathOf(REFRAIN_DATA_DIR) / pathOf(relative); }

std::string missingData(std::initializer_list<std::string_view> needed) {
    for (const std::string_view relative : needed) {
        if (!fs::exists(dataPath(relative))) {
            return "There is no \"" + utf8Of(dataPath(relative)) +
                   "\". The CMake option REFRAIN_DATA_DIR names the data folder; see docs/data.md.";
        }
    }
    return {};
}

fs::path Scratch::path(std::string_view name) const {
    return pathOf(folder_.path().toStdString()) / pathOf(name);
}

fs::path Scratch::write(std::string_view name, std::string_view bytes) const {
    fs::path file = path(name);
    fs::create_directories(file.parent_path());
    std::ofstream(file, std::ios::binary) << bytes;
    return file;
}

std::string contentOf(const fs::path& file) {
    std::ostringstream bytes;
    bytes << std::ifstream(file, std::ios::binary).rdbuf();
    return bytes.str();
}

std::vector<fs::path> filesIn(const fs::path& folder) {
    std::vector<fs::path> files(fs::directory_iterator(folder), fs::directory_iterator{});
    std::ranges::sort(files);
    return files;
}

bool covers(const std::vector<Section>& sections, TimeSpan extent) {
    Seconds reached = extent.start;
    for (const Section& section : sections) {
        if (section.span.start != reached || section.span.length() <= Seconds(0)) {
            return false;
        }
        reached = section.span.end;
    }
    return !sections.empty() && std::chrono::abs(reached - extent.end) < Seconds(1e-6);
}

fs::path builtProgram(std::string_view name) { return pathOf(REFRAIN_BIN_DIR) / name; }

Outcome run(const fs::path& program, const std::vector<std::string>& arguments) {
    constexpr int kPatienceMs = 600'000;
    QStringList words;
    for (const std::string& argument : arguments) {
        words << QString::fromStdString(argument);
    }
    QProcess process;
    process.setStandardInputFile(QProcess::nullDevice());
    process.start(asQString(utf8Of(program)), words);
    const bool ended = process.waitForFinished(kPatienceMs) && process.exitStatus() == QProcess::NormalExit;
    return {ended ? process.exitCode() : -1, process.readAllStandardOutput().toStdString(),
            process.readAllStandardError().toStdString()};
}

Outcome runCli(const std::vector<std::string>& arguments) {
    return run(builtProgram("refrain-cli"), arguments);
}

}  // namespace refrain::test
