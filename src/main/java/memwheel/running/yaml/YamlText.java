package memwheel.running.yaml;

import java.util.Map;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/** Writes YAML. Every value is text, as it is to {@link YamlFile}, and is quoted only where the syntax needs that. */
public final class YamlText {
    private YamlText() {}

    /** A mapping of texts, lists and mappings, in its own order. A collection that holds only texts takes one line. */
    public static String of(Map<String, ?> mapping) {
        return new Dump(DumpSettings.builder()
                        .setSchema(new FailsafeSchema())
                        .setDefaultFlowStyle(FlowStyle.AUTO)
                        .setSplitLines(false)
                        .build())
                .dumpToString(mapping);
    }
}
