// Draws Dear ImGui's demo, its style editor and some widgets with its OpenGL 2 back end. No clock or input moves them.
#include <SDL.h>
#include <SDL_opengl.h>
#include <imgui.h>
#include <imgui_impl_opengl2.h>

#include <cmath>
#include <cstdio>

constexpr int WIDTH = 960, HEIGHT = 640, FRAMES = 10;

static void begin_at(const char *title, ImVec2 corner, ImVec2 size)
{
    ImGui::SetNextWindowPos(corner);
    ImGui::SetNextWindowSize(size);
    ImGui::Begin(title);
}

static void lay_out()
{
    static float color[] = {0.9f, 0.5f, 0.2f, 0.7f};
    const auto wave = [](void *, int index) { return std::sin(static_cast<float>(index) / 5); };

    ImGui::ShowDemoWindow();
    ImGui::SetWindowPos("Dear ImGui Demo", {620, 30});
    ImGui::SetWindowSize("Dear ImGui Demo", {330, 400});

    begin_at("Style", {300, 200}, {400, 420});
    ImGui::ShowStyleEditor();
    ImGui::End();

    begin_at("Widgets", {10, 10}, {340, 600});
    ImGui::ColorPicker4("wheel", color, ImGuiColorEditFlags_PickerHueWheel | ImGuiColorEditFlags_AlphaBar);
    ImGui::PlotLines("lines", wave, nullptr, 60, 0, nullptr, -1, 1, {0, 60});
    ImGui::PlotHistogram("bars", wave, nullptr, 30, 0, nullptr, -1, 1, {0, 60});
    ImGui::ProgressBar(0.6f);
    ImGui::Image(ImGui::GetIO().Fonts->TexID, {300, 90});
    ImGui::End();
}

int main()
{
    SDL_Window *window = SDL_CreateWindow("Dear ImGui", 0, 0, WIDTH, HEIGHT, SDL_WINDOW_OPENGL);
    if (!window || !SDL_GL_CreateContext(window)) return std::fprintf(stderr, "%s\n", SDL_GetError()), 1;
    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    ImGui::GetIO().DisplaySize = {WIDTH, HEIGHT};
    ImGui::GetStyle().WindowRounding = 8;
    ImGui_ImplOpenGL2_Init();

    for (int frame = 0; frame < FRAMES; frame++) {
        ImGui_ImplOpenGL2_NewFrame();
        ImGui::NewFrame();
        lay_out();
        ImGui::Render();
        glClearColor(0.45f, 0.55f, 0.6f, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        ImGui_ImplOpenGL2_RenderDrawData(ImGui::GetDrawData());
        if (GLenum error = glGetError()) return std::fprintf(stderr, "GL error %#x\n", error), 1;
        SDL_GL_SwapWindow(window);
    }
    SDL_Quit();
    return 0;
}
