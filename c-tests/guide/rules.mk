# firmware-tests runs these. CMake is given the Cargo folder of the other builds, to spare building twice.
PACKAGES += cmake git

GUIDE = CARGO_TARGET_DIR=$(CARGO_FOLDER) c-tests/guide/run

.PHONY: guide-test fetch-content-test

guide-test: $(call board-archive,m4f)
	$(GUIDE) make build/guide/make $(call emulate,m4f)
	$(GUIDE) subdirectory build/guide/subdirectory $(call emulate,m4f)
	$(GUIDE) chips build/guide/chips

fetch-content-test:
	$(GUIDE) fetch-content build/guide/fetch-content
