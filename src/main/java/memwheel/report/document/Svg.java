package memwheel.report.document;

import java.util.ArrayList;
import java.util.List;

/** Writes the elements of a drawing, in pixels from its top left, and knows how much room text takes. */
final class Svg {
    static final double LINE_HEIGHT = 15;
    static final String INK = "#22272e";
    static final String SOFT = "#4d5560";

    private static final int FONT_SIZE = 12;

    /** Which part of a line of text lies at its x. */
    enum Anchor {
        START(""),
        MIDDLE(" text-anchor=\"middle\""),
        END(" text-anchor=\"end\"");

        private final String attribute;

        Anchor(String attribute) {
            this.attribute = attribute;
        }
    }

    private final StringBuilder body = new StringBuilder();

    /** A whole picture around some elements. Where Arial is missing, the font that stands in is scaled to digits as wide as Arial's. */
    static String picture(double width, double height, String elements) {
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + number(width) + "\" height=\"" + number(height)
                + "\" viewBox=\"0 0 " + pair(width, height)
                + "\" font-family=\"Arial, Helvetica, 'Liberation Sans', sans-serif\" font-size=\"" + FONT_SIZE
                + "\" style=\"font-size-adjust: ch-width 0.556\" fill=\"" + SOFT + "\">" + elements + "</svg>";
    }

    /** To a tenth of a pixel, which keeps a large study's report small. */
    static String number(double value) {
        long tenths = Math.round(10 * value);
        return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
    }

    static String pair(double x, double y) {
        return number(x) + " " + number(y);
    }

    /** A little more than Arial needs. */
    static double width(String text) {
        return FONT_SIZE * text.codePoints().mapToDouble(Svg::ems).sum();
    }

    private static double ems(int letter) {
        if (" .,:;'!|()[]-/fijlrtI".indexOf(letter) >= 0) {
            return 0.32;
        } else if (letter >= 0x2e80 || "mwMW%@".indexOf(letter) >= 0) {
            return letter == 'w' ? 0.75 : 1;
        }
        return Character.isUpperCase(letter) ? 0.75 : 0.57;
    }

    static double widest(List<String> texts) {
        return texts.stream().mapToDouble(Svg::width).max().orElse(0);
    }

    /** Lines no wider than this. A word is broken only if it is wider by itself. */
    static List<String> wrapped(String text, double width) {
        List<String> lines = new ArrayList<>();
        String rest = text.strip();
        while (!rest.isEmpty()) {
            int end = rest.offsetByCodePoints(0, 1);
            while (end < rest.length() && width(rest.substring(0, rest.offsetByCodePoints(end, 1))) <= width) {
                end = rest.offsetByCodePoints(end, 1);
            }
            int space = rest.lastIndexOf(' ', end);
            int cut = end < rest.length() && space > 0 ? space : end;
            lines.add(rest.substring(0, cut));
            rest = rest.substring(cut).strip();
        }
        return lines;
    }

    /** XML has no way to write a control character. */
    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\p{Cc}\\uFFFE\\uFFFF]", " ");
    }

    /** The attributes are the program's own, and never a user's text. */
    void group(String attributes, Runnable content) {
        body.append("<g ").append(attributes).append('>');
        content.run();
        body.append("</g>");
    }

    void moved(double x, double y, Runnable content) {
        group("transform=\"translate(" + pair(x, y) + ")\"", content);
    }

    /** Turned about this place, so that text reads upwards. */
    void upright(double x, double y, Runnable content) {
        group("transform=\"translate(" + pair(x, y) + ") rotate(-90)\"", content);
    }

    /** Lines of text, the first on this baseline. */
    void text(double x, double y, Anchor anchor, List<String> lines) {
        for (int i = 0; i < lines.size(); i++) {
            String place = "x=\"" + number(x) + "\" y=\"" + number(y + i * LINE_HEIGHT) + "\"";
            body.append("<text " + place + anchor.attribute + ">" + escaped(lines.get(i)) + "</text>");
        }
    }

    /** @param tip what pointing at it shows; empty for nothing */
    void path(String steps, String attributes, String tip) {
        if (!steps.isEmpty()) {
            element("path", "d=\"" + steps + "\" " + attributes, tip);
        }
    }

    void circle(double x, double y, double radius, String tip) {
        element("circle", "cx=\"" + number(x) + "\" cy=\"" + number(y) + "\" r=\"" + number(radius) + "\"", tip);
    }

    private void element(String name, String attributes, String tip) {
        body.append("<" + name + " " + attributes)
                .append(tip.isEmpty() ? "/>" : "><title>" + escaped(tip) + "</title></" + name + ">");
    }

    /** The elements so far. */
    @Override
    public String toString() {
        return body.toString();
    }
}
