package memwheel.io.table;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.CellText;
import memwheel.files.InputException;
import memwheel.files.Spelling;
import memwheel.trials.Feature;

/**
 * What the user says about a file's layout. Each method that takes text takes that of the flag it is named after.
 *
 * @param units by feature; that of {@link Feature#UNNAMED} holds for every feature that has none of its own
 * @param sources the source of each column that was named
 */
public record ReadingOptions(
        Map<Feature, AngleUnit> units,
        Map<String, String> sources,
        List<Filter> where,
        List<String> missing,
        Optional<String> sheet) {
    public static final ReadingOptions NONE =
            new ReadingOptions(Map.of(), Map.of(), List.of(), List.of(), Optional.empty());

    private static final Pattern ITEM_RUN = Pattern.compile("(\\d{1,5}):(\\d{1,5}):(\\d{1,3})");

    /** Keeps the rows that hold a value in a column or, when negated, those that do not. */
    public record Filter(String column, String value, boolean negated) {}

    /** {@code [FEATURE=]radians|degrees|degrees180|steps:N|levels}. */
    public ReadingOptions units(String text) {
        Map<Feature, AngleUnit> more = new HashMap<>(units);
        more.put(featureOf("--units", text), AngleUnit.parse(text.substring(text.indexOf('=') + 1)));
        return new ReadingOptions(more, sources, where, missing, sheet);
    }

    /** {@code NAME=SOURCE}. With no source, no column is taken as that name. */
    public ReadingOptions column(String text) {
        int at = equalsSign("--column", text, "response=ClickAngle");
        String name = text.substring(0, at).strip();
        Map<String, String> more = new LinkedHashMap<>(sources);
        more.put(
                ColumnNames.role(name).map(ColumnRole::name).orElse(name),
                text.substring(at + 1).strip());
        return new ReadingOptions(units, more, where, missing, sheet);
    }

    /** {@code [FEATURE=]FIRST:STEP:COUNT}: a run of numbered columns, target first. */
    public ReadingOptions items(String text) {
        Feature feature = featureOf("--items", text);
        Matcher run = ITEM_RUN.matcher(text.substring(text.indexOf('=') + 1).strip());
        if (!run.matches() || IntStream.of(1, 2, 3).anyMatch(part -> Integer.parseInt(run.group(part)) == 0)) {
            throw new InputException(
                    "--items " + text,
                    "this is not FIRST:STEP:COUNT",
                    "write 6:2:8 for eight items in columns 6, 8, 10 and so on");
        }
        ReadingOptions options = this;
        for (int item = 0; item < Integer.parseInt(run.group(3)); item++) {
            int column = Integer.parseInt(run.group(1)) + item * Integer.parseInt(run.group(2));
            options = options.column(new ColumnRole(ColumnRole.Kind.ITEM, feature, item).name() + "=" + column);
        }
        return options;
    }

    /** {@code COLUMN=VALUE} or {@code COLUMN!=VALUE}. */
    public ReadingOptions where(String text) {
        int at = equalsSign("--where", text, "phase=test");
        boolean negated = text.charAt(at - 1) == '!';
        Filter filter = new Filter(
                text.substring(0, negated ? at - 1 : at).strip(),
                text.substring(at + 1).strip(),
                negated);
        return new ReadingOptions(units, sources, plus(where, filter), missing, sheet);
    }

    /** A value that stands for an absent number. */
    public ReadingOptions missing(String text) {
        return new ReadingOptions(units, sources, where, plus(missing, text.strip()), sheet);
    }

    /** The sheet to read from a workbook. */
    public ReadingOptions sheet(String name) {
        return new ReadingOptions(units, sources, where, missing, Optional.of(name));
    }

    public Optional<AngleUnit> unitOf(Feature feature) {
        return Optional.ofNullable(units.getOrDefault(feature, units.get(Feature.UNNAMED)));
    }

    /** The filters on each column. */
    public Map<String, List<Filter>> filters() {
        return where.stream().collect(Collectors.groupingBy(Filter::column, LinkedHashMap::new, Collectors.toList()));
    }

    public boolean isMissing(String cell) {
        return !missing.isEmpty() && missing.stream().anyMatch(code -> CellText.match(cell, code));
    }

    /** Whether a word is a header that we know or were told of. */
    public boolean knowsColumn(String word) {
        return !word.isEmpty()
                && !CellText.isNumber(word)
                && (sources.values().stream().anyMatch(word::equalsIgnoreCase)
                        || ColumnNames.role(word).isPresent());
    }

    /** Whether a word is the header of a response or an error. */
    public boolean knowsAnswer(String word) {
        Stream<String> names = Stream.concat(
                Stream.of(word), sources.keySet().stream().filter(name -> word.equalsIgnoreCase(sources.get(name))));
        return !CellText.isNumber(word)
                && names.anyMatch(name ->
                        ColumnNames.role(name).filter(ColumnRole::isAnswer).isPresent());
    }

    private static Feature featureOf(String flag, String text) {
        int at = text.indexOf('=');
        if (at < 0) {
            return Feature.UNNAMED;
        }
        String word = text.substring(0, at);
        return ColumnNames.feature(word)
                .orElseThrow(() -> new InputException(
                        flag + " " + text,
                        CellText.quoted(word) + " is not a feature",
                        Spelling.suggest(
                                word, Feature.NAMED.stream().map(Feature::label).toList())));
    }

    private static int equalsSign(String flag, String text, String example) {
        int at = text.indexOf('=');
        if (at < 1) {
            throw new InputException(
                    flag + " " + text, "a name and a value are needed", "write it as in " + flag + " " + example);
        }
        return at;
    }

    private static <T> List<T> plus(List<T> list, T last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }
}
