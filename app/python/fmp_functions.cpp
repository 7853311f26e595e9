#include "app/python/arrays.h"
#include "app/python/supervision.h"
#include "engine/core/parallel.h"
#include "engine/fitness/scape_store.h"
#include "engine/options/stage_options.h"
#include "engine/refrain/call.h"

namespace py = pybind11;

namespace refrain::python {
namespace {

/// In the order of libfmp's plots.
constexpr std::array kPlotted = {Measure::Fitness, Measure::Score, Measure::NormalizedScore,
                                 Measure::Coverage, Measure::NormalizedCoverage};

Grid<double> gridIn(const Array<double>& array) {
    return Grid<double>::fromRows({array.data(), array.data() + array.size()},
                                  static_cast<int>(array.shape(1)));
}

/// Writes the triangle of each of kPlotted to `plots`, one square after another.
void fillPlots(const Ssm& matrix, double* plots, const library::Call& call) {
    const ScapePlot empty = library::pipelineOf(matrix, call.arguments).scape({}, call.task);
    const Frame frames = empty.frames();
    checkSizeOfScape(frames, "ssm", call.warn);
    const ScapePlot plot = empty.withExact(ScapeRegion::whole(frames), call.task);
    const ScapeStore& store = plot.store();
    parallelFor(frames, [&](Frame row) {
        call.task.check();
        for (Segment segment{0, row}; segment.last < frames; ++segment.first, ++segment.last) {
            const FamilySums sums = store.find(0, Tile::holding(segment), store.size())->of(segment);
            const Fitness fitness = fitnessOf(sums, segment.length(), frames);
            for (std::size_t index = 0; index < kPlotted.size(); ++index) {
                plots[(index * frames + row) * frames + segment.first] = valueOf(kPlotted[index], fitness);
            }
        }
    });
}

}  // namespace

void addFmpFunctions(py::module_& module) {
    module.def("accumulate", [](const Array<double>& columns) {
        const Grid<double> sums = accumulatedScores(gridIn(columns));
        return Array<double>({sums.rows(), sums.columns()}, sums.cells().data());
    });
    module.def("backtrace", [](const Array<double>& accumulated) {
        py::list paths;
        for (const Path& path : tracedPaths(gridIn(accumulated))) {
            paths.append(arrayOfPath(path.cells));
        }
        return paths;
    });
    module.def("all_scapes", [](const Array<float>& matrix, const py::object& listener) {
        Array<double> plots(py::module_::import("numpy").attr("zeros")(
            py::make_tuple(kPlotted.size(), matrix.shape(0), matrix.shape(0))));
        const Ssm lent{valuesIn(matrix)};
        double* cells = plots.mutable_data();
        supervise(listener, [&](const Options& options) {
            library::run(library::Function::Scape, options,
                         [&](const library::Call& call) { fillPlots(lent, cells, call); });
        });
        return plots;
    });
}

}  // namespace refrain::python
