#include "tests/support/fixtures.h"

#include <QProcess>
#include <algorithm>
#include <fstream>
#include <sstream>

namespace refrain::test {
namespace fs = std::filesystem;

fs::path sourcePath(std::string_view relative) { return fs::path(REFRAIN_SOURCE_DIR) / relative; }

fs::path sharedData(std::string_view relative) { return sourcePath("../shared/data") / relative; }

fs::path Scratch::path(std::string_view name) const { return fs::path(folder_.path().toStdString()) / name; }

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

fs::path builtProgram(std::string_view name) { return fs::path(REFRAIN_BIN_DIR) / name; }

Outcome run(const fs::path& program, const std::vector<std::string>& arguments) {
    constexpr int kPatienceMs = 600'000;
    QStringList words;
    for (const std::string& argument : arguments) {
        words << QString::fromStdString(argument);
    }
    QProcess process;
    process.setStandardInputFile(QProcess::nullDevice());
    process.start(QString::fromStdString(program.string()), words);
    const bool ended = process.waitForFinished(kPatienceMs) && process.exitStatus() == QProcess::NormalExit;
    return {ended ? process.exitCode() : -1, process.readAllStandardOutput().toStdString(),
            process.readAllStandardError().toStdString()};
}

Outcome runCli(const std::vector<std::string>& arguments) {
    return run(builtProgram("refrain-cli"), arguments);
}

}  // namespace refrain::test
