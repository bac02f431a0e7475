HOST_TESTS += registry-test header-tests
PACKAGES += python3 khronos-api g++ libgl-dev libglu1-mesa-dev libosmesa6-dev
PACKAGES += gcc-mingw-w64-i686-win32 gcc-mingw-w64-x86-64-win32

.PHONY: registry-test header-tests

registry-test: $(LIB) $(OSMESA)
	c-tests/headers/check-registry $^

# Without -Wsystem-headers a clash with another header is silent. mingw's own headers cannot bear it, nor can
# the hosted stdint.h of GCC.
header-tests: STRICT = -Iinclude -Wall -Wextra -pedantic -Werror
header-tests: $(LIB)
	for language in "$(CC) -std=c89" "$(CC) -std=c11" "$(CXX) -xc++ -std=c++98" "$(CXX) -xc++ -std=c++20"; do \
	    $$language $(STRICT) -shared -fPIC -Wl,-z,defs -o $(BUILD)/alone.so c-tests/headers/alone.c \
	        -xnone $(LIB) $(LDLIBS) && \
	    $$language $(STRICT) -Wsystem-headers -ffreestanding -fsyntax-only c-tests/headers/beside_mesa.c || exit; done
	for machine in i686 x86_64; do for first in -DWINDOWS_FIRST -DGL_FIRST; do \
	    $$machine-w64-mingw32-gcc $(STRICT) $$first -o $(BUILD)/beside_windows.exe \
	        c-tests/headers/beside_windows.c -lopengl32 -lglu32 || exit; done; done
