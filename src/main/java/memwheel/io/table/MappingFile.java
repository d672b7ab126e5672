package memwheel.io.table;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.running.yaml.YamlFile;
import memwheel.running.yaml.YamlNode;
import memwheel.running.yaml.YamlText;

/** Reading options in a YAML file: a key for each flag, with one value, a list, or names and values. */
public final class MappingFile {
    private MappingFile() {}

    public static ReadingOptions read(Path file) {
        Map<String, ReadingOption> keys = new LinkedHashMap<>();
        for (ReadingOption option : ReadingOption.values()) {
            keys.put(option.key(), option);
            keys.put(option.key().replace('_', '-'), option);
        }
        YamlNode root = YamlFile.read(file).allow(List.copyOf(keys.keySet()));
        ReadingOptions options = ReadingOptions.NONE;
        for (Map.Entry<String, YamlNode> entry : root.entries().entrySet()) {
            ReadingOption option = Objects.requireNonNull(keys.get(entry.getKey()));
            for (String text : texts(option, entry.getValue())) {
                try {
                    options = options.with(option, text);
                } catch (InputException e) {
                    throw e.within(entry.getValue().place().toString());
                }
            }
        }
        return options;
    }

    /** The text of a file that reads as these options. Its byte-order mark leaves no doubt of its encoding. */
    public static String text(ReadingOptions options) {
        Map<String, Object> entries = new LinkedHashMap<>();
        for (ReadingOption option : ReadingOption.values()) {
            List<String> texts = options.texts(option).stream()
                    .filter(text -> !text.isBlank())
                    .toList();
            if (option.isSwitch() && options.has(option)) {
                entries.put(option.key(), "true");
            } else if (!texts.isEmpty()) {
                entries.put(option.key(), texts);
            }
        }
        return "\uFEFF# Reading options, for memwheel's --mapping\n" + YamlText.of(entries);
    }

    private static List<String> texts(ReadingOption option, YamlNode node) {
        if (option.isSwitch()) {
            return node.flag() ? List.of("") : List.of();
        }
        List<String> values = values(node).toList();
        boolean isPair = option == ReadingOption.CENTER && values.stream().noneMatch(value -> value.contains(","));
        return isPair ? List.of(String.join(",", values)) : values;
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
