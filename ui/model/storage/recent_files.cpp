#include "ui/model/storage/recent_files.h"

#include <QFileInfo>
#include <QSettings>

#include "ui/model/core/strings.h"

namespace refrain::ui {
namespace {

constexpr auto kKey = "recent";
constexpr int kMost = 10;

}  // namespace

QStringList recentFiles() { return QSettings().value(kKey).toStringList(); }

void noteRecentFile(const std::filesystem::path& file) {
    QStringList files = recentFiles();
    files.prepend(QFileInfo(pathText(file)).absoluteFilePath());
    files.removeDuplicates();
    QSettings().setValue(kKey, files.mid(0, kMost));
}

void clearRecentFiles() { QSettings().remove(kKey); }

}  // namespace refrain::ui
