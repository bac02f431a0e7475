# OpenArena is left out of test-all: it takes 400 MB, and its demo takes minutes.
HOST_TESTS += programs-test
PACKAGES += python3 mesa-utils libosmesa6 g++ pkgconf libsdl2-dev libimgui-dev libstb-dev

.PHONY: programs-test openarena-test

# These two know nothing of FlintGL: they are built on the system's headers and libGL.
$(BUILD)/sdl-renderer: c-tests/programs/sdl_renderer.c
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -o $@ $< $$(pkg-config --cflags --libs sdl2)

IMGUI_BACK_ENDS := /usr/share/doc/libimgui-dev/examples/backends
$(BUILD)/imgui-windows: c-tests/programs/imgui_windows.cpp
	@mkdir -p $(@D)
	$(CXX) $(CFLAGS) -O0 -o $@ $< $(IMGUI_BACK_ENDS)/imgui_impl_opengl2.cpp -I/usr/include/imgui/backends \
	    $$(pkg-config --cflags --libs imgui sdl2 stb) -lGL

programs-test: $(OSMESA) $(BUILD)/sdl-renderer $(BUILD)/imgui-windows
	c-tests/programs/run $(OSMESA)

$(BUILD)/unseeded.so: c-tests/programs/unseeded.c
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -shared -fPIC -o $@ $<

openarena-test: $(OSMESA) $(BUILD)/unseeded.so
	c-tests/install-packages openarena
	c-tests/programs/openarena $<
