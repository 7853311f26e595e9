#include <QTest>

#include "engine/cache/cache_folder.h"
#include "engine/core/files.h"
#include "tests/support/fixtures.h"
#include "tests/support/space_limit.h"

using namespace refrain;
using namespace refrain::test;
using namespace std::chrono_literals;
namespace fs = std::filesystem;

class FolderTest : public QObject {
    Q_OBJECT

    const std::string entry_ = std::string(1000, 'e');
    std::optional<Scratch> scratch_;
    CacheFolder folder_;

private slots:
    void init() { folder_ = {scratch_.emplace().path("cache")}; }

    void entriesGoByTheirKeys() {
        QVERIFY(!folder_.load("a"));
        folder_.store("a", "first");
        folder_.store("b", "");
        QCOMPARE(folder_.load("a"), "first");
        QCOMPARE(folder_.load("b"), "");
    }

    void damagedEntryIsMissingUntilItIsStoredAgain() {
        folder_.store("a", entry_);
        const fs::path file = filesIn(folder_.path).at(0);
        const std::string whole = contentOf(file);
        std::string flipped = whole;
        flipped[200] ^= 1;
        for (const std::string& damaged : {flipped, whole.substr(0, 100), std::string("x"), std::string()}) {
            writeFile(file, damaged);
            QVERIFY(!folder_.load("a"));
            folder_.store("a", entry_);
            QCOMPARE(folder_.load("a"), entry_);
        }
    }

    void entryInAnothersPlaceIsMissing() {
        folder_.store("a", "first");
        folder_.store("b", "second");
        const std::vector<fs::path> files = filesIn(folder_.path);
        fs::rename(files.at(0), files.at(1));
        QVERIFY(!folder_.load("a") && !folder_.load("b"));
    }

    void whatWasUsedLongestAgoGoesFirst() {
        folder_.limit = 2500;
        folder_.store("a", entry_);
        folder_.store("b", entry_);
        for (const fs::path& file : filesIn(folder_.path)) {
            fs::last_write_time(file, fs::last_write_time(file) - 1h);
        }
        QVERIFY(folder_.load("a"));
        folder_.store("c", entry_);
        QVERIFY(folder_.load("a") && !folder_.load("b") && folder_.load("c"));
    }

    void entryBeyondTheLimitDrivesNothingOut() {
        folder_.limit = 500;
        folder_.store("a", "small");
        folder_.store("b", entry_);
        QVERIFY(folder_.load("a") && !folder_.load("b"));
    }

    void othersFilesStay() {
        folder_.limit = 1500;
        const fs::path other = scratch_->write("cache/notes.txt", entry_ + entry_);
        folder_.store("a", entry_);
        QVERIFY(fs::exists(other) && folder_.load("a"));
    }

    void fullDiskLeavesNothing() {
        {
            const SpaceLimit limit(100);
            folder_.store("a", entry_);
        }
        QVERIFY(filesIn(folder_.path).empty());
    }

    void folderThatCannotBeMadeHoldsNothing() {
        folder_.path = scratch_->write("file", "x") / "cache";
        folder_.store("a", entry_);
        QVERIFY(!folder_.load("a"));
    }
};

QTEST_GUILESS_MAIN(FolderTest)
#include "folder_test.moc"
