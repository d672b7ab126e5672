package memwheel.report.document;

import java.io.StringWriter;
import java.util.List;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;

/**
 * Panels under one title and one legend. Axes with the same label share their range across the panels.
 *
 * @param caption how to read it
 */
public record Chart(String title, String caption, List<Panel> panels) implements Block {
    private static final JsonFactory JSON = new JsonFactory();

    /** One plot, which can be saved as SVG. */
    public record Panel(String title, Axis x, Axis y, List<Trace> traces) {}

    /** What figures.js draws, safe to stand inside a script element. */
    public String json() {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(ObjectWriteContext.empty(), text)) {
            json.writeStartArray();
            for (Panel panel : panels) {
                json.writeStartObject().writeStringProperty("title", panel.title());
                panel.x().write(json.writeName("x"));
                panel.y().write(json.writeName("y"));
                json.writeArrayPropertyStart("traces");
                panel.traces().forEach(trace -> trace.write(json));
                json.writeEndArray().writeEndObject();
            }
            json.writeEndArray();
        }
        return text.toString().replace("<", "\\u003c");
    }
}
