refrain_add_tests(LINK engine_refrain NEEDS refrain-cli)
