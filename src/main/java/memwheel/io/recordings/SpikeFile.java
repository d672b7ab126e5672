package memwheel.io.recordings;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.CellText;
import memwheel.files.InputException;
import memwheel.files.TextRow;
import memwheel.fitting.spikes.ClassifiedTrials;
import memwheel.fitting.spikes.Delay;
import memwheel.fitting.spikes.SpikeRecording;
import memwheel.fitting.spikes.SpikeRecording.Neuron;
import memwheel.io.Dataset;
import memwheel.io.table.ColumnNames;
import memwheel.io.table.ColumnRole;
import memwheel.trials.Trial;
import memwheel.trials.TrialCsv;

/** Reads a recording and lines it up with a table's trials, refusing any that does not line up. */
public final class SpikeFile {
    static final String SIMULATED = "simulated";
    private static final int MOST_UNITS = 5000;

    private final Path file;
    private final List<String> names;
    private final Map<String, Integer> places = new HashMap<>();
    private final List<Trial> trials;

    /** Rows that reading the table left out, whose spikes may therefore be in the file. */
    private final int droppedTrials;

    /** A column of counts with one of these names says something of the trial, and is no unit. */
    private final List<String> trialColumns;

    private final Set<String> strangers = new HashSet<>();
    private List<String> header = List.of();
    private List<String> wordyColumns = List.of();

    public SpikeFile(Path file, Dataset reading) {
        this.file = file;
        this.trials = reading.table().trials();
        this.trialColumns = Stream.concat(
                        Stream.of("id", "session", "block", "attempt"),
                        TrialCsv.columns(reading.table()).stream()
                                .map(column -> column.name().toLowerCase(Locale.ROOT)))
                .distinct()
                .toList();
        this.names = ClassifiedTrials.names(reading.table());
        this.droppedTrials = reading.summaries().stream()
                .flatMap(summary -> summary.dropped().values().stream())
                .mapToInt(Integer::intValue)
                .sum();
        IntStream.range(0, names.size()).forEach(i -> places.put(canonical(names.get(i)), i));
    }

    /** One row for each trial and one column for each unit, which is named {@code REGION:UNIT} if it has a region. */
    public SpikeRecording.Counts counts(Delay delay) {
        CountColumns columns = new CountColumns(file);
        Map<Integer, Integer> rowsByPlace = new HashMap<>();
        SpikeRows.read(file, given -> {
            header = given;
            if (column("unit") >= 0 && column("time") >= 0) {
                throw fault("these are spike times", "give the file as --times");
            } else if (column("trial") < 0 && CountColumns.holdsCounts(given)) {
                throw fault(
                        "the first row holds counts, not names",
                        "add a row that names the units, as unit1, unit2 and so on");
            }
            int trial = column("trial");
            int simulated = column(SIMULATED);
            int[] units = IntStream.range(0, given.size())
                    .filter(i ->
                            i != trial && i != simulated && !given.get(i).isEmpty() && !describesTrial(given.get(i)))
                    .toArray();
            checkUnits(units.length);
            columns.name(IntStream.of(units).mapToObj(given::get).toList());
            return row -> {
                checkWidth(row);
                int place = trial < 0 ? -1 : place(row, cell(row, trial));
                if (place >= 0 && rowsByPlace.put(place, columns.size()) != null) {
                    throw new InputException(
                            where(row), "trial " + names.get(place) + " comes twice", "give one row for each trial");
                }
                columns.add(row.line(), IntStream.of(units).mapToObj(row::cell).toList());
            };
        });
        if (column("trial") < 0) {
            matchByOrder(columns.size(), rowsByPlace);
        }
        List<Integer> rows = inOrder(rowsByPlace);
        wordyColumns = columns.wordy();
        return new SpikeRecording.Counts(
                columns.units(), delay, rows.stream().map(columns::counts).toList(), column(SIMULATED) >= 0);
    }

    /** The columns of the counts that were passed over, since trial tables have such columns or they hold no number. */
    public List<String> passedOver() {
        return header.stream()
                .filter(name -> !name.equalsIgnoreCase("trial"))
                .filter(name -> describesTrial(name) || wordyColumns.contains(name))
                .toList();
    }

    /** A1 and its like name a quad's stimuli, but in a recording they are channels. */
    private boolean describesTrial(String name) {
        return trialColumns.contains(name.toLowerCase(Locale.ROOT))
                || ColumnNames.role(name)
                        .filter(role -> role.kind() != ColumnRole.Kind.STIMULUS)
                        .isPresent();
    }

    /** Rows stand for the trials that were kept, or for all the rows of the table. */
    private void matchByOrder(int rows, Map<Integer, Integer> rowsByPlace) {
        boolean withDropped = droppedTrials > 0
                && rows == names.size() + droppedTrials
                && trials.stream().allMatch(trial -> trial.row() <= rows);
        if (rows != names.size() && !withDropped) {
            throw fault(
                    "it has " + rows + " rows for " + names.size() + " trials, so "
                            + (rows < names.size()
                                    ? "trial " + names.get(rows) + " has none"
                                    : "some come after the last, trial " + names.get(names.size() - 1)),
                    "give one row for each completed trial, or add a 'trial' column");
        }
        IntStream.range(0, names.size())
                .forEach(i -> rowsByPlace.put(i, withDropped ? trials.get(i).row() - 1 : i));
    }

    /** One row for each spike: {@code unit}, {@code trial}, {@code time} and, if it is known, {@code region}. */
    public SpikeRecording.Times times() {
        Map<Neuron, Integer> neurons = new LinkedHashMap<>();
        Map<Integer, SpikeRecording.Train> trains = new HashMap<>();
        SpikeRows.read(file, given -> {
            header = given;
            int unit = required("unit");
            int trial = required("trial");
            int time = required("time");
            int region = column("region");
            return row -> {
                checkWidth(row);
                int place = place(row, cell(row, trial));
                if (place >= 0) {
                    // Two regions may number their units alike.
                    Neuron neuron = new Neuron(cell(row, unit), row.cell(region));
                    int index = neurons.computeIfAbsent(neuron, first -> checkUnits(neurons.size()));
                    trains.computeIfAbsent(place, first -> new SpikeRecording.Train())
                            .add(index, number(row, time));
                }
            };
        });
        return new SpikeRecording.Times(List.copyOf(neurons.keySet()), inOrder(trains), column(SIMULATED) >= 0);
    }

    private <T> List<T> inOrder(Map<Integer, T> byPlace) {
        return IntStream.range(0, names.size())
                .mapToObj(place -> Optional.ofNullable(byPlace.get(place))
                        .orElseThrow(() -> fault(
                                "it has nothing for trial " + names.get(place),
                                "number trials as trials.csv does, or leave that one out with --where")))
                .toList();
    }

    /** The place of a trial among those that were kept; −1 if it may be one that was left out. */
    private int place(TextRow row, String trial) {
        Integer place = places.containsKey(trial) ? places.get(trial) : places.get(canonical(trial));
        if (place == null && strangers.add(trial) && (strangers.size() > droppedTrials || precedesTheTable(trial))) {
            throw new InputException(
                    where(row),
                    "trial " + trial + " is not among the completed trials",
                    "number trials as trials.csv does, without practice or aborted ones");
        }
        return place == null ? -1 : place;
    }

    /** A recording that counts from 0 would otherwise be matched one trial off wherever the last trials are left out. */
    private boolean precedesTheTable(String trial) {
        return CellText.number(trial) == 0
                && CellText.number(names.get(0)) >= trials.get(0).row();
    }

    private int checkUnits(int units) {
        if (units > MOST_UNITS) {
            throw fault(
                    "it has more than " + MOST_UNITS + " units",
                    "check the column 'unit', or give counts as trials × units");
        }
        return units;
    }

    private int column(String name) {
        return header.stream()
                .map(each -> each.toLowerCase(Locale.ROOT))
                .toList()
                .indexOf(name);
    }

    private int required(String name) {
        if (column(name) < 0) {
            throw fault(
                    "it has no column '" + name + "'",
                    "spike times need unit, trial and time; give binned counts as --counts");
        }
        return column(name);
    }

    private String cell(TextRow row, int column) {
        String cell = row.cell(column);
        if (cell.isEmpty()) {
            throw new InputException(where(row) + ", " + header.get(column), "the cell is empty", "fill it in");
        }
        return cell;
    }

    private void checkWidth(TextRow row) {
        if (row.extent() > header.size()) {
            throw new InputException(where(row), "it has more cells than there are columns", "name every column");
        }
    }

    private InputException fault(String what, String cure) {
        return new InputException(file.toString(), what, cure);
    }

    private String where(TextRow row) {
        return file + ", row " + row.line();
    }

    private double number(TextRow row, int column) {
        String cell = cell(row, column);
        double value = CellText.number(cell);
        if (!Double.isFinite(value)) {
            throw new InputException(
                    where(row) + ", " + header.get(column), CellText.quoted(cell) + " is not a number", "mend it");
        }
        return value;
    }

    /** So that 7.0 and 007 are trial 7. */
    private static String canonical(String trial) {
        return CellText.isNumber(trial) ? CellText.of(CellText.number(trial)) : trial;
    }
}
