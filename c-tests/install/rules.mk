TEST_ALL += install-test
PACKAGES += cmake pkgconf

.PHONY: install-test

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
