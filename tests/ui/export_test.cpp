#include <QApplication>
#include <QCheckBox>
#include <QClipboard>
#include <QListWidget>
#include <QSettings>
#include <QSpinBox>
#include <QTest>
#include <QXmlStreamReader>

#include "engine/demo/demo.h"
#include "engine/features/matrix_file.h"
#include "tests/support/sound_server.h"
#include "tests/support/space_limit.h"
#include "tests/ui/dialog_answers.h"
#include "ui/model/collection/collection_model.h"
#include "ui/views/appearance.h"
#include "ui/views/clipping_device.h"

using namespace refrain;
using namespace refrain::test;
using namespace refrain::ui;
using namespace std::chrono_literals;
namespace fs = std::filesystem;

namespace {

qsizetype coloursIn(const QImage& image) {
    QSet<QRgb> colours;
    for (int row = 0; row < image.height(); row += 2) {
        for (int column = 0; column < image.width(); column += 2) {
            colours << image.pixel(column, row);
        }
    }
    return colours.size();
}

/// Each text that is drawn in an SVG file.
QStringList wordsIn(const fs::path& svg) {
    QStringList words;
    for (QXmlStreamReader xml(asQString(contentOf(svg))); !xml.atEnd();) {
        if (xml.readNext() == QXmlStreamReader::StartElement && xml.name() == u"text") {
            words << xml.readElementText();
        }
    }
    return words;
}

double secondsOf(const fs::path& clip) { return Recording(clip, {}).duration().count(); }

}  // namespace

/// What leaves the window: figures, clips, matrices and a collection's previews.
class ExportTest : public QObject {
    Q_OBJECT

    Scratch scratch_;
    std::string table_;
    DemoFiles demo_;

private slots:
    void initTestCase() {
        isolateUserFolders();
        applyTheme(Theme::dark());
        table_ = scratch_.write("a&b.csv", chromaTableOf("ABAC"));
        fs::create_directory(scratch_.path("album"));
        demo_ = writeDemo(scratch_.path("album/demo.wav"), {});
    }
    void init() { QSettings().clear(); }

    void eachViewBecomesAPngOfTheChosenSizeOnWhite() {
        for (const std::string view : {"all", "scape", "matrix", "timeline"}) {
            const fs::path file = scratch_.path(view + ".png");
            const Outcome outcome =
                runWithoutDisplay({table_, "--figure", file, "--view", view, "--size", "801x500"});
            QCOMPARE(outcome.err, "");
            QCOMPARE(outcome.status, 0);
            const QImage image(pathText(file));
            QCOMPARE(image.size(), QSize(801, 500));
            QCOMPARE(image.pixelColor(800, 499), QColor(Qt::white));
            QVERIFY(coloursIn(image) > 100);
        }
    }

    void vectorFiguresHaveTheirLabelsAndSize() {
        const fs::path lab = scratch_.write("form.lab", "0 20 <intro>\n20 80 rest\n");
        const fs::path svg = scratch_.path("figure.svg");
        QCOMPARE(runWithoutDisplay({table_, "--annotation", lab, "--preset", "fmp", "--figure", svg}).status,
                 0);
        QXmlStreamReader xml(asQString(contentOf(svg)));
        xml.readNextStartElement();
        const QString words = xml.readElementText(QXmlStreamReader::IncludeChildElements);
        QVERIFY2(!xml.hasError(), qPrintable(xml.errorString()));
        for (const char* word : {"a&b.csv", "<intro>", "Fitness", "Time", "1:00"}) {
            VERIFY_CONTAINS(words, word);
        }
        const fs::path pdf = scratch_.path("figure.pdf");
        QCOMPARE(runWithoutDisplay({table_, "--figure", pdf, "--size", "254x127mm"}).status, 0);
        QVERIFY(contentOf(pdf).find("/MediaBox [0 0 720.000000 360.000000]") != std::string::npos);
    }

    void selectionCanBeLeftOutOfAFigure() {
        const std::string colour = Theme::light().selection.name().toStdString();
        const auto showsSelection = [&colour](const fs::path& svg) {
            const std::string text = contentOf(svg);
            return text.find(colour) != std::string::npos || text.find("Repetitions") != std::string::npos;
        };
        const fs::path with = scratch_.path("with.svg");
        const fs::path without = scratch_.path("without.svg");
        QCOMPARE(runWithoutDisplay({table_, "--figure", with}).status, 0);
        QCOMPARE(runWithoutDisplay({table_, "--figure", without, "--no-selection"}).status, 0);
        QVERIFY(showsSelection(with) && !showsSelection(without));

        Driver user;
        QVERIFY(user.openForm("ABA"));
        const Answer unticking = [](QDialog& dialog) {
            fieldOf<QCheckBox>(dialog, "Show the selection").click();
            dialog.accept();
        };
        const fs::path chosen = user.scratch.path("chosen.svg");
        answerInTurn(user, {unticking, typeText(chosen)});
        user.press("Ctrl+Shift+F");
        VERIFY_CONTAINS(contentOf(chosen), "Fitness");
        QVERIFY(!showsSelection(chosen));
    }

    void aFigureHasTheTitleLegendViewsAndLanesThatAreAskedFor() {
        const fs::path lab = scratch_.write("mine.lab", "0 20 first\n20 80 rest\n");
        const auto wordsOf = [&](std::vector<std::string> options) {
            const fs::path svg = scratch_.path("chosen.svg");
            options.insert(options.end(), {table_, "--annotation", lab, "--figure", svg, "--force"});
            const Outcome outcome = runWithoutDisplay(options);
            return outcome.status == 0 ? wordsIn(svg) : QStringList{asQString(outcome.err)};
        };
        const QStringList usual = wordsOf({});
        for (const char* word : {"Centre", "Segment", "Chroma", "Repetitions", "Form", "mine"}) {
            QVERIFY2(usual.contains(word), word);
        }
        QVERIFY(!usual.contains("Thumbnail, by rank"));
        const QStringList chosen = wordsOf({"--view", "scape,timeline", "--lane", "MINE", "--lane", "Chroma",
                                            "--title", "<b>A & B", "--legend"});
        for (const char* word : {"Centre", "Chroma", "mine", "<b>A & B", "Thumbnail, by rank"}) {
            QVERIFY2(chosen.contains(word), word);
        }
        for (const char* word : {"Segment", "Repetitions", "Form"}) {
            QVERIFY2(!chosen.contains(word), word);
        }
        QCOMPARE(chosen.count("rest"), 2);  // In its lane, and in the legend.
        QVERIFY(wordsOf({"--view", "matrix", "--matrix", "accumulated"}).contains("Accumulated score"));
        QVERIFY(wordsOf({"--view", "matrix", "--novelty"}).contains("Novelty of harmony"));
        QVERIFY(wordsOf({"--view", "matrix", "--matrix", "tree"}).count("A") >= 2);
    }

    void readySizesFitAColumnAPageAndASlide() {
        const auto imageOf = [this](const char* size, const char* more) {
            const fs::path file = scratch_.path("ready.png");
            runWithoutDisplay({table_, "--figure", file, "--size", size, "--dpi", "254", more, "--force"});
            return QImage(pathText(file));
        };
        const QImage column = imageOf("column", "--legend");
        QVERIFY(column.width() == 850 && column.height() > 2 * column.width());
        QCOMPARE(imageOf("page", "--legend").width(), 1780);
        const QImage slide = imageOf("slide", "--dark");
        QCOMPARE(slide.width() * 9, slide.height() * 16);
        QCOMPARE(slide.pixelColor(0, 0), Theme::dark().ground);
    }

    void theDialogOffersTheSameChoices() {
        Driver user;
        QVERIFY(user.openForm("ABA"));
        const Answer choosing = [](QDialog& dialog) {
            fieldOf<QLineEdit>(dialog, "Title").setText("Mine");
            fieldOf<QCheckBox>(dialog, "Scape plot").click();
            fieldOf<QCheckBox>(dialog, "Self-similarity").click();
            fieldOf<QCheckBox>(dialog, "Timeline").click();  // The last view stays.
            fieldOf<QListWidget>(dialog, "Its rows").item(0)->setCheckState(Qt::Unchecked);
            fieldOf<QComboBox>(dialog, "Size").setCurrentText("Journal, one column");
            QCOMPARE(fieldOf<QDoubleSpinBox>(dialog, "Width").value(), 85.0);
            dialog.accept();
        };
        const fs::path svg = user.scratch.path("chosen.svg");
        answerInTurn(user, {choosing, typeText(svg)});
        user.press("Ctrl+Shift+F");
        const QStringList words = wordsIn(svg);
        QVERIFY(words.contains("Mine") && words.contains("Form") && !words.contains("Chroma") &&
                !words.contains("Centre"));
        VERIFY_CONTAINS(contentOf(svg), "width=\"84.9");
        QVERIFY(!user.timeline().rows().chroma.isEmpty());
    }

    void rangeAndChannelAreTakenFromTheCall() {
        const fs::path svg = scratch_.path("range.svg");
        const Outcome ranged =
            runWithoutDisplay({table_, "--range", "0:40-1:10", "--view", "timeline", "--figure", svg});
        QCOMPARE(ranged.status, 0);
        VERIFY_CONTAINS(contentOf(svg), ">1:00<");
        QVERIFY(contentOf(svg).find(">0:20<") == std::string::npos);
        const Outcome third = runWithoutDisplay({demo_.audio, "--channel", "3", "--figure", svg, "--force"});
        QCOMPARE(third.status, 1);
        VERIFY_CONTAINS(third.err, "channel 3");
    }

    void shapesAreCutForADeviceThatCannotClip() {
        QImage image(40, 40, QImage::Format_RGB32);
        image.fill(Qt::white);
        {
            ClippingDevice device(image);
            QPainter painter(&device);
            painter.translate(10, 10);
            painter.setClipRect(0, 0, 20, 20);
            painter.fillRect(-10, -10, 20, 40, Qt::blue);
            painter.setPen(QPen(Qt::red, 4));
            painter.drawLine(15, -10, 15, 30);
        }
        QCOMPARE(image.pixelColor(15, 20), QColor(Qt::blue));
        QCOMPARE(image.pixelColor(25, 20), QColor(Qt::red));
        QCOMPARE(image.pixelColor(5, 20), QColor(Qt::white));
        QCOMPARE(image.pixelColor(25, 5), QColor(Qt::white));
    }

    void callsEndWithTheirStatus_data() {
        QTest::addColumn<QString>("call");
        QTest::addColumn<int>("status");
        QTest::addColumn<QString>("said");
        QTest::newRow("help") << "--help" << 0 << "--figure";
        QTest::newRow("version") << "--version" << 0 << "refrain ";
        QTest::newRow("no display") << "TABLE" << 1 << "no display";
        QTest::newRow("no input") << "--figure OUT.png" << 2 << "needs an INPUT";
        QTest::newRow("format") << "TABLE --figure OUT.gif" << 2 << ".png, .svg or .pdf";
        QTest::newRow("preset") << "TABLE --preset x --figure OUT.png" << 2 << "no preset";
        QTest::newRow("size") << "TABLE --figure OUT.png --size 9x9" << 2 << "sides must be";
        QTest::newRow("pixels") << "TABLE --figure OUT.png --size 2000x2000mm" << 2 << "million pixels";
        QTest::newRow("range") << "TABLE --range 9:3 --figure OUT.png" << 2 << "START before END";
        QTest::newRow("channel") << "TABLE --channel 0 --figure OUT.png" << 2 << "--channel";
        QTest::newRow("range of a project") << "a.refrain --range 3:9" << 2 << "needs a recording";
        QTest::newRow("view") << "TABLE --figure OUT.png --view scape,all" << 2 << "--view takes";
        QTest::newRow("lane") << "TABLE --figure OUT.png --lane Waveform" << 2
                              << "has: Chroma, Repetitions, Form";
        QTest::newRow("lane unseen") << "TABLE --figure OUT.png --lane Form --view scape" << 2
                                     << "needs the timeline";
        QTest::newRow("title") << "TABLE --report OUT.html --title a" << 2 << "needs --figure";
        QTest::newRow("report") << "TABLE --report OUT.pdf" << 2 << ".html";
        QTest::newRow("report of nothing") << "--report OUT.html" << 2 << "needs an INPUT";
        QTest::newRow("matrix") << "TABLE --figure OUT.png --matrix x" << 2 << "accumulated";
        QTest::newRow("timbre") << "TABLE --figure OUT.png --matrix timbre" << 1 << "needs a recording";
        QTest::newRow("missing") << "none.wav --figure OUT.png" << 1 << "none.wav";
        QTest::newRow("project") << "none.refrain --figure OUT.png" << 1 << "none.refrain";
        QTest::newRow("annotation") << "TABLE --annotation none.lab --figure OUT.png" << 1 << "none.lab";
        QTest::newRow("folder") << "TABLE --figure OUT/a.png" << 1 << "folder does not exist";
    }
    void callsEndWithTheirStatus() {
        QFETCH(QString, call);
        QFETCH(int, status);
        QFETCH(QString, said);
        const Scratch out;
        std::vector<std::string> arguments;
        for (QString word : call.split(' ')) {
            arguments.push_back(
                word == "TABLE" ? table_ : word.replace("OUT", pathText(out.path("out"))).toStdString());
        }
        const Outcome outcome = runWithoutDisplay(arguments);
        QCOMPARE(outcome.status, status);
        VERIFY_CONTAINS(status == 0 ? outcome.out : outcome.err, said);
        QVERIFY(fs::is_empty(out.path()));
    }

    void figureReplacesOnlyWithForceAndNeverAnInput() {
        const fs::path file = scratch_.write("old.png", "old");
        QCOMPARE(runWithoutDisplay({table_, "--figure", file}).status, 1);
        QCOMPARE(runWithoutDisplay({table_, "--annotation", file, "--figure", file, "--force"}).status, 1);
        const int onFullDisk = [&] {
            const SpaceLimit limit(1000);
            return runWithoutDisplay({table_, "--figure", file, "--force"}).status;
        }();
        QCOMPARE(onFullDisk, 1);
        QCOMPARE(contentOf(file), "old");
        QCOMPARE(runWithoutDisplay({table_, "--figure", file, "--force"}).status, 0);
        QVERIFY(!QImage(pathText(file)).isNull());
    }

    void windowSavesAndCopiesFiguresAndMatrices() {
        Driver user;
        QVERIFY(user.openForm("ABA", true));
        const auto onlyScape = [](QDialog& dialog) {
            fieldOf<QAbstractButton>(dialog, "Self-similarity").click();
            fieldOf<QAbstractButton>(dialog, "Timeline").click();
            dialog.accept();
        };
        answerInTurn(user, {onlyScape, typeText(user.scratch.path("scape.png"))});
        user.press("Ctrl+Shift+F");
        const QImage saved(pathText(user.scratch.path("scape.png")));
        QCOMPARE(saved.width(), 1654);
        user.press("Ctrl+Shift+C");
        QCOMPARE(QApplication::clipboard()->image().convertToFormat(saved.format()), saved);

        answerInTurn(user, {chooseEntries({}), typeText(user.scratch.path("ssm"))});
        user.press("Ctrl+Shift+M");
        QVERIFY(user.settle());
        QVERIFY(readMatrix(user.scratch.path("ssm.npy")) == user.workspace.document.similarity()->matrix);
    }

    void windowCutsClips() {
        Driver user;
        QVERIFY(user.open(demo_.audio));
        const auto cut = [&user](const QStringList& choices, std::string_view name) {
            answerInTurn(user, {chooseEntries(choices), typeText(user.scratch.path(name))});
            user.press("Ctrl+Shift+X");
            return user.settle();
        };
        QVERIFY(cut({"The chorus", "Fixed"}, "preview.wav"));
        QCOMPARE(secondsOf(user.scratch.path("preview.wav")), 30.0);
        QVERIFY(cut({"Every repetition"}, "again.wav"));
        VERIFY_NEAR(secondsOf(user.scratch.path("again-2.wav")),
                    user.workspace.selection.passage()->repetitions.at(1).span.length().count(), 0.001);
        user.workspace.selection.select({10s, 12.5s});
        QVERIFY(cut({"The selection"}, "own.flac"));
        QCOMPARE(secondsOf(user.scratch.path("own.flac")), 2.5);

        const std::string before = contentOf(user.scratch.write("part-1.wav", "mine"));
        user.workspace.lanes.setCurrent(LanePlace{*user.workspace.lanes.referenceLane()});
        answerInTurn(user, {chooseEntries({"Every section"}), typeText(user.scratch.path("part.wav")),
                            clickButton(QMessageBox::No)});
        user.press("Ctrl+Shift+X");
        QVERIFY(user.settle());
        QCOMPARE(contentOf(user.scratch.path("part-1.wav")), before);
    }

    void collectionIsAuditionedAndCutIntoPreviews() {
        fs::copy_file(demo_.audio, scratch_.path("album/second.wav"));
        const NullSink sink;
        Driver user(Sound::On);
        user.drop({scratch_.path("album")});
        QVERIFY(user.settle());
        const CollectionModel& model = user.workspace.collection;
        std::vector<float> theme(NullSink::kSampleRate / 5);
        Recording(demo_.audio, {})
            .read(Samples::at(model.entries().at(0).passage().start + 0.1s, NullSink::kSampleRate), theme);
        std::optional<std::size_t> heard;
        for (const char* key : {"Space", "Down"}) {
            user.press(key);
            const std::size_t from = heard.value_or(0) + 1;
            QVERIFY(eventually(
                [&] { return (heard = findSamples(sink.recorded(), theme, 1e-4F, from)).has_value(); }));
        }
        user.press("Space");
        QVERIFY(!user.workspace.playback.playing());

        const fs::path mine = user.scratch.write("second.preview.wav", "mine");
        answerInTurn(user, {chooseEntries({"WAV"}), typeText(user.scratch.path())});
        user.press("Ctrl+Shift+P");
        QVERIFY(user.settle());
        QCOMPARE(secondsOf(user.scratch.path("demo.preview.wav")), 30.0);
        QCOMPARE(contentOf(mine), "mine");
        VERIFY_CONTAINS(noticesOf(user.workspace), "second.preview.wav");
    }
};

QTEST_MAIN(ExportTest)

#include "export_test.moc"
