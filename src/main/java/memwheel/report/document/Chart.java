package memwheel.report.document;

import java.util.List;
import memwheel.files.Decimals;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.EnumNamingStrategies;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/**
 * Panels under one title and one legend. Axes with the same label share their range across the panels.
 *
 * @param caption how to read it
 */
public record Chart(String title, String caption, List<Panel> panels) implements Block {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enumNamingStrategy(EnumNamingStrategies.SNAKE_CASE)
            .addModule(new SimpleModule()
                    .addSerializer(Double.class, new FourDigits())
                    .addSerializer(double.class, new FourDigits()))
            .build();

    /** A plot shows no more, and a large study's report stays small. */
    private static final class FourDigits extends ValueSerializer<Double> {
        @Override
        public void serialize(Double value, JsonGenerator json, SerializationContext context) {
            json.writeRawValue(Double.isFinite(value) ? Decimals.significant(value, 4) : "null");
        }
    }

    /** One plot, which can be saved as SVG. */
    public record Panel(String title, Axis x, Axis y, List<Trace> traces) {}

    @Override
    public boolean isEmpty() {
        return panels.isEmpty();
    }

    /** What figures.js draws, safe to stand inside a script element. */
    public String json() {
        return JSON.writeValueAsString(panels).replace("<", "\\u003c");
    }
}
