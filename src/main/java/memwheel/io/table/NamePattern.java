package memwheel.io.table;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.InputException;

/** A name with placeholders, such as {@code err_{id}} or {@code {id:[A-Z]+}{date}.csv}. A star stands for anything. */
public final class NamePattern {
    /** A placeholder's own expression may hold braces, as in {@code {id:\d{3}}}. */
    private static final Pattern PLACEHOLDER =
            Pattern.compile("\\{(\\p{L}[\\p{L}\\p{N}_]*)(?::((?:[^{}]|\\{[^{}]*\\})+))?\\}");

    private final String text;
    private final List<String> placeholders = new ArrayList<>();
    private final Pattern pattern;

    /** @param flag the option that gave it, for a message */
    NamePattern(String text, String flag) {
        this.text = text;
        StringBuilder regex = new StringBuilder();
        Matcher next = PLACEHOLDER.matcher(text);
        int end = 0;
        for (; next.find(); end = next.end()) {
            regex.append(literal(text.substring(end, next.start())));
            if (placeholders.contains(next.group(1))) {
                regex.append("\\k<").append(group(next.group(1))).append('>');
            } else {
                placeholders.add(next.group(1));
                regex.append(
                        "(?<" + group(next.group(1)) + ">" + Objects.requireNonNullElse(next.group(2), "[^/]+?") + ")");
            }
        }
        try {
            pattern = Pattern.compile(regex + literal(text.substring(end)));
        } catch (PatternSyntaxException e) {
            throw new InputException(
                    flag + " " + text,
                    "a placeholder's regular expression is not valid (" + e.getDescription() + ")",
                    "write it as in {id:[A-Z]+}",
                    e);
        }
    }

    public String text() {
        return text;
    }

    public List<String> placeholders() {
        return Collections.unmodifiableList(placeholders);
    }

    /** What each placeholder stands for in a name, if the whole name fits. */
    public Optional<Map<String, String>> match(String name) {
        Matcher matcher = pattern.matcher(name);
        if (!matcher.matches()) {
            return Optional.empty();
        }
        Map<String, String> values = new LinkedHashMap<>();
        placeholders.forEach(placeholder -> values.put(placeholder, matcher.group(group(placeholder))));
        return Optional.of(values);
    }

    /** The same for the shortest end of a path that fits, with or without its extension. */
    public Optional<Map<String, String>> matchEndOf(Path file) {
        Path path = file.toAbsolutePath().normalize();
        return IntStream.iterate(path.getNameCount() - 1, first -> first >= 0, first -> first - 1)
                .mapToObj(first ->
                        path.subpath(first, path.getNameCount()).toString().replace(File.separatorChar, '/'))
                .flatMap(end -> Stream.of(end.replaceFirst("\\.\\w+$", ""), end))
                .flatMap(end -> match(end).stream())
                .findFirst();
    }

    /** The name that has these values in its placeholders. */
    String filled(Map<String, String> values) {
        return PLACEHOLDER
                .matcher(text)
                .replaceAll(next -> Matcher.quoteReplacement(values.getOrDefault(next.group(1), next.group())));
    }

    private String group(String placeholder) {
        return "placeholder" + placeholders.indexOf(placeholder);
    }

    private static String literal(String text) {
        return "(?iu:" + Pattern.quote(text).replace("*", "\\E[^/]*\\Q").replace("_", "\\E[_ ]\\Q") + ")";
    }
}
