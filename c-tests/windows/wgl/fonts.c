/* wglUseFontBitmaps and wglUseFontOutlines. GDI's own text is the reference. */
#include "views.h"

enum { WIDTH = 320, HEIGHT = 160, LEFT = 20, BASELINE = 40, BASE = 1000, EM = 100 };
enum { CYRILLIC_ZHE = 0x416, UNASSIGNED = 0x378 };

typedef struct {
    DWORD at[HEIGHT][WIDTH];
} Picture;

static View open_with_font(const char *face, int height, bool italic) {
    View view = open_sized_view(request(DOUBLE_BUFFER), WIDTH, HEIGHT);
    SelectObject(view.dc, CreateFontA(height, 0, 0, 0, FW_NORMAL, italic, 0, 0, ANSI_CHARSET, 0, 0,
                                      NONANTIALIASED_QUALITY, 0, face));
    char selected[LF_FACESIZE] = "";
    GetTextFaceA(view.dc, sizeof selected, selected);
    CHECK(!strcmp(selected, face));
    clear_to(BLACK);
    return view;
}

static void photograph(HDC window, Picture *picture) {
    HDC dc = CreateCompatibleDC(window);
    HBITMAP bitmap = CreateCompatibleBitmap(window, WIDTH, HEIGHT);
    SelectObject(dc, bitmap);
    BitBlt(dc, 0, 0, WIDTH, HEIGHT, window, 0, 0, SRCCOPY);
    DeleteDC(dc);
    CHECK_EQ(GetBitmapBits(bitmap, sizeof *picture, picture), sizeof *picture);
    DeleteObject(bitmap);
}

/* Shows what GL has drawn, and returns the pixels that differ from GDI's `text`, as a share of that text's. */
static double difference_from_gdi(View view, const WCHAR *text) {
    static Picture ours, theirs;
    SwapBuffers(view.dc);
    photograph(view.dc, &ours);
    PatBlt(view.dc, 0, 0, WIDTH, HEIGHT, BLACKNESS);
    SetTextAlign(view.dc, TA_BASELINE);
    SetBkMode(view.dc, TRANSPARENT);
    SetTextColor(view.dc, WHITE);
    TextOutW(view.dc, LEFT, HEIGHT - BASELINE, text, lstrlenW(text));
    photograph(view.dc, &theirs);
    int ink = 0, different = 0;
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++) {
            ink += theirs.at[y][x] & 1;
            different += (ours.at[y][x] ^ theirs.at[y][x]) & 1;
        }
    return CHECK(ink > 20) ? (double)different / ink : 1;
}

static void call_lists(const WCHAR *text) {
    glListBase(BASE);
    glCallLists(lstrlenW(text), GL_UNSIGNED_SHORT, text);
}

static void check_bitmap_text(View view, const WCHAR *text) {
    glRasterPos2f(LEFT + .25f, BASELINE + .25f);
    call_lists(text);
    CHECK_NEAR(difference_from_gdi(view, text), 0, 0);
}

TEST(font_bitmaps_are_gdis_text) {
    View view = open_with_font("DejaVu Sans", -40, false);
    CHECK(wglUseFontBitmapsA(view.dc, 0, 256, BASE));
    CHECK(glIsList(BASE) && glIsList(BASE + 255) && !glIsList(BASE + 256));
    CHECK(wglUseFontBitmapsW(view.dc, CYRILLIC_ZHE, 1, BASE + CYRILLIC_ZHE));
    check_bitmap_text(view, L"jW g_\xE9\x416!");

    /* In the ANSI code page, 0x80 is the euro sign. */
    clear_to(BLACK);
    glRasterPos2f(LEFT + .25f, BASELINE + .25f);
    glCallList(BASE + 0x80);
    CHECK_NEAR(difference_from_gdi(view, L"\x20AC"), 0, 0);
}

TEST(a_raster_font_has_bitmaps_and_no_outlines) {
    View view = open_with_font("System", 16, false);
    SelectObject(view.dc, GetStockObject(SYSTEM_FONT));
    CHECK_EQ(GetOutlineTextMetricsA(view.dc, 0, NULL), 0);
    CHECK_FAILS(wglUseFontOutlinesA(view.dc, 0, 256, BASE, 0, 0, WGL_FONT_LINES, NULL), ERROR_INVALID_PARAMETER);
    CHECK(!glIsList(BASE + 'A'));
    CHECK(wglUseFontBitmapsA(view.dc, 0, 128, BASE) && wglUseFontBitmapsW(view.dc, 128, 128, BASE + 128));
    check_bitmap_text(view, L"Hello, jolly W\xF6rld");
}

TEST(font_bitmaps_neither_heed_nor_change_the_pixel_store) {
    static const GLenum SETTINGS[] = {GL_UNPACK_ALIGNMENT, GL_UNPACK_LSB_FIRST, GL_UNPACK_ROW_LENGTH,
                                      GL_UNPACK_SKIP_PIXELS, GL_UNPACK_SKIP_ROWS};
    View view = open_with_font("DejaVu Serif", -17, true);
    for (int i = 0; i < COUNT(SETTINGS); i++) glPixelStorei(SETTINGS[i], 1);
    CHECK(wglUseFontBitmapsW(view.dc, 32, 96, BASE + 32));
    for (int i = 0; i < COUNT(SETTINGS); i++) CHECK_EQ(integer(SETTINGS[i]), 1);
    check_bitmap_text(view, L"Slanted fjord");
}

TEST(an_undefined_character_has_an_empty_list) {
    View view = open_with_font("DejaVu Sans", -20, false);
    CHECK(wglUseFontBitmapsW(view.dc, 0, UNASSIGNED + 1, BASE) && glIsList(BASE + UNASSIGNED));
    glRasterPos2f(LEFT + .25f, BASELINE + .25f);
    call_lists((WCHAR[]){'A', UNASSIGNED, 'B', 0});
    CHECK_NEAR(difference_from_gdi(view, L"AB"), 0, 0);
}

TEST(bad_requests_for_fonts_define_nothing) {
    View view = open_with_font("DejaVu Sans", -20, false);
    CHECK_FAILS(wglUseFontBitmapsA(NULL, 'A', 1, BASE), ERROR_INVALID_HANDLE);
    CHECK_FAILS(wglUseFontBitmapsW(view.dc, 0, ~0u, BASE), ERROR_INVALID_PARAMETER);
    CHECK_FAILS(wglUseFontBitmapsW(view.dc, 'A', 2, ~0u), ERROR_INVALID_PARAMETER);
    CHECK_FAILS(wglUseFontOutlinesA(view.dc, 'A', 1, BASE, -1, 0, WGL_FONT_LINES, NULL), ERROR_INVALID_PARAMETER);
    CHECK_FAILS(wglUseFontOutlinesA(view.dc, 'A', 1, BASE, 0, NAN, WGL_FONT_LINES, NULL), ERROR_INVALID_PARAMETER);
    CHECK_FAILS(wglUseFontOutlinesW(view.dc, 'A', 1, BASE, 0, 0, 2, NULL), ERROR_INVALID_PARAMETER);
    CHECK(wglUseFontBitmapsA(view.dc, 'A', 0, BASE));
    glNewList(1, GL_COMPILE);
    CHECK_FAILS(wglUseFontBitmapsA(view.dc, 'A', 1, BASE), ERROR_INVALID_OPERATION);
    glEndList();
    CHECK(!glIsList(BASE) && !glIsList(~0u));

    CHECK(wglUseFontBitmapsA(view.dc, 0, 128, 0) && glIsList('A'));
    CHECK_EQ(glGetError(), GL_NO_ERROR);
    wglMakeCurrent(NULL, NULL);
    CHECK_FAILS(wglUseFontBitmapsA(view.dc, 'A', 1, BASE), ERROR_INVALID_HANDLE);
}

TEST(font_polygons_are_gdis_text) {
    static const WCHAR *const TEXTS[] = {L"B", L"g", L"@", L"\x416", L"\xC7", L"% 8"};
    View view = open_with_font("DejaVu Sans", -EM, false);
    CHECK(wglUseFontOutlinesA(view.dc, 0, 256, BASE, 0, 0, WGL_FONT_POLYGONS, NULL));
    CHECK(wglUseFontOutlinesW(view.dc, CYRILLIC_ZHE, 1, BASE + CYRILLIC_ZHE, 0, 0, WGL_FONT_POLYGONS, NULL));
    glEnable(GL_CULL_FACE);
    for (int i = 0; i < COUNT(TEXTS); i++) {
        clear_to(BLACK);
        glFrontFace(GL_CW);
        glLoadIdentity();
        glTranslatef(LEFT, BASELINE, 0);
        glScalef(EM, EM, EM);
        call_lists(TEXTS[i]);
        /* GDI fits its text to the pixels, which moves edges by up to half of one. */
        CHECK_NEAR(difference_from_gdi(view, TEXTS[i]), 0, .15);
    }
}

typedef struct {
    int lines, polygons;
    double low[3], high[3], volume, advance;
} Shape;

static void measure_polygon(Shape *shape, float (*corners)[3], int count) {
    for (int i = 2; i < count; i++) {
        const float *a = corners[0], *b = corners[i - 1], *c = corners[i];
        for (int k = 0; k < 3; k++)
            shape->volume += a[k] * (b[(k + 1) % 3] * c[(k + 2) % 3] - b[(k + 2) % 3] * c[(k + 1) % 3]) / 6;
    }
}

/* What a glyph's list draws, in ems. The volume is right only if its polygons close up and all face outwards. */
static Shape shape_of(GLuint list) {
    static float words[1 << 18];
    Shape shape = {.low = {9, 9, 9}, .high = {-9, -9, -9}};
    glViewport(0, 0, 1024, 1024);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(-2, 2, -2, 2, 2, -2);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glFeedbackBuffer(COUNT(words), GL_3D, words);
    glRenderMode(GL_FEEDBACK);
    glCallList(list);
    for (float *word = words, *end = words + glRenderMode(GL_RENDER); word < end;) {
        bool is_polygon = *word++ == GL_POLYGON_TOKEN;
        int count = is_polygon ? (int)*word++ : 2;
        for (int i = 0; i < 3 * count; i++) {
            word[i] = word[i] * (i % 3 == 2 ? 4 : 4.f / 1024) - 2;
            shape.low[i % 3] = fmin(shape.low[i % 3], word[i]);
            shape.high[i % 3] = fmax(shape.high[i % 3], word[i]);
        }
        if (is_polygon) measure_polygon(&shape, (float(*)[3])word, count);
        ++*(is_polygon ? &shape.polygons : &shape.lines);
        word += 3 * count;
    }
    float matrix[16];
    glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
    shape.advance = matrix[12];
    return shape;
}

static Shape outline(HDC dc, char character, float deviation, float extrusion, int format) {
    CHECK(wglUseFontOutlinesA(dc, character, 1, BASE, deviation, extrusion, format, NULL));
    return shape_of(BASE);
}

TEST(font_metrics_describe_the_outlines_at_any_selected_size) {
    View view = open_with_font("DejaVu Sans", -9, false);
    GLYPHMETRICSFLOAT metrics[96] = {[95].gmfCellIncX = 7};
    CHECK(wglUseFontOutlinesW(view.dc, ' ', 95, BASE, 0, 0, WGL_FONT_LINES, metrics));
    CHECK_NEAR(metrics[95].gmfCellIncX, 7, 0);
    CHECK_NEAR(metrics['H' - ' '].gmfCellIncX, 1540. / 2048, 1e-6); /* From the font's file. */
    CHECK_NEAR(shape_of(BASE).advance, 651. / 2048, 1e-6);
    for (const char *character = "HjgO@_'&Q,"; *character; character++) {
        int i = *character - ' ';
        Shape shape = shape_of(BASE + i);
        CHECK(shape.lines > 0 && shape.polygons == 0);
        CHECK_NEAR(shape.advance, metrics[i].gmfCellIncX, 1e-6);
        CHECK_NEAR(shape.low[0], metrics[i].gmfptGlyphOrigin.x, .002);
        CHECK_NEAR(shape.high[1], metrics[i].gmfptGlyphOrigin.y, .002);
        CHECK_NEAR(shape.high[0] - shape.low[0], metrics[i].gmfBlackBoxX, .002);
        CHECK_NEAR(shape.high[1] - shape.low[1], metrics[i].gmfBlackBoxY, .002);
    }
}

TEST(deviation_sets_how_finely_curves_are_followed) {
    HDC dc = open_with_font("DejaVu Sans", -20, false).dc;
    CHECK_EQ(outline(dc, 'H', 0, 0, WGL_FONT_LINES).lines, 12);
    CHECK(outline(dc, 'O', 0, 0, WGL_FONT_LINES).lines > 2 * outline(dc, 'O', .02f, 0, WGL_FONT_LINES).lines);
    CHECK(outline(dc, 'O', 1e-30f, 0, WGL_FONT_LINES).lines < 2000);
    CHECK(outline(dc, 'O', 1e30f, 0, WGL_FONT_POLYGONS).polygons > 0);
}

TEST(extruded_glyphs_are_closed_solids_behind_the_face) {
    HDC dc = open_with_font("DejaVu Sans", -20, false).dc;
    Shape wires = outline(dc, 'H', 0, .25f, WGL_FONT_LINES), bar = outline(dc, 'I', 0, .25f, WGL_FONT_POLYGONS);
    CHECK_EQ(wires.lines, 3 * 12);
    CHECK_NEAR(wires.low[2], -.25, 1e-4);
    CHECK_NEAR(bar.low[2], -.25, 1e-4);
    CHECK_NEAR(bar.high[2], 0, 1e-4);
    CHECK_NEAR(bar.volume, (bar.high[0] - bar.low[0]) * (bar.high[1] - bar.low[1]) * .25, 1e-5);
    CHECK_NEAR(outline(dc, 'I', 0, 0, WGL_FONT_POLYGONS).low[2], 0, 1e-4);

    /* A closed solid's volume does not depend on where the origin is. */
    for (char character = '!'; character <= '~'; character++) {
        double volume = outline(dc, character, 0, .5f, WGL_FONT_POLYGONS).volume;
        glNewList(1, GL_COMPILE);
        glTranslatef(-1, .5f, 1);
        glCallList(BASE);
        glEndList();
        CHECK(volume > 0);
        CHECK_NEAR(shape_of(1).volume, volume, 1e-4);
    }
}

TEST(each_side_of_an_extruded_glyph_is_lit_from_outside) {
    static const float TURNS[][4] = {{0, 0, 1, 0}, {90, 0, 1, 0}, {180, 0, 1, 0}, {270, 0, 1, 0}, {90, 1, 0, 0}};
    View view = open_with_font("DejaVu Sans", -20, false);
    GLYPHMETRICSFLOAT box;
    CHECK(wglUseFontOutlinesA(view.dc, 'I', 1, BASE, 0, .2f, WGL_FONT_POLYGONS, &box));
    GLenum switches[] = {GL_LIGHTING, GL_LIGHT0, GL_NORMALIZE, GL_CULL_FACE};
    for (int i = 0; i < COUNT(switches); i++) glEnable(switches[i]);
    for (int i = 0; i < COUNT(TURNS); i++) {
        clear_to(BLACK);
        glLoadIdentity();
        glTranslatef(80, 80, 0);
        glScalef(EM, EM, EM);
        glRotatef(TURNS[i][0], TURNS[i][1], TURNS[i][2], TURNS[i][3]);
        glTranslatef(-box.gmfptGlyphOrigin.x - box.gmfBlackBoxX / 2, -box.gmfBlackBoxY / 2, .1f);
        glCallList(BASE);
        SwapBuffers(view.dc);
        CHECK_NEAR(GetRValue(shown(view.window, 80, 80)), 255 * (.8 + .04), 2);
    }
}
