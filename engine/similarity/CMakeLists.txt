find_package(Eigen3 REQUIRED NO_MODULE)
pkg_check_modules(HIGHWAY REQUIRED IMPORTED_TARGET libhwy)

refrain_add_layer(USES engine/features VECTORISE ALONE diagonal_sums.cpp matrix_product.cpp)
target_link_libraries(engine_similarity PRIVATE Eigen3::Eigen PkgConfig::HIGHWAY)
