#include <QTreeView>

#include "engine/demo/demo.h"
#include "tests/audio/signals.h"
#include "tests/support/sound_server.h"
#include "tests/support/space_limit.h"
#include "tests/ui/window_fixture.h"
#include "ui/model/core/user_folders.h"

using namespace refrain;
using namespace refrain::test;
using namespace refrain::ui;
using namespace std::chrono_literals;
namespace fs = std::filesystem;

/// A collection's tags, its search, and the previews that the user chooses.
class CatalogueTest : public WindowFixture {
    Q_OBJECT

    Scratch masters_;
    std::optional<Scratch> album_;

    [[nodiscard]] QTreeView& table() const { return user->find<QTreeView>("collection"); }

    [[nodiscard]] QString column(int which) const {
        QStringList cells;
        for (int row = 0; row < table().model()->rowCount(); ++row) {
            cells << table().model()->index(row, which).data().toString();
        }
        return cells.join('|');
    }
    [[nodiscard]] QString previews() const { return column(CollectionModel::Preview); }

    void start(Sound sound = Sound::Off) {
        user.emplace(sound);
        user->drop({album_->path()});
        QVERIFY(user->settle());
    }

    void update() {
        user->press("Ctrl+F5");
        QVERIFY(user->settle());
    }

    void type(const QString& text) {
        for (const QChar letter : text) {
            QTest::sendKeyEvent(QTest::Click, user->window.windowHandle(),
                                Qt::Key(letter.toUpper().unicode()), QString(letter), {});
        }
    }

    void typePreview(int row, const QString& text) {
        table().setCurrentIndex(table().model()->index(row, 0));
        user->press("F2");
        user->press("Backspace");
        type(text);
        user->press("Return");
        QVERIFY(user->settle() && table().hasFocus());
    }

    /// Whether the preview that was written is just this part of its recording, apart from the fades.
    [[nodiscard]] bool isCut(const std::string& name, TimeSpan span) const {
        const Recording preview(user->scratch.path(name + ".preview.wav"), {});
        const auto samplesAt = [](const Recording& recording, Seconds time) {
            std::vector<float> samples(4000);
            recording.read(Samples::at(time, NullSink::kSampleRate), samples);
            return samples;
        };
        return std::chrono::abs(preview.duration() - span.length()) < 1ms &&
               largestDifference(samplesAt(preview, 1s),
                                 samplesAt(Recording(album_->path(name + ".flac"), {}), span.start + 1s)) <
                   1e-4;
    }

    void writePreviews() {
        answerInTurn(*user, {chooseEntries({"WAV"}), typeText(user->scratch.path())});
        user->press("Ctrl+Shift+P");
        QVERIFY(user->settle());
    }

    [[nodiscard]] QStringList writtenTable() {
        answerInTurn(*user, {typeText(user->scratch.path("table.csv"))});
        user->press("Ctrl+Shift+T");
        return user->settle() ? toQString(contentOf(user->scratch.path("table.csv"))).trimmed().split('\n')
                              : QStringList();
    }

private slots:
    void initTestCase() {
        fs::create_directory(masters_.path("album"));
        const std::vector<Clip> tracks = {
            {{0s, 70s}, masters_.path("album/a.flac"), {{"TITLE", "Humoreske"}, {"ARTIST", "Dvořák"}}},
            {{20s, 80s},
             masters_.path("album/b.flac"),
             {{"TITLE", "<b>Air</b>, slow"}, {"ARTIST", "Søren Groß"}}},
            {{40s, 90s}, masters_.path("album/c.flac"), {{"TITLE", "Largo"}, {"ARTIST", "Dvořák"}}}};
        writeClips(writeDemo(masters_.path("demo.wav"), {}).audio, tracks, {}, {});
    }

    void init() {
        fs::remove_all(PreviewChoices::file().parent_path());
        fs::copy(masters_.path("album"), album_.emplace().path());
        start();
    }

    void tagsAreShownSortedAndSearched() {
        SKIP_WITHOUT_TAGLIB();
        QVERIFY(!table().isColumnHidden(CollectionModel::Artist));
        table().sortByColumn(CollectionModel::Title, Qt::DescendingOrder);
        QCOMPARE(column(CollectionModel::Title), "Largo|Humoreske|<b>Air</b>, slow");
        for (const auto& [query, found] : {std::pair{"DVORAK", "c|a"},
                                           {"dvořák larg", "c"},
                                           {"soren gross", "b"},
                                           {"a.flac", "a"},
                                           {"Bach", ""}}) {
            user->press("Ctrl+F");
            type(query);
            QCOMPARE(column(CollectionModel::Name), found);
        }
        VERIFY_CONTAINS(labelsIn(user->window), "Nothing found");
        QVERIFY(!user->window.commands().action("export-previews")->isEnabled());
        user->press("Esc");
        QCOMPARE(column(CollectionModel::Name), "c|a|b");
        QVERIFY(table().hasFocus() && table().currentIndex().isValid());
    }

    void exportsHoldTheRowsFoundAndSaySo() {
        user->press("Ctrl+F");
        type("b.flac");
        user->press("Return");
        QVERIFY(table().hasFocus());
        VERIFY_CONTAINS(labelsIn(user->window), "1 found, and only these are exported");
        QCOMPARE(writtenTable().size(), 2);
        writePreviews();
        QVERIFY(fs::exists(user->scratch.path("b.preview.wav")) &&
                !fs::exists(user->scratch.path("a.preview.wav")));
    }

    void typedPreviewsAreCutAndListed() {
        SKIP_WITHOUT_TAGLIB();
        typePreview(0, "0:12.5");
        typePreview(1, "5 - 0:17");
        typePreview(2, "40");
        QCOMPARE(previews(), "From 0:12.5|0:05–0:17|From 0:40");
        writePreviews();
        QVERIFY(isCut("a", {12.5s, 42.5s}));
        QVERIFY(isCut("b", {5s, 17s}));
        QVERIFY(isCut("c", {40s, 50s}));
        VERIFY_CONTAINS(noticesOf(workspace()), "c.flac\" lasts only 0:10");

        user->press("Del");
        const QStringList lines = writtenTable();
        QCOMPARE(lines.value(0),
                 "name,input,status,duration,thumbnail_start,thumbnail_end,fitness,repetitions,chorus_start,"
                 "chorus_end,report,clip,error,title,artist,chosen_preview_start,chosen_preview_end");
        QVERIFY(lines.value(1).endsWith(",Humoreske,Dvořák,12.500,"));
        QVERIFY(lines.value(2).endsWith(",\"<b>Air</b>, slow\",Søren Groß,5.000,17.000"));
        QVERIFY(lines.value(3).endsWith(",Largo,Dvořák,,"));
    }

    void whatIsNoPreviewIsRefused() {
        typePreview(0, "10-9:00");
        for (const char* text : {"chorus", "-5", "20-10", "20-20", "1-2-3", "nan", "1:10", "1e300"}) {
            workspace().notices.clear();
            typePreview(0, text);
            QVERIFY2(!noticesOf(workspace()).isEmpty(), text);
            QCOMPARE(previews(), "0:10–1:10|Automatic|Automatic");
        }
        user->doubleClick(*table().viewport(),
                          table().visualRect(table().model()->index(0, CollectionModel::Preview)).center());
        QVERIFY(qobject_cast<QLineEdit*>(user->window.focusWidget()));
        type("33");
        user->press("Esc");
        QVERIFY(user->settle() && !workspace().document.isOpen());
        QCOMPARE(previews(), "0:10–1:10|Automatic|Automatic");
        typePreview(0, "");
        QCOMPARE(previews(), "Automatic|Automatic|Automatic");
        QCOMPARE(noticesOf(workspace()), "");
    }

    void selectionBecomesThePreviewAndIsAuditioned() {
        user.reset();
        const NullSink sink;
        start(Sound::On);
        const auto quit = qScopeGuard([this] { user.reset(); });
        user->press("Down");
        user->press("Return");
        QVERIFY(user->settle());
        workspace().selection.select({44s, 56s});
        user->press("Ctrl+P");
        user->press("Ctrl+L");
        QCOMPARE(previews(), "Automatic|0:44–0:56|Automatic");

        std::vector<float> opening(NullSink::kSampleRate / 5);
        Recording(album_->path("b.flac"), {}).read(Samples::at(44.1s, NullSink::kSampleRate), opening);
        user->press("Space");
        QVERIFY(eventually([&] { return findSamples(sink.recorded(), opening).has_value(); }));
        user->press("Ctrl+L");
        user->press("Ctrl+Alt+P");
        QCOMPARE(previews(), "Automatic|Automatic|Automatic");

        QVERIFY(user->openForm("ABA"));
        QVERIFY(!user->window.commands().action("use-as-preview")->isEnabled());
    }

    void choiceOutlastsRestartRenamingAndNewTags() {
        SKIP_WITHOUT_TAGLIB();
        typePreview(0, "7");
        update();
        QCOMPARE(previews(), "From 0:07|Automatic|Automatic");
        user.reset();
        fs::remove_all(userCache().path);
        fs::rename(album_->path("a.flac"), album_->path("z.flac"));
        start();
        QCOMPARE(previews(), "Automatic|Automatic|From 0:07");

        const Clip retagged{{0s, 70s}, album_->path("z.flac"), {{"TITLE", "Humoresque"}}};
        writeClips(masters_.path("demo.wav"), {&retagged, 1}, {}, {});
        update();
        QVERIFY(column(CollectionModel::Title).endsWith("Humoresque"));
        QCOMPARE(previews(), "Automatic|Automatic|From 0:07");
        typePreview(2, "");
        start();
        QCOMPARE(previews(), "Automatic|Automatic|Automatic");

        typePreview(1, "9");
        fs::rename(album_->path("b.flac"), album_->path("c.flac"));
        update();
        QCOMPARE(previews(), "Automatic|Automatic");
    }

    void twoWindowsKeepEachOthersChoices() {
        {
            Driver other;
            other.drop({album_->path()});
            QVERIFY(other.settle());
            other.workspace.collection.choosePreview(*other.workspace.collection.entries().at(1).identity(),
                                                     PreviewChoice{2s});
        }
        typePreview(0, "1");
        start();
        QCOMPARE(previews(), "From 0:01|From 0:02|Automatic");
    }

    void aFullDiskLosesNoChoice() {
        typePreview(0, "1");
        const std::string before = contentOf(PreviewChoices::file());
        {
            const SpaceLimit limit(10);
            workspace().collection.choosePreview(*workspace().collection.entries().at(1).identity(),
                                                 PreviewChoice{2s});
        }
        VERIFY_CONTAINS(noticesOf(workspace()), "is not saved");
        QCOMPARE(contentOf(PreviewChoices::file()), before);
        QCOMPARE(previews(), "From 0:01|From 0:02|Automatic");
        Notice(workspace().notices.all().back()).remedy();
        QCOMPARE(noticesOf(workspace()), "");
        start();
        QCOMPARE(previews(), "From 0:01|From 0:02|Automatic");
    }

    void choiceFollowsARecordingThatComesOutShorter() {
        PreviewChoices choices(workspace().notices);
        choices.set({"a.flac", "old", 70s}, PreviewChoice{60s, 70s});
        choices.recognise({"a.flac", "new", 69.98s});
        choices.sync();
        QCOMPARE(noticesOf(workspace()), "");
        QVERIFY(choices.of("new") == (PreviewChoice{60s, 69.98s}));
    }

    void aFileThatIsNotUnderstoodIsNeverOverwritten() {
        const fs::path folder = PreviewChoices::file().parent_path();
        makeFolder(folder);
        for (const std::string damaged :
             {"", "{\"version\": 1, \"prev", R"({"version": 1, "previews": {"a": {"start": "x"}}})"}) {
            writeFile(PreviewChoices::file(), damaged);
            start();
            VERIFY_CONTAINS(noticesOf(workspace()), "is damaged");
            typePreview(0, "1");
            QVERIFY(std::ranges::any_of(filesIn(folder), [&](const fs::path& file) {
                return noticesOf(workspace()).contains(pathText(file.filename())) &&
                       contentOf(folder / file) == damaged;
            }));
        }
        writeFile(PreviewChoices::file(), R"({"version": 2})");
        start();
        typePreview(1, "2");
        VERIFY_CONTAINS(noticesOf(workspace()), "a newer version");
        QCOMPARE(contentOf(PreviewChoices::file()), R"({"version": 2})");
    }

    void theFirstVersionOfTheFileIsRead() {
        makeFolder(PreviewChoices::file().parent_path());
        writeFile(PreviewChoices::file(),
                  "{\"version\": 1, \"previews\": {\"" + fingerprintOf(album_->path("b.flac"), {}).hash +
                      "\": {\"file\": \"/gone.flac\", \"duration\": 60, \"start\": 3, \"end\": 20.5}}}");
        start();
        QCOMPARE(previews(), "Automatic|0:03–0:20.5|Automatic");
    }
};

QTEST_MAIN(CatalogueTest)
#include "catalogue_test.moc"
