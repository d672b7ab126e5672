package memwheel.running.display;

import static org.lwjgl.stb.STBTruetype.*;
import static org.lwjgl.util.harfbuzz.HarfBuzz.*;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Bidi;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import memwheel.files.Bundled;
import memwheel.files.InputException;
import org.lwjgl.BufferUtils;
import org.lwjgl.stb.STBTTFontinfo;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.util.harfbuzz.hb_glyph_info_t;
import org.lwjgl.util.harfbuzz.hb_glyph_position_t;

/** A font. HarfBuzz picks and places its glyphs, so that joined and right-to-left scripts are right; stb paints them. */
public final class Typeface {
    private static final String INTER = "/com/formdev/flatlaf/fonts/inter/Inter-Regular.otf";

    /** The first four bytes of TrueType (two forms), OpenType and a collection. */
    private static final List<Integer> SIGNATURES = List.of(0x00010000, 0x74727565, 0x4F54544F, 0x74746366);

    /** A glyph, placed in ems from the left end of its line's baseline. */
    record Glyph(int index, double x, double y) {}

    /** A line's glyphs from left to right, and its width in ems. */
    record Line(List<Glyph> glyphs, double width) {}

    private final STBTTFontinfo outlines = STBTTFontinfo.create();
    private final long shaper;
    private final double unitsPerEm;

    private Typeface(byte[] file, String name) {
        // Both libraries keep pointers into this, so it is never freed.
        ByteBuffer data =
                MemoryUtil.memAlloc(Math.max(1, file.length)).put(file).flip();
        if (!isWhole(ByteBuffer.wrap(file)) || !stbtt_InitFont(outlines, data, stbtt_GetFontOffsetForIndex(data, 0))) {
            throw new InputException(
                    name, "this is not a font that can be read", "use a whole .ttf, .otf or .ttc file");
        }
        long face = hb_face_create(hb_blob_create(data, HB_MEMORY_MODE_READONLY, 0, null), 0);
        shaper = hb_font_create(face);
        unitsPerEm = hb_face_get_upem(face);
    }

    /** A lab's own font, or else Inter. */
    public static Typeface of(Optional<Path> file) {
        if (file.isEmpty()) {
            return new Typeface(Bundled.resource(INTER).orElseThrow(), "Inter");
        }
        try {
            return new Typeface(Files.readAllBytes(file.get()), file.get().toString());
        } catch (IOException e) {
            throw new InputException(file.get().toString(), "the font cannot be read", "check its permissions", e);
        }
    }

    /** Whether every table lies within the file. stb trusts that it does, and would crash on a cut-off download. */
    private static boolean isWhole(ByteBuffer file) {
        try {
            int start = file.getInt(0) == SIGNATURES.get(3) ? file.getInt(12) : 0;
            return SIGNATURES.contains(file.getInt(0))
                    && IntStream.range(0, file.getChar(start + 4))
                            .map(table -> start + 12 + 16 * table)
                            .allMatch(entry -> Integer.toUnsignedLong(file.getInt(entry + 8))
                                            + Integer.toUnsignedLong(file.getInt(entry + 12))
                                    <= file.limit());
        } catch (IndexOutOfBoundsException e) {
            return false;
        }
    }

    /** The first character of a text that this font cannot draw. */
    public Optional<String> firstMissing(String text) {
        return text.codePoints()
                .filter(c -> !Character.isWhitespace(c))
                .mapToObj(Character::toString)
                .filter(c -> shape(c).glyphs().stream().anyMatch(glyph -> glyph.index() == 0))
                .findFirst();
    }

    Line shape(String line) {
        return shape(line, new Bidi(line, Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT));
    }

    /** Shapes each run of one direction, and lays the runs in the order in which they are seen. */
    Line shape(String line, Bidi directions) {
        Integer[] runs = IntStream.range(0, directions.getRunCount()).boxed().toArray(Integer[]::new);
        byte[] levels = new byte[runs.length];
        for (int run = 0; run < runs.length; run++) {
            levels[run] = (byte) directions.getRunLevel(run);
        }
        List<Glyph> glyphs = new ArrayList<>();
        double pen = 0;
        if (!line.isEmpty()) {
            Bidi.reorderVisually(levels, 0, runs, 0, runs.length);
            for (int run : runs) {
                String text = line.substring(directions.getRunStart(run), directions.getRunLimit(run));
                pen = shapeRun(text, directions.getRunLevel(run) % 2 == 1, pen, glyphs);
            }
        }
        return new Line(glyphs, pen);
    }

    private double shapeRun(String text, boolean rightToLeft, double start, List<Glyph> into) {
        long buffer = hb_buffer_create();
        IntBuffer characters = BufferUtils.createIntBuffer(text.length());
        text.codePoints().forEach(characters::put);
        hb_buffer_add_codepoints(buffer, characters.flip(), 0, -1);
        hb_buffer_set_direction(buffer, rightToLeft ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
        hb_buffer_guess_segment_properties(buffer);
        hb_shape(shaper, buffer, null);
        double pen = start;
        hb_glyph_info_t.Buffer glyphs = hb_buffer_get_glyph_infos(buffer);
        hb_glyph_position_t.Buffer places = hb_buffer_get_glyph_positions(buffer);
        for (int i = 0; glyphs != null && places != null && i < glyphs.limit(); i++) {
            hb_glyph_position_t place = places.get(i);
            into.add(new Glyph(
                    glyphs.get(i).codepoint(), pen + place.x_offset() / unitsPerEm, place.y_offset() / unitsPerEm));
            pen += place.x_advance() / unitsPerEm;
        }
        hb_buffer_destroy(buffer);
        return pen;
    }

    /** Paints a glyph whose origin lies at a point of the mask. */
    void paint(int glyph, double emPx, CoverageMask mask, double xPx, int baselineRow) {
        float scale = (float) (emPx / unitsPerEm);
        int column = (int) Math.floor(xPx);
        int[] width = new int[1];
        int[] height = new int[1];
        int[] left = new int[1];
        int[] top = new int[1];
        ByteBuffer pixels = stbtt_GetGlyphBitmapSubpixel(
                outlines, scale, scale, (float) (xPx - column), 0, glyph, width, height, left, top);
        if (pixels != null) {
            for (int i = 0; i < width[0] * height[0]; i++) {
                mask.cover(column + left[0] + i % width[0], baselineRow + top[0] + i / width[0], pixels.get(i) & 0xFF);
            }
            stbtt_FreeBitmap(pixels);
        }
    }
}
