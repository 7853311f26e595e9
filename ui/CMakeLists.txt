find_package(Qt6 REQUIRED COMPONENTS Gui Widgets PrintSupport Svg)

# From the bottom up: a layer may use only those before it.
# Qt's headers are most of the compiler's work, so files are compiled in batches. The names in unnamed
# namespaces must therefore be unique within a layer.
foreach(layer model views panels window)
    add_subdirectory(${layer})
    set_target_properties(ui_${layer} PROPERTIES AUTOMOC ON UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 12)
endforeach()
set_source_files_properties(views/plot.cpp TARGET_DIRECTORY ui_views PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
