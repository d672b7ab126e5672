package memwheel.report.document;

import java.util.List;
import java.util.Locale;
import memwheel.files.Decimals;
import tools.jackson.core.JsonGenerator;

/**
 * One series of a panel.
 *
 * @param name its entry in the legend; empty for none
 * @param color {@link #INK}, {@link #GREY}, or a place from 0 in a palette that is safe for colour-blind readers
 */
public record Trace(String name, Style style, int color, List<Point> points) {
    public static final int INK = -1;
    public static final int GREY = -2;

    public enum Style {
        /** Bars that touch, as in a histogram. A point's range is an error bar. */
        BARS,
        /** A point's range is a band. */
        LINE,
        DASHED,
        /** A point's range is an error bar. */
        POINTS,
        /** Small, translucent points, for many of them. */
        DOTS,
        /** The trace's name, written at its points. */
        LABEL
    }

    /** A point, and a range round its y. A point whose y is NaN is not drawn, and neither is a range of NaN. */
    public record Point(double x, double y, double low, double high) {
        public Point(double x, double y) {
            this(x, y, Double.NaN, Double.NaN);
        }
    }

    /** A dashed level line, such as chance. */
    public static Trace level(String name, double fromX, double toX, double y) {
        return new Trace(name, Style.DASHED, GREY, List.of(new Point(fromX, y), new Point(toX, y)));
    }

    void write(JsonGenerator json) {
        json.writeStartObject()
                .writeStringProperty("name", name)
                .writeStringProperty("style", style.name().toLowerCase(Locale.ROOT))
                .writeNumberProperty("color", color)
                .writeArrayPropertyStart("points");
        for (Point point : points) {
            if (Double.isFinite(point.x()) && Double.isFinite(point.y())) {
                writeNumber(json.writeStartArray(), point.x());
                writeNumber(json, point.y());
                if (Double.isFinite(point.low()) && Double.isFinite(point.high())) {
                    writeNumber(json, point.low());
                    writeNumber(json, point.high());
                }
                json.writeEndArray();
            }
        }
        json.writeEndArray().writeEndObject();
    }

    static void writeNumber(JsonGenerator json, double value) {
        json.writeRawValue(Double.isFinite(value) ? Decimals.significant(value, 4) : "null");
    }
}
