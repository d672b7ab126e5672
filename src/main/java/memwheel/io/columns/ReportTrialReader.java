package memwheel.io.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import memwheel.files.CellText;
import memwheel.files.InputException;
import memwheel.files.Wording;
import memwheel.files.table.RawColumn;
import memwheel.io.table.AngleUnit;
import memwheel.io.table.ColumnRole;
import memwheel.io.table.ColumnRole.Kind;
import memwheel.trials.Feature;
import memwheel.trials.Items;
import memwheel.trials.ReportTrial;
import memwheel.trials.Response;
import memwheel.trials.Task;
import memwheel.trials.Trial;

/** Reads the trials of a table that have a target: those of memory, of perception, and the choices. */
public final class ReportTrialReader {
    static final int MAX_SET_SIZE = 1000;
    private static final int NOT_GIVEN = Integer.MAX_VALUE;

    private final MappedTable mapped;
    private final List<Feature> reported;
    private final int[] setSizes;

    /** The reported features first, in the order of their columns. */
    private final FeatureColumns[] features;

    private final Map<Feature, NumberColumn> times = new EnumMap<>(Feature.class);
    private final Optional<RawColumn> setSizeColumn;
    private final IntFunction<Optional<Task>> tasks;
    private final IntFunction<Optional<Feature>> cues;
    private final Optional<ChoiceTrialReader> choices;
    private int incomplete;
    private int firstIncomplete;

    private ReportTrialReader(MappedTable mapped, BitSet rows) {
        this.mapped = mapped;
        ColumnLayout layout = mapped.layout();
        reported = layout.reported();
        setSizeColumn = layout.column(ColumnRole.SET_SIZE);
        tasks = mapped.tasks();
        cues = mapped.features(ColumnRole.CUE);
        BitSet untargeted = new BitSet();
        Map<Feature, NumberColumn> answers = new EnumMap<>(Feature.class);
        for (Feature feature : reported) {
            Kind kind = layout.has(Kind.ERROR, feature) ? Kind.ERROR : Kind.RESPONSE;
            IntPredicate isOtherScreen = otherScreens(ColumnRole.of(kind, feature));
            rows.stream().filter(isOtherScreen).forEach(untargeted::set);
            answers.put(
                    feature,
                    mapped.numbers(ColumnRole.of(kind, feature), row -> rows.get(row) && !isOtherScreen.test(row))
                            .orElseThrow());
        }
        BitSet choiceRows = new BitSet();
        rows.stream()
                .filter(row -> layout.hasChoices()
                        && tasks.apply(row).filter(Task.CHOICES::contains).isPresent())
                .forEach(choiceRows::set);
        choices = choiceRows.isEmpty() ? Optional.empty() : Optional.of(new ChoiceTrialReader(mapped, choiceRows));
        setSizes = new int[mapped.table().size()];
        for (int row : rows.stream().toArray()) {
            boolean answered = choiceRows.get(row)
                    ? choices.orElseThrow().answers().isAnswered(row)
                    : answers.values().stream().anyMatch(answer -> answer.has(row));
            if (answered && (!choiceRows.get(row) || choices.orElseThrow().isTrial(row))) {
                int listed = choiceRows.get(row) ? choices.orElseThrow().itemCount(row) : 0;
                setSizes[row] = listed > 0 && givenSetSize(row) == NOT_GIVEN ? listed : givenSetSize(row);
            } else {
                mapped.log().drop(answered || untargeted.get(row) ? "with no target" : "with no response");
            }
        }
        features = Stream.concat(
                        reported.stream(), layout.hasChoices() ? Stream.of(Feature.values()) : Feature.NAMED.stream())
                .distinct()
                .filter(f -> reported.contains(f)
                        || layout.has(Kind.ITEM, f)
                        || (f != Feature.UNNAMED && !layout.nonTargets(f).isEmpty()))
                .map(f -> new FeatureColumns(f, Optional.ofNullable(answers.get(f)), setSizes, mapped))
                .toArray(FeatureColumns[]::new);
        for (Feature feature : reported) {
            boolean own = layout.has(Kind.RT, feature) || reported.size() > 1;
            mapped.seconds(ColumnRole.of(Kind.RT, own ? feature : Feature.UNNAMED), row -> setSizes[row] > 0)
                    .ifPresent(series -> times.put(feature, series));
        }
    }

    public static List<Trial> read(MappedTable mapped, BitSet rows) {
        ReportTrialReader reader = new ReportTrialReader(mapped, rows);
        List<Trial> trials = reader.trials();
        if (trials.isEmpty()) {
            FillDown.refuseIfNeeded(mapped, row -> reader.setSizes[row] > 0);
        }
        Stream.of(reader.features).forEach(columns -> mapped.sample(columns, trials));
        reader.choices.flatMap(read -> read.answers().doubt()).ifPresent(mapped::doubt);
        return trials;
    }

    /** The rows with text for an answer and no target, which is how jsPsych logs its instructions and questions. */
    private IntPredicate otherScreens(ColumnRole answer) {
        RawColumn answers = mapped.layout().column(answer).orElseThrow();
        Optional<RawColumn> targets = mapped.layout().column(ColumnRole.of(Kind.ITEM, answer.feature()));
        return row -> targets.isPresent()
                && CellText.isAbsentNumber(targets.get().cell(row))
                && !CellText.isAbsentNumber(answers.cell(row))
                && !CellText.isNumber(answers.cell(row));
    }

    private List<Trial> trials() {
        int slots = Stream.of(features).mapToInt(FeatureColumns::slots).max().orElse(0);
        List<Trial> trials = new ArrayList<>();
        for (int row = 0; row < setSizes.length; row++) {
            if (setSizes[row] == 0) {
                continue;
            }
            List<Response> responses = responses(row);
            Task task = tasks.apply(row).orElse(Task.MEMORY);
            if (task == Task.QUAD) {
                throw new InputException(
                        mapped.table().place(row),
                        "a quad trial needs the columns a1, a2, b1, b2 and less_similar",
                        "name them with --column");

            } else if (responses.isEmpty() && !Task.CHOICES.contains(task)) {
                mapped.log().drop("with no target");
            } else if (setSizes[row] == NOT_GIVEN && slots == 0 && task != Task.PERCEPTION && !assumeOneItem()) {
                mapped.log().drop("with no set size");
            } else if (Task.CHOICES.contains(task)) {
                trials.add(choices.orElseThrow().read(row, task, items(row, slots), cues.apply(row), this::unit));
            } else {
                Items items = items(row, slots);
                trials.add(new ReportTrial(
                        mapped.id(row), row + 1, task, items, cue(row, items), responses, mapped.labels(row)));
            }
        }
        if (incomplete > 0) {
            mapped.log()
                    .warn(
                            "in " + Wording.count(incomplete, "case") + ", first on row "
                                    + mapped.table().lines().get(firstIncomplete)
                                    + ", there are fewer non-targets than the set size "
                                    + "calls for; only the target is kept there, so check the set size and the non-target columns");
        }
        return trials;
    }

    private AngleUnit unit(Feature feature) {
        return Stream.of(features)
                .filter(columns -> columns.feature() == feature)
                .findFirst()
                .orElseThrow()
                .unit();
    }

    private boolean assumeOneItem() {
        boolean unknown = setSizeColumn.isEmpty();
        if (unknown) {
            mapped.log()
                    .warn(
                            "there is no set size and there are no non-targets, so every trial counts as set "
                                    + "size 1; if the file has one, give --column set_size=SOURCE, and otherwise --set set_size=N");
        }
        return unknown;
    }

    private int givenSetSize(int row) {
        String cell = setSizeColumn.isPresent() ? setSizeColumn.get().cell(row) : "";
        if (CellText.isAbsent(cell) || mapped.options().isMissing(cell)) {
            return NOT_GIVEN;
        }
        double size = CellText.number(cell);
        if (!(size >= 1 && size <= MAX_SET_SIZE) || size != (int) size) {
            throw new InputException(
                    mapped.table().place(row, setSizeColumn.orElseThrow()),
                    CellText.quoted(cell) + " is not a set size",
                    "give a whole number from 1 to " + MAX_SET_SIZE + ", or leave such rows out with --where");
        }
        return (int) size;
    }

    private List<Response> responses(int row) {
        List<Response> responses = new ArrayList<>(reported.size());
        for (FeatureColumns columns : features) {
            if (columns.isAnswered(row) && columns.hasTarget(row)) {
                NumberColumn time = times.get(columns.feature());
                responses.add(new Response(
                        columns.feature(), columns.response(row), time == null ? Double.NaN : time.at(row)));
            }
        }
        return responses;
    }

    private Items items(int row, int slots) {
        int[] filled = new int[slots];
        int count = 0;
        for (int slot = 0; slot < slots; slot++) {
            for (FeatureColumns columns : features) {
                if (columns.hasNonTarget(row, slot)) {
                    filled[count++] = slot;
                    break;
                }
            }
        }
        int setSize = setSizes[row] == NOT_GIVEN ? count + 1 : setSizes[row];
        Items items = Items.ofSize(setSize);
        for (FeatureColumns columns : features) {
            if (!columns.hasTarget(row)) {
                continue;
            }
            double[] values = new double[count + 1];
            values[0] = columns.target(row);
            int known = 1;
            for (int i = 0; i < count; i++) {
                if (columns.hasNonTarget(row, filled[i])) {
                    values[known++] = columns.nonTarget(row, filled[i]);
                }
            }
            if (known > 1 && known < setSize && incomplete++ == 0) {
                firstIncomplete = row;
            }
            items = items.with(columns.feature(), Arrays.copyOf(values, known == setSize ? known : 1));
        }
        return items;
    }

    /** The named cue, or else the one feature with no response here or, failing that, with none in the table. */
    private Optional<Feature> cue(int row, Items items) {
        Optional<Feature> named = cues.apply(row);
        if (named.isPresent()) {
            return named;
        }
        List<Feature> silent = new ArrayList<>(features.length);
        for (FeatureColumns columns : features) {
            if (columns.feature() != Feature.UNNAMED
                    && items.hasTarget(columns.feature())
                    && !columns.isAnswered(row)) {
                silent.add(columns.feature());
            }
        }
        if (silent.size() > 1) {
            silent.removeAll(reported);
        }
        return silent.size() == 1 ? Optional.of(silent.get(0)) : Optional.empty();
    }
}
