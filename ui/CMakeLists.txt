find_package(Qt6 REQUIRED COMPONENTS Gui Widgets PrintSupport)

# From the bottom up: a layer may use only those before it.
foreach(layer model views panels window)
    add_subdirectory(${layer})
    set_target_properties(ui_${layer} PROPERTIES AUTOMOC ON)
endforeach()
