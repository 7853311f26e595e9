#pragma once

#include <QTemporaryDir>
#include <cmath>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "engine/core/error.h"
#include "engine/core/section.h"

namespace refrain::test {

/// A path below the project's root.
[[nodiscard]] std::filesystem::path sourcePath(std::string_view relative);

/// A path below the data folder, which the CMake option REFRAIN_DATA_DIR names. It holds other people's
/// recordings and annotations (docs/data.md), and any part of it may be absent.
[[nodiscard]] std::filesystem::path dataPath(std::string_view relative);

/// A sentence that names the first of these files or folders that the data folder lacks; empty if it has all.
[[nodiscard]] std::string missingData(std::initializer_list<std::string_view> needed);

/// Skips the test unless the data folder has all these files or folders.
#define SKIP_WITHOUT_DATA(...)                                                                     \
    if (const std::string missing = refrain::test::missingData({__VA_ARGS__}); !missing.empty()) { \
        QSKIP(missing.c_str());                                                                    \
    }

/// Skips the test where tests/other-systems had to build without TagLib, and so no tags are written.
#define SKIP_WITHOUT_TAGLIB()                                  \
    if (qEnvironmentVariableIsSet("REFRAIN_WITHOUT_TAGLIB")) { \
        QSKIP("This build has no TagLib.");                    \
    }

/// Whether the sections follow each other without a gap from one end of `extent` to the other.
[[nodiscard]] bool covers(const std::vector<Section>& sections, TimeSpan extent);

/// A folder that goes with the object.
class Scratch {
public:
    [[nodiscard]] std::filesystem::path path(std::string_view name = "") const;
    /// Writes a file, with the folders above it, and gives its path.
    std::filesystem::path write(std::string_view name, std::string_view bytes) const;

private:
    QTemporaryDir folder_;
};

/// All bytes of a file; none if it is missing.
[[nodiscard]] std::string contentOf(const std::filesystem::path& file);

/// All that a folder holds, hidden files too, in order of their names.
[[nodiscard]] std::vector<std::filesystem::path> filesIn(const std::filesystem::path& folder);

struct Outcome {
    int status = -1;  ///< -1 after a crash or a time-out.
    std::string out;
    std::string err;
};

/// The path of one of the built programs.
[[nodiscard]] std::filesystem::path builtProgram(std::string_view name);

/// Runs a program to its end.
Outcome run(const std::filesystem::path& program, const std::vector<std::string>& arguments);
Outcome runCli(const std::vector<std::string>& arguments);

/// The message of the `Expected` that `call` throws; empty if it throws nothing.
template <class Expected = Error, class Call>
[[nodiscard]] QString messageOf(const Call& call) {
    try {
        static_cast<void>(call());
    } catch (const Expected& error) {
        return QString::fromUtf8(error.what());
    }
    return {};
}

/// Fails, showing both, unless the QString or std::string `text` holds `part`.
#define VERIFY_CONTAINS(text, part)                                                  \
    do {                                                                             \
        const QString whole = refrain::test::asQString(text);                        \
        QVERIFY2(whole.contains(refrain::test::asQString(part)), qPrintable(whole)); \
    } while (false)

/// Fails, showing both, unless two numbers differ by at most `tolerance`.
#define VERIFY_NEAR(actual, expected, tolerance)                                                       \
    do {                                                                                               \
        const double got = (actual);                                                                   \
        const double wanted = (expected);                                                              \
        QVERIFY2(std::abs(got - wanted) <= (tolerance),                                                \
                 qPrintable(QString("%1, expected %2").arg(got, 0, 'g', 10).arg(wanted, 0, 'g', 10))); \
    } while (false)

[[nodiscard]] inline QString asQString(const QString& text) { return text; }
[[nodiscard]] inline QString asQString(const char* text) { return QString::fromUtf8(text); }
[[nodiscard]] inline QString asQString(const std::string& text) { return QString::fromStdString(text); }

}  // namespace refrain::test
