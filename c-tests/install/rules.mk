HOST_TESTS += install-test subdirectory-test messages-test package-test
PACKAGES += cmake pkgconf

.PHONY: install-test subdirectory-test messages-test package-test

# The CMake package is moved before use, since it must not depend on where it was installed.
install-test: HERE = $(abspath $(BUILD)/install-test)
install-test: $(LIB)
	rm -rf $(HERE)
	$(MAKE) install PREFIX=$(HERE)/prefix
	flags=$$(PKG_CONFIG_LIBDIR=$(HERE)/prefix/lib/pkgconfig pkg-config --cflags --libs 'flintgl = $(VERSION)') && \
	    $(CC) $(CFLAGS) -o $(HERE)/user c-tests/install/user.c $$flags
	$(HERE)/user
	mv $(HERE)/prefix $(HERE)/moved
	cmake -S c-tests/install -B $(HERE)/cmake -DCMAKE_PREFIX_PATH=$(HERE)/moved
	cmake --build $(HERE)/cmake
	$(HERE)/cmake/user

subdirectory-test: HERE = $(abspath $(BUILD)/subdirectory-test)
subdirectory-test: export CARGO_TARGET_DIR := $(CARGO_FOLDER)
subdirectory-test: $(LIB)
	rm -rf $(HERE)
	cmake -S c-tests/install -B $(HERE) -DSUBDIRECTORY=$(CURDIR)
	cmake --build $(HERE)
	$(HERE)/user

messages-test:
	c-tests/install/check-messages $(BUILD)/messages-test

# A setting of its own keeps what is built from the packaged copy apart from the real one's, and shares the rest.
package-test:
	$(CARGO) package --locked --allow-dirty --target-dir $(CARGO_FOLDER) \
	    --config profile.dev.package.flintgl.codegen-units=17 --config profile.dev.package.flintgl.debug=false
