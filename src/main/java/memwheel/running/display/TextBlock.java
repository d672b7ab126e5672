package memwheel.running.display;

import java.text.Bidi;
import java.text.BreakIterator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import memwheel.running.scene.Figure;

/** Sets text as centred lines. Lines wrap at the view's width, and text that is still too large is made smaller. */
final class TextBlock {
    private static final double LINE_HEIGHT_EM = 1.45;
    private static final double BASELINE_EM = 1.09;

    /** The share of the view that text may fill. */
    private static final double FILL = 0.92;

    private TextBlock() {}

    static CoverageMask rasterize(Typeface typeface, Figure.Text text, double viewWidthPx, double viewHeightPx) {
        double emPx = text.sizePx();
        List<Typeface.Line> lines = lines(typeface, text.text(), FILL * viewWidthPx / emPx);
        while (lines.size() * LINE_HEIGHT_EM * emPx > FILL * Math.min(viewHeightPx, text.mostHeightPx())
                || width(lines) * emPx > viewWidthPx) {
            emPx *= 0.92;
            lines = lines(typeface, text.text(), FILL * viewWidthPx / emPx);
        }
        // Even sides keep the mask's pixels on the screen's when it is centred.
        CoverageMask mask =
                CoverageMask.empty(even((width(lines) + 1) * emPx), even(lines.size() * LINE_HEIGHT_EM * emPx));
        for (int i = 0; i < lines.size(); i++) {
            double left = (mask.columns() - lines.get(i).width() * emPx) / 2;
            for (Typeface.Glyph glyph : lines.get(i).glyphs()) {
                int baseline = (int) Math.round((i * LINE_HEIGHT_EM + BASELINE_EM - glyph.y()) * emPx);
                typeface.paint(glyph.index(), emPx, mask, left + glyph.x() * emPx, baseline);
            }
        }
        return mask;
    }

    private static List<Typeface.Line> lines(Typeface typeface, String text, double widthEm) {
        List<Typeface.Line> lines = new ArrayList<>();
        for (String paragraph : text.replace('\t', ' ').split("\n", -1)) {
            // Every line of a paragraph takes its direction from the paragraph's first letter.
            int direction = new Bidi(paragraph, Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT).baseIsLeftToRight()
                    ? Bidi.DIRECTION_LEFT_TO_RIGHT
                    : Bidi.DIRECTION_RIGHT_TO_LEFT;
            Function<String, Typeface.Line> shape =
                    part -> typeface.shape(part.strip(), new Bidi(part.strip(), direction));
            BreakIterator breaks = BreakIterator.getLineInstance(Locale.ROOT);
            breaks.setText(paragraph);
            int start = 0;
            int fits = 0;
            for (int end = breaks.next(); end != BreakIterator.DONE; end = breaks.next()) {
                if (fits > start && shape.apply(paragraph.substring(start, end)).width() > widthEm) {
                    lines.add(shape.apply(paragraph.substring(start, fits)));
                    start = fits;
                }
                fits = end;
            }
            lines.add(shape.apply(paragraph.substring(start)));
        }
        return lines;
    }

    private static double width(List<Typeface.Line> lines) {
        return lines.stream().mapToDouble(Typeface.Line::width).max().orElse(0);
    }

    private static int even(double pixels) {
        return 2 * (int) Math.ceil(pixels / 2 + 0.5);
    }
}
