#include "engine/annotations/writing.h"

#include <QTest>
#include <locale>

#include "engine/annotations/levels.h"
#include "engine/annotations/reading.h"
#include "tests/support/fixtures.h"

using namespace refrain;

namespace {

Layer layerOf(std::string name, const std::vector<std::string>& labels, Seconds gap = {}) {
    Layer layer{std::move(name), {}};
    Seconds start{0.5};
    for (const std::string& label : labels) {
        layer.sections.push_back({{start, start + Seconds(1000.25)}, label});
        start += Seconds(1000.25) + gap;
    }
    return layer;
}

struct GermanNumbers : std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
    char do_thousands_sep() const override { return '.'; }
    std::string do_grouping() const override { return "\3"; }
};

}  // namespace

class WritingTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { std::locale::global(std::locale(std::locale::classic(), new GermanNumbers)); }

    void everyFormatReadsBackTheSame() {
        const std::vector<Layer> cases = {
            layerOf("hard", {"A", "", "<b>&amp;</b>", "a,b;c", "\"Hey\"", "say \"hi\"", "=1+1", "'=x", "-",
                             "#1", "Couplé 副歌 🎸", "\\", "End", "3,5", "12:30", "it's"}),
            layerOf("numbers", {"1", "2", "1"}),
            layerOf("leading numbers", {"12 bars", "8 bars"}),
            layerOf("lists", {"1,2,3,4", "1;2;3;4", "5,6,7,8"}),
            layerOf("header words", {"start", "end", "label"}),
            layerOf("no labels", {"", ""}),
            layerOf("gaps", {"A", "A", "A"}, Seconds(0.5)),
            layerOf("one", {"A"}),
        };
        const test::Scratch folder;
        for (const AnnotationWriter& writer : annotationWriters()) {
            for (const Layer& layer : writer.capacity == Capacity::Starts ? std::vector<Layer>() : cases) {
                writeAnnotation(folder.path("out"), writer, {&layer, 1});
                const Annotation back = readAnnotation(folder.path("out"));
                QVERIFY2(back.layers.size() == 1 && back.layers[0].sections == layer.sections &&
                             back.warnings.empty(),
                         test::contentOf(folder.path("out")).c_str());
            }
        }
    }

    void listsOfStartsReadBackAsFinelyAsTheyCount() {
        const std::vector<Layer> layers = {layerOf("x", {"A - 1", "1999", "Couplé 副歌", "[a] b: c"})};
        const AnnotationOptions known{.duration = endOf(layers[0].sections)};
        for (const auto& [name, step] :
             {std::pair("cue", 1.0 / 150), {"chapters", 0.0005}, {"youtube", 1.0}}) {
            const AnnotationWriter& writer = annotationWriterNamed(name);
            const Annotation back = parseAnnotation(writer.write(layers, {}), "out", known);
            QCOMPARE(back.layers.at(0).sections.size(), 4U);
            for (std::size_t index = 0; const Section& section : back.layers[0].sections) {
                QCOMPARE(section.label, layers[0].sections[index].label);
                VERIFY_NEAR(section.span.start.count(), layers[0].sections[index++].span.start.count(),
                            step + 1e-9);
            }
            QVERIFY(writer.warnings(layers, {}).empty());
            VERIFY_CONTAINS(writer.warnings(std::array{layerOf("x", {"A", "B"}, Seconds(1))}, {}).at(0),
                            "only starts");
        }
    }

    void levelsKeepTheirOrder() {
        const std::vector<Layer> layers = {
            layerOf("coarse", {"A"}),
            {"fine", {{{Seconds(0.5), Seconds(9)}, "a"}, {{Seconds(9), Seconds(1000.75)}, "b"}}}};
        const std::string jams = annotationWriterNamed("multi_segment").write(layers, {});
        VERIFY_CONTAINS(jams, "\"label\": \"b\",\n            \"level\": 1");
        QVERIFY(parseAnnotation(jams, "out").layers == layers);
        const std::string tilia = annotationWriterNamed("tilia").write(layers, {});
        QCOMPARE(tilia, "start,end,level,label\n0.500,9.000,1,a\n9.000,1000.750,1,b\n0.500,1000.750,2,A\n");
        QVERIFY(levelsOf(parseAnnotation(tilia, "out"), 0) ==
                (Levels{layers[0].sections, layers[1].sections}));
    }

    void overlappingSectionsGetTiersOfTheirOwn() {
        const std::vector<Layer> layers = {{"x",
                                            {{{Seconds(0), Seconds(9)}, "A"},
                                             {{Seconds(4), Seconds(12)}, "solo"},
                                             {{Seconds(9), Seconds(20)}, "B"}}}};
        const Annotation back = parseAnnotation(annotationWriterNamed("textgrid").write(layers, {}), "out");
        const std::vector<Section>& all = layers[0].sections;
        QVERIFY(back.layers == (std::vector<Layer>{{"x", {all[0], all[2]}}, {"x (2)", {all[1]}}}));
    }

    void layersAndRolesSurviveWhereTheFormatHoldsThem() {
        std::vector<Layer> layers = {layerOf("coarse, \"1\"", {"A", "two\nlines"}),
                                     layerOf("=fine", {"a", "b", "a"})};
        layers[0].sections[0].role = "chorus";
        for (const char* name : {"csv", "jams", "svl"}) {
            const std::string bytes = annotationWriterNamed(name).write(layers, {});
            QVERIFY2(parseAnnotation(bytes, "out").layers == layers, bytes.c_str());
        }
    }

    void commentsSurviveInCsvAndOtherFormatsWarn() {
        std::vector<Layer> layers = {layerOf("x", {"A", "", "B"}), layerOf("y", {"a"})};
        layers[0].sections[0].comment = "=late, \"rubato\"";
        layers[0].sections[1].comment = "not yet named";
        const AnnotationWriter& csv = annotationWriterNamed("csv");
        const std::string bytes = csv.write(layers, {});
        QVERIFY2(parseAnnotation(bytes, "out").layers == layers, bytes.c_str());
        const Annotation reordered = parseAnnotation("Comments,label,start,end\nlate,A,0,9\n", "a.csv");
        QVERIFY(reordered.layers.at(0).sections.at(0) ==
                (Section{{Seconds(0), Seconds(9)}, "A", "", "late"}));
        QCOMPARE(csv.warnings(layers, {}).size(), 0U);
        QCOMPARE(std::ranges::count(annotationWriterNamed("jams").warnings(layers, {}),
                                    "This format holds no comments. A CSV table or a project does."),
                 1);
    }

    void labelsStayText() {
        const std::vector<Layer> layers = {layerOf("x", {"=cmd()", "<b>\x01\xFF", "a\tb"})};
        const auto written = [&](const char* name) { return annotationWriterNamed(name).write(layers, {}); };
        VERIFY_CONTAINS(written("csv"), ",'=cmd()\n");
        VERIFY_CONTAINS(written("reaper"), "R1,'=cmd(),");
        VERIFY_CONTAINS(written("svl"), "label=\"&lt;b>\ufffd\"");
        VERIFY_CONTAINS(written("jams"), "\"<b>\ufffd\"");
        VERIFY_CONTAINS(written("lab"), "2001.000\t3001.250\ta b\n");
    }

    void svlCountsSamplesOfTheRecording() {
        const std::vector<Layer> layers = {layerOf("x", {"A"})};
        VERIFY_CONTAINS(annotationWriterNamed("svl").write(layers, {Seconds(0), 48000}),
                        "<point frame=\"24000\"");
    }

    void findsWriters() {
        QCOMPARE(annotationWriterFor("a.CSV")->name, "csv");
        QVERIFY(annotationWriterFor("a.doc") == nullptr);
        VERIFY_CONTAINS(test::messageOf<UsageError>([] { return annotationWriterNamed("doc"); }),
                        "lab, audacity");
    }
};

QTEST_APPLESS_MAIN(WritingTest)
#include "writing_test.moc"
