#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include "app/python/arrays.h"
#include "app/python/supervision.h"
#include "engine/core/version.h"
#include "engine/evaluation/scores.h"
#include "engine/refrain/call.h"

namespace py = pybind11;

PYBIND11_MAKE_OPAQUE(refrain::Compared)

// refrain._core, which refrain/_core.pyi describes. The package around it checks and converts the arguments.
namespace refrain::python {
namespace {

using Flags = std::map<std::string, std::string>;
using PlainSection = std::tuple<double, double, std::string, std::string>;
using PlainLayer = std::pair<std::string, std::vector<PlainSection>>;
using PlainLayers = std::pair<std::vector<PlainLayer>, std::vector<std::vector<std::size_t>>>;

template <class Work>
auto supervised(const Flags& flags, const py::object& listener, const Work& work) {
    decltype(work(Options())) result;
    supervise(listener, [&](Options options) {
        options.flags.insert(flags.begin(), flags.end());
        result = work(options);
    });
    return result;
}

/// A Source, and the array that it borrows from.
struct HeldSource {
    Source source;
    py::object array;
};

void addSources(py::module_& module) {
    const py::class_<HeldSource> opaque(module, "Source");
    module.def("file", [](const std::filesystem::path& file) { return HeldSource{file}; });
    module.def("matrix_file", [](const std::filesystem::path& file, double rate) {
        return HeldSource{SsmFile{file, rate}};
    });
    module.def("audio", [](const Array<float>& samples, int rate) {
        return HeldSource{Audio{valuesIn(samples), rate, static_cast<int>(samples.shape(1))}, samples};
    });
    module.def("chroma", [](const Array<float>& values, double rate) {
        return HeldSource{Chroma{valuesIn(values), rate}, values};
    });
    module.def("matrix", [](const Array<float>& values, double rate) {
        return HeldSource{Ssm{valuesIn(values), rate}, values};
    });
}

void addAnalysis(py::module_& module) {
    module.def("analyze", [](const HeldSource& held, const Flags& flags, const py::object& listener) {
        return toJson(supervised(flags, listener,
                                 [&](const Options& options) { return analyze(held.source, options); }));
    });
    module.def("check_report", [](std::string json) { static_cast<void>(Report(std::move(json))); });
    for (const auto& [name, stage] : {std::pair("features", &features), {"ssm", &ssm}, {"scape", &scape}}) {
        module.def(
            name, [compute = stage](const HeldSource& held, const Flags& flags, const py::object& listener) {
                Matrix matrix = supervised(
                    flags, listener, [&](const Options& options) { return compute(held.source, options); });
                return arrayOf(std::move(matrix.values), matrix.rows, matrix.columns);
            });
    }
    module.def("path_family", [](const Array<float>& matrix, int first, int last, const Flags& flags,
                                 const py::object& listener) {
        const Ssm lent{valuesIn(matrix)};
        const OptimalFamily family = supervised(
            flags, listener, [&](const Options& options) { return pathFamily(lent, first, last, options); });
        py::list paths;
        for (const auto& path : family.paths) {
            paths.append(arrayOfPath(path));
        }
        return py::make_tuple(paths, family.fitness, family.score, family.normalizedScore, family.coverage,
                              family.normalizedCoverage);
    });
}

void addAnnotations(py::module_& module) {
    const py::class_<Compared> opaque(module, "Compared");
    module.def("compared_file", [](const std::filesystem::path& file) { return Compared(file); });
    module.def("compared_report", [](std::string json) { return Compared(Report(std::move(json))); });
    module.def("compared_layers", [](const PlainLayers& plain) {
        Layers layers{.hierarchies = plain.second};
        for (const auto& [name, sections] : plain.first) {
            layers.layers.push_back({name});
            for (const auto& [start, end, label, role] : sections) {
                layers.layers.back().sections.push_back({start, end, label, role});
            }
        }
        return Compared(std::move(layers));
    });
    module.def("read_annotation",
               [](const std::filesystem::path& file, const Flags& flags, const py::object& listener) {
                   const Layers read = supervised(flags, listener, [&](const Options& options) {
                       return readAnnotation(file, options);
                   });
                   py::list layers;
                   for (const auto& [name, sections] : read.layers) {
                       py::list rows;
                       for (const auto& [start, end, label, role] : sections) {
                           rows.append(py::make_tuple(start, end, lenientText(label), lenientText(role)));
                       }
                       layers.append(py::make_tuple(lenientText(name), rows));
                   }
                   return py::make_tuple(layers, read.hierarchies);
               });
    module.def("compare", [](const Compared& reference, const Compared& estimate, const Flags& flags,
                             const py::object& listener) {
        return supervised(flags, listener,
                          [&](const Options& options) { return compare(reference, estimate, options); });
    });
}

void addTables(py::module_& module) {
    module.attr("VERSION") = version();
    module.attr("MOST_CHANNELS") = kMostChannels;
    module.attr("DEFAULT_LABELS") = nameOf(kDefaultLabelMatch);
    module.attr("SCORES") = std::vector(scoreNames().begin(), scoreNames().end());
    py::dict tables;
    // In the order of library::Function.
    for (const char* function :
         {"analyze", "features", "ssm", "scape", "path_family", "read_annotation", "compare"}) {
        py::list rows;
        for (const Option& option : library::optionsOf(static_cast<library::Function>(tables.size()))) {
            rows.append(py::make_tuple(option.name, option.value, option.help));
        }
        tables[function] = rows;
    }
    module.attr("OPTIONS") = tables;
}

void translate(std::exception_ptr thrown) {
    try {
        std::rethrow_exception(std::move(thrown));
    } catch (const Exception& error) {
        const py::object raised =
            py::module_::import("refrain._calls").attr("error")(lenientText(error.what()));
        PyErr_SetObject(py::type::handle_of(raised).ptr(), raised.ptr());
    }
}

}  // namespace
}  // namespace refrain::python

PYBIND11_MODULE(_core, module) {
    using namespace refrain::python;
    py::register_local_exception_translator(translate);
    addTables(module);
    addSources(module);
    addAnalysis(module);
    addAnnotations(module);
    addFmpFunctions(module);
}
