package memwheel.running.calibration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import memwheel.files.AtomicFile;
import memwheel.files.Decimals;
import memwheel.files.InputException;
import memwheel.files.TextFile;
import memwheel.files.UnusedName;
import memwheel.running.rig.Colorimetry;
import memwheel.running.rig.RigFile;
import memwheel.running.rig.Screen;
import memwheel.running.rig.Xyz;
import memwheel.running.yaml.YamlFile;
import memwheel.running.yaml.YamlText;

/** Rewrites one section of a rig file. The rest keeps its text and comments, and the old file is kept as a backup. */
public final class RigEditor {
    private static final String NEW_RIG = """
            color: srgb

            tracker:
              kind: mouse  # for real sessions, eyelink with its address, or none
            """;

    private RigEditor() {}

    /** Writes the screen's measurements, into a new file if there is none. */
    public static void writeScreen(Path file, Screen screen, int monitor) throws IOException {
        Map<String, Object> entries = new LinkedHashMap<>();
        entries.put("resolution", List.of(String.valueOf(screen.widthPx()), String.valueOf(screen.heightPx())));
        entries.put("width", Decimals.rounded(screen.widthCm(), 2) + " cm");
        entries.put("distance", Decimals.rounded(screen.distanceCm(), 2) + " cm");
        entries.put("refresh_rate", Decimals.rounded(screen.refreshHz(), 2) + " Hz");
        entries.put("monitor", String.valueOf(monitor));
        replace(file, "screen", entries);
    }

    public static void writeColor(Path file, Colorimetry measured) throws IOException {
        Map<String, Object> entries = new LinkedHashMap<>();
        for (int i = 0; i < 3; i++) {
            Colorimetry.Channel channel = measured.channels().get(i);
            Map<String, String> light = light(channel.full());
            light.put("gamma", Decimals.rounded(channel.gamma().orElseThrow(), 4));
            entries.put(List.of("red", "green", "blue").get(i), light);
        }
        entries.put("white", light(measured.white()));
        if (measured.black().y() > 0) {
            entries.put("black", light(measured.black()));
        }
        replace(file, "color", entries);
    }

    private static Map<String, String> light(Xyz light) {
        Map<String, String> entries = new LinkedHashMap<>();
        entries.put("luminance", Decimals.significant(light.y(), 6));
        entries.put("x", Decimals.rounded(light.chromaX(), 5));
        entries.put("y", Decimals.rounded(light.chromaY(), 5));
        return entries;
    }

    private static void replace(Path file, String key, Map<String, Object> entries) throws IOException {
        String old = Files.exists(file) ? TextFile.read(file, 1 << 20).text().stripTrailing() + "\n" : NEW_RIG;
        String section = key + ":  # measured on " + LocalDate.now(ZoneId.systemDefault()) + "\n"
                + YamlText.of(entries).indent(2);
        // A section is its key's line, and all up to its last indented line.
        Matcher found = Pattern.compile(
                        "^" + key + "\\s*:.*\\n((?:(?:#.*)?\\n)*+[ \\t].*\\n)*+",
                        Pattern.MULTILINE | Pattern.CASE_INSENSITIVE)
                .matcher(old);
        String updated = found.find()
                ? old.substring(0, found.start()) + section + old.substring(found.end())
                : old + "\n" + section;
        try {
            RigFile.parse(YamlFile.parse(file.toString(), updated));
        } catch (InputException e) {
            throw new InputException(
                    file.toString(),
                    "the measurements could not be put in (" + e.getMessage() + ")",
                    "add them by hand:\n" + section,
                    e);
        }
        if (Files.exists(file)) {
            Files.copy(file, UnusedName.beside(file, String.valueOf(file.getFileName()), ".bak"));
        }
        Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
        AtomicFile.write(file, out -> out.write(updated));
    }
}
