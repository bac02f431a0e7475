"""Every known difference between FlintGL and Debian 12's Mesa 22.3, with its reason.

A difference is a regular expression for a call as C, and perhaps others for what it comes `after`, or has `beside`
it anywhere in the program. Such a call is taken out of the random programs: a query alone, and anything else with its
whole step. c-tests/gl checks FlintGL's side against the specification. Section numbers are those of OpenGL 1.1.

Run as a program, this prints the end of docs/conformance.md, which leaves out Mesa's own faults.
"""

import re
import textwrap
from dataclasses import dataclass

from calls import Call, Program

NEVER_GENERATED = "(?!)"


@dataclass
class Known:
    reason: str
    call: str = NEVER_GENERATED
    after: str = ""
    beside: str = ""


IN_LIST = r"glNewList\([1-9](?!.*glEndList)"
EMPTY_BUFFER = r"glDeleteBuffersARB.*glBindBufferARB"

LATER_VERSIONS = [
    Known(
        "GL 1.4 and 3.3 allow GL_SRC_COLOR as a source factor, and GL_DST_COLOR and GL_SRC_ALPHA_SATURATE as "
        "destination factors. Here they are errors (4.1.6).",
        r"glBlendFunc\w*\((\w+, \w+, )?(GL_SRC_COLOR|\w+, GL_(DST_COLOR|\w+SATURATE))",
    ),
    Known(
        "The internal format of a level without an image is 1. GL 3.0 made it GL_RGBA.",
        r"glGetTexLevel.*INTERNAL_FORMAT",
        after=r"^(?!.*TexImage2D)",
    ),
    Known(
        "As an integer, a priority is rounded (6.1.2). Later versions scale it like a colour.",
        r"glGetTexParameteriv.*PRIORITY",
    ),
    Known(
        "Luminance is the sum of unclamped components (4.3.2). Mesa, made for later versions, clamps them first.",
        r"glReadPixels.*LUMINANCE",
        after=r"(SCALE|BIAS), -|BIAS.*SCALE",
    ),
    Known(
        "A signed byte c stands for (2c + 1) / 255 (table 2.6). GL 4.2 made it c / 127.",
        r"gl(DrawPixels|Tex\w*Image2D).*GL_BYTE",
        after=r"SCALE|BIAS|MAP_COLOR",
    ),
    Known(
        "A texture of stencil indices is GL_INVALID_ENUM (3.8). GL 4.4 has them, so Mesa gives another error.",
        r"glTexImage.D.*STENCIL_INDEX",
    ),
    Known("GL_BUFFER_ACCESS outlasts the mapping. GL 3.0 resets it.", r"glGetBuffer.*ACCESS", after=r"glUnmapBuffer"),
]

LEFT_OPEN = [
    Known(
        "Masks start as all ones. Here that is 32 bits, unsigned; Mesa has 8 for stencil, and a signed index mask.",
        r"glGet.*(STENCIL|INDEX)_\w+MASK",
        after=r"^(?!.*glStencilMask)",
    ),
    Known(
        "A colour or normal beyond 1, queried as an integer, saturates here and wraps in Mesa.",
        r"glGetIntegerv\(GL_CURRENT_(COLOR|NORMAL)",
        after=r"gl(Normal3d|Color4fv)\([^;]*1\.",
    ),
    Known(
        "Packing a bitmap keeps the other bits of its first and last bytes. Mesa clears them.",
        r"glGetPolygonStipple",
        after=r"\(GL_PACK_SKIP_PIXELS",
    ),
    Known(
        "A copy's bad internal format is GL_INVALID_VALUE, as in the reference pages. In Mesa it is GL_INVALID_ENUM.",
        r"glCopyTexImage2D\(\w+, \d+, (32752|GL_VENDOR)",
    ),
    Known(
        "Mesa scales depths at the precision of their type.",
        r"glDrawPixels.*DEPTH_COMPONENT, \w+(BYTE|SHORT)",
        after=r"DEPTH_(SCALE|BIAS)",
    ),
    Known(
        "With FLINTGL_LENIENT_PARAMETERS, an integer given alone for a colour keeps its value. Mesa scales it.",
        r"glLightModeli\(GL_LIGHT_MODEL_AMBIENT",
    ),
    Known(
        "Mapping a buffer that has no data is GL_OUT_OF_MEMORY. In Mesa it is GL_INVALID_OPERATION.",
        r"glMapBufferARB",
        after=EMPTY_BUFFER,
    ),
    Known(
        "A range past the end of a mapped buffer is two errors. Mesa raises the other, GL_INVALID_VALUE.",
        r"gl(Get)?BufferSubDataARB\(\w+, (\d+, )?\d\d,",
        after=r"glMapBufferARB",
    ),
    Known(
        "Drawing no indices from a mapped buffer is GL_INVALID_OPERATION, as drawing some is. Mesa raises nothing.",
        r"glDraw(Range)?Elements\w*\(\w+, (\d+, \d+, )?0,",
        after=r"glMapBufferARB",
    ),
    Known(
        "A clip plane under a matrix that is all but singular keeps its huge values (2.11). Mesa takes no matrix.",
        r"glGetClipPlane",
        after=r"glNewList.*glOrtho.*glCallList.*glEndList",
    ),
    Known(
        "Popping a binding to a texture that has been deleted does not bring its name back. In Mesa it does.",
        r"glDeleteTextures",
        after=r"glBindTexture.*glPushAttrib\([^)]*(TEXTURE|ALL)_",
    ),
    Known("The projection and texture stacks are shallower here.", r"glPushMatrix", after=IN_LIST),
    Known(
        "A texture of format GL_RGB or 3 is stored in 5, 6 and 5 bits if the current surface has at most 5 bits of red "
        "(3.8), unless another of its levels has decided already. GL_RGB8 keeps 8 bits."
    ),
    Known("Without dithering, a colour is rounded to 8 bits and then truncated to the surface's (4.1.7)."),
    Known(
        "With dithering on, a blend to which the destination contributes is rounded to the nearest value (4.1.7). "
        "Dithering it would make the error of repeated blends add up."
    ),
]

MESA_FAULTS = [
    Known("Naming a back buffer that the surface lacks is an error (4.2.1).", r"gl(Draw|Read)Buffer\(GL_BACK\)"),
    Known("glGetIntegerv rounds a matrix (6.1.2). Mesa scales it like a colour.", r"glGetIntegerv\(GL_\w+_MATRIX,"),
    Known(
        "glLightf and glFogf reject the name of a vector. Mesa fills in zeros.",
        r"gl(Light|Fog)[fi]\(.*GL_(POSITION|FOG_COLOR)",
    ),
    Known(
        "A compiled command raises its error when the list runs (5.4). Mesa raises some at once, and drops others.",
        r"glPrioritizeTextures\(-1|glMap[12]f\((\w+, -?\d, 2, 0|32752|GL_VENDOR)",
        after=IN_LIST,
    ),
    Known("Mesa does not keep to the rules of glBegin while it compiles a list.", r"glBegin", after=IN_LIST),
    Known(
        "Integer queries round (6.1.2). Mesa truncates those of lights and of texgen's planes.",
        r"glGet(TexGeniv.*PLANE|Lightiv.*(POSITION|SPOT|ATTENUATION))",
    ),
    Known(
        "Mesa fails to restore the lights with GL_ENABLE_BIT.",
        r"glPushAttrib.*ENABLE_BIT",
        beside=r"glEnable\(GL_LIGHT\d",
    ),
    Known("Mesa fails to restore materials.", r"glPushAttrib.*(LIGHTING|ALL)_", beside=r"Material|MATERIAL"),
    Known(
        "Mesa can fail to restore the current values.",
        r"glPushAttrib.*(CURRENT|ALL)_",
        beside=r"gl(Color\d|Normal\d|\w*TexCoord\d|Indexf|EdgeFlag\()",
    ),
    Known(
        "After popping some groups, Mesa forgets that others have changed.",
        r"glPushAttrib(?!.*ALL_)",
        after=r"glPushAttrib",
    ),
    Known("The size of GL_PIXEL_MAP_I_TO_I must be a power of two (3.6.2).", r"glPixelMap.*I_TO_I, 3"),
    Known("Mesa compiles the bits of glClearIndex's float as an integer.", r"glClearIndex", after=IN_LIST),
    Known(
        "Enabling GL_COLOR_MATERIAL takes the current colour at once (2.13.3). Mesa waits for a draw.",
        r"glGetMaterial",
        after=r"glEnable\(GL_COLOR_MATERIAL",
    ),
    Known(
        "Mesa rounds the raster position before it zooms (3.6.3).",
        r"glRasterPos3f\([^)]*\.\d,",
        after=r"glPixelZoom\([^)]*\.",
    ),
    Known(
        "Mesa copies depth and stencil without transfer or zoom (4.3.3).",
        r"glCopyPixels.*(DEPTH|STENCIL)",
        after=r"glPixel(Transfer|Zoom)",
    ),
    Known(
        "Mesa loses an image that is copied to a texture through the transfer.", r"glCopyTex", after=r"glPixelTransfer"
    ),
    Known(
        "Mesa swaps the wrong bytes when it also skips some.",
        r"glPixelStorei\(GL_UNPACK_SWAP_BYTES, 1",
        after=r"UNPACK_SKIP|glScissor",
    ),
    Known("Mesa ignores the pixel store when it unpacks indices to a texture.", r"glTex(Sub)?Image2D.*COLOR_INDEX"),
    Known(
        "Mesa overflows when it packs a luminance of 1 into 32 bits.", r"gl(ReadPixels|GetTexImage).*LUMINANCE.*_INT,"
    ),
    Known(
        "A colour map gives its nearest entry (3.6.3). Mesa draws others when the maps differ in size.",
        r"gl(Draw|Copy)Pixels",
        after=r"MAP_COLOR, 1",
    ),
    Known("Mesa takes the rows of an index rectangle to be packed.", r"glDrawPixels\(\d, [2-9], GL_COLOR_INDEX"),
    Known(
        "Mesa ignores the pixel store for a rectangle of indices, and shifts them wrongly.",
        r"glDrawPixels.*COLOR_INDEX",
        after=r"UNPACK_(SKIP|ROW|ALIGN)|INDEX_(SHIFT|OFFSET)",
    ),
    Known("Mesa overflows when it transfers a 1 into 32 bits.", r"glReadPixels.*_INT,", after=r"glPixelTransfer"),
    Known(
        "Mesa takes a texture from the wrong place when both transfer and skips are set.",
        r"glTex(Sub)?Image2D",
        after=r"^(?=.*glPixelTransfer).*UNPACK_(SKIP|ROW)",
    ),
    Known(
        "Mesa does not clamp what it reads in a signed type (4.3.2).",
        r"glReadPixels(?!\(0, 0, 32).*GL_(FLOAT|SHORT|BYTE)",
        after=r"SCALE|BIAS",
    ),
    Known(
        "Mesa cuts a shifted stencil index to 8 bits, whatever type is asked for.",
        r"glReadPixels(?!\(0, 0, 32).*STENCIL",
        after=r"INDEX_(SHIFT|OFFSET)",
    ),
    Known(
        "Mesa can fail to shift the stencil indices that it draws (3.6.3).",
        r"glDrawPixels.*STENCIL_INDEX",
        after=r"^(?!.*(INDEX_OFFSET|MAP_STENCIL), -?[1-9]).*INDEX_SHIFT, -?[1-9]",
    ),
    Known(
        "Mesa does not map stencil indices that come as bytes.",
        r"glDrawPixels.*STENCIL_INDEX, GL_UNSIGNED_BYTE",
        after=r"MAP_STENCIL, 1",
    ),
    Known(
        "A pointer call with a negative stride changes nothing (2.5). Mesa raises the error and goes on.",
        r"gl\w+Pointer\(.*-1,",
    ),
    Known(
        "Mesa does not normalize or rescale the normal of a raster position.",
        r"glRasterPos",
        after=r"glEnable\(GL_(NORMALIZE|RESCALE)",
    ),
    Known(
        "Mesa forgets one unit's texture matrix when the other's changes.",
        r"glActiveTextureARB\(GL_TEXTURE1",
        after=r"glMatrixMode\(GL_TEXTURE",
        beside=r"glFeedbackBuffer",
    ),
    Known("A hit at depth 1 is 2 ** 32 - 1 (5.2). Mesa overflows there, and can at depth 0."),
    Known("The first segment of a line is fed back with GL_LINE_RESET_TOKEN (5.3). Mesa can give GL_LINE_TOKEN."),
    Known(
        "Mesa lights a raster position from the wrong place if the light or the viewer is not at infinity.",
        r"glRasterPos",
        after=r"GL_POSITION, [^;]*, 1\}|LOCAL_VIEWER, 1",
    ),
    Known("With a shininess of 0, a highlight of 0 becomes 1 (2.1.1). Mesa keeps 0."),
    Known(
        "Mesa may drop the colour that a material was tracking when it changes to another.",
        r"glColorMaterial",
        after=r"glEnable\(GL_COLOR_MATERIAL",
    ),
    Known("Mesa takes a vertex's distance for fog before it clips, which is wrong for one behind the eye (3.9)."),
    Known("The initial evaluator grids run from 0 to 1 (5.1). In Mesa their steps are 0."),
    Known(
        "GL_AUTO_NORMAL moves the vertices of a surface of order 1 in Mesa.",
        r"glMap2f\(GL_MAP2_VERTEX.*(, \d, 1, -?\d, 2, 24|24, 1),",
        beside=r"AUTO_NORMAL",
    ),
    Known(
        "Mesa lights a vertex without dividing it by w (2.13.1).",
        r"glEnable\(GL_MAP._VERTEX_4",
        beside=r"GL_POSITION, [^;]*, 1\}|LOCAL_VIEWER, 1|SPHERE_MAP",
    ),
    Known("Mesa can crash on compiling a draw from a buffer that has no data.", r"glDrawRange", after=EMPTY_BUFFER),
    Known(
        "Mesa does not clamp the sum of a separate specular colour before fog.",
        r"glEnable\(GL_FOG",
        beside=r"SEPARATE_SPECULAR.*glReadPixels",
    ),
    Known("Line stipple counts fragments (3.4.2). Mesa does not on slanted lines."),
    Known(
        "The polygon stipple applies only to filled polygons (3.5.4). Mesa stipples outlines too.",
        r"glPolygonStipple",
        beside=r"glPolygonMode.*glReadPixels",
    ),
    Known(
        "Mesa can miss a pixel of a mirrored rectangle that it clips to one column or row.",
        r"glRasterPos3f\(([^,]*, )?1,",
        after=r"glPixelZoom\([^)]*-",
    ),
]

OUR_SHORTCUTS = [
    Known(
        "A line's fragment takes its values from the point of the line in its column or row, and not from the "
        "nearest point (3.4.1), which is up to 0.36 pixels away."
    ),
    Known(
        "A list that calls itself twice comes to an end here. Mesa would run it 2 ** 64 times.",
        r"glCallList",
        after=rf"{IN_LIST}.*glCallList",
    ),
    Known("The same holds for two calls in one glCallLists.", r"glCallLists\(2", after=IN_LIST),
    Known("glEvalMesh1 and glEvalMesh2 refuse a mesh past the limit above."),
    Known(
        "Without a texture, a separate specular colour is added and clamped at the vertices, and not at each fragment.",
        r"glLightModeli.*SEPARATE_SPECULAR",
        beside=r"^(?!.*glEnable\(GL_TEXTURE_.D).*glReadPixels",
    ),
    Known("glClear is not dithered (4.2.3)."),
    Known(
        "A polygon's outline is not drawn where the view volume cuts it (2.11), and Mesa's is not either. The cuts of "
        "glClipPlane are drawn."
    ),
    Known("The level of detail (3.8.1) is found once for a subspan, or for a small triangle."),
    Known(
        "Texture coordinates, colours and fog are perspective-correct at the ends of each subspan (3.5.1). "
        "In between they are those of a place up to half a pixel away, or much nearer if "
        "GL_PERSPECTIVE_CORRECTION_HINT is GL_NICEST."
    ),
]

DOCUMENTED = {
    "FlintGL departs from the specification": OUR_SHORTCUTS,
    "The specification leaves it open": LEFT_OPEN,
    "Mesa follows a later version": LATER_VERSIONS,
}
KNOWN = [known for group in (*DOCUMENTED.values(), MESA_FAULTS) for known in group]
ANY_CALL = re.compile("|".join(known.call for known in KNOWN))


def is_known(call: Call, history: str, whole: str) -> bool:
    text = str(call)
    return bool(ANY_CALL.match(text)) and any(
        re.match(known.call, text) and re.search(known.after, history) and re.search(known.beside, whole)
        for known in KNOWN
    )


def avoid(program: Program) -> Program:
    whole = " ".join(str(call) for step in program.steps for call in step if not call.is_query)
    history, steps = "", []
    for step in program.steps:
        kept, longer = [], history
        for call in step:
            if not is_known(call, longer, whole):
                kept.append(call)
                longer += "" if call.is_query else f"{call} "
            elif not call.is_query:
                kept, longer = [], history
                break
        steps.append(tuple(kept))
        history = longer
    prologue, *body, epilogue = steps
    return Program(tuple(filter(None, body)), prologue, epilogue, program.format)


def as_markdown() -> str:
    def item(known: Known) -> str:
        text = re.sub(r"\b(gl[A-Z]\w+(\(GL_[^)]*\))?|(FLINT)?GL_\w+)", r"`\1`", known.reason.replace(" ** ", "^"))
        return textwrap.fill(text, 120, initial_indent="- ", subsequent_indent="  ") + "\n"

    return "\n".join(f"### {title}\n\n{''.join(map(item, group))}" for title, group in DOCUMENTED.items())


if __name__ == "__main__":
    print(as_markdown(), end="")
