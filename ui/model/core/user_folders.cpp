#include "ui/model/core/user_folders.h"

#include <QStandardPaths>

#include "engine/core/version.h"
#include "ui/model/core/strings.h"

namespace refrain::ui {
namespace {

std::filesystem::path standardFolder(QStandardPaths::StandardLocation location) {
    return toPath(QStandardPaths::writableLocation(location));
}

}  // namespace

CacheFolder userCache() { return {standardFolder(QStandardPaths::CacheLocation) / "results"}; }

std::filesystem::path demoFolder() {
    return standardFolder(QStandardPaths::CacheLocation) / "demo" / version();
}

std::filesystem::path recoveryFolder() {
    return standardFolder(QStandardPaths::AppLocalDataLocation) / "recovery";
}

}  // namespace refrain::ui
