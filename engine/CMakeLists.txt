# From the bottom up: a layer may use only those before it.
foreach(layer core text audio features similarity fitness stages annotations demo evaluation methods pieces analysis
              options refrain)
    add_subdirectory(${layer})
endforeach()
if(SKBUILD)  # pip builds the Python module, which needs no more.
    return()
endif()
foreach(layer project batch cache)
    add_subdirectory(${layer})
endforeach()
if(REFRAIN_WINDOW)
    add_subdirectory(playback)
endif()
