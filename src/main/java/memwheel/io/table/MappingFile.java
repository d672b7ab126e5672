package memwheel.io.table;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.yaml.YamlFile;
import memwheel.yaml.YamlNode;

/** Reading options in a YAML file: a key for each flag, with one value, a list, or names and values. */
public final class MappingFile {
    private MappingFile() {}

    public static ReadingOptions read(Path file) {
        YamlNode root = YamlFile.read(file).allow("units", "column", "columns", "items", "where", "missing", "sheet");
        ReadingOptions options = ReadingOptions.NONE;
        for (Map.Entry<String, YamlNode> entry : root.entries().entrySet()) {
            for (String value : values(entry.getValue()).toList()) {
                try {
                    options = switch (entry.getKey()) {
                        case "units" -> options.units(value);
                        case "items" -> options.items(value);
                        case "where" -> options.where(value);
                        case "missing" -> options.missing(value);
                        case "sheet" -> options.sheet(value);
                        default -> options.column(value);
                    };
                } catch (InputException e) {
                    throw e.within(entry.getValue().place().toString());
                }
            }
        }
        return options;
    }

    /** The flag's values: {@code {id: 1}} and {@code [id=1]} both stand for {@code id=1}. */
    private static Stream<String> values(YamlNode node) {
        if (node.isMapping()) {
            return node.entries().values().stream()
                    .flatMap(named -> values(named).map(value -> named.key() + "=" + value));
        }
        return node.isList() ? node.list().stream().flatMap(MappingFile::values) : Stream.of(node.text());
    }
}
