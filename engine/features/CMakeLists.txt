pkg_check_modules(FFTW REQUIRED IMPORTED_TARGET fftw3f)
find_package(Eigen3 REQUIRED NO_MODULE)

refrain_add_layer(USES engine/audio engine/text VECTORISE)
target_link_libraries(engine_features PRIVATE PkgConfig::FFTW Eigen3::Eigen)
