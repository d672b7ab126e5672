package memwheel.io;

import java.nio.file.Path;
import java.util.ArrayList;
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
import memwheel.files.InputException;
import memwheel.spikes.Behaviour;
import memwheel.spikes.Delay;
import memwheel.spikes.Recording;
import memwheel.spikes.Recording.Neuron;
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

    public SpikeFile(Path file, Reading reading) {
        this.file = file;
        this.trials = reading.table().trials();
        this.trialColumns = Stream.concat(
                        Stream.of("id", "session", "block", "attempt"),
                        TrialCsv.columns(reading.table()).stream()
                                .map(column -> column.name().toLowerCase(Locale.ROOT)))
                .distinct()
                .toList();
        this.names = Behaviour.names(reading.table());
        this.droppedTrials = reading.accounts().stream()
                .flatMap(account -> account.dropped().values().stream())
                .mapToInt(Integer::intValue)
                .sum();
        IntStream.range(0, names.size()).forEach(i -> places.put(canonical(names.get(i)), i));
    }

    /** One row for each trial and one column for each unit, which is named {@code REGION:UNIT} if it has a region. */
    public Recording.Counts counts(Delay delay) {
        List<Neuron> neurons = new ArrayList<>();
        List<double[]> rows = new ArrayList<>();
        Map<Integer, double[]> byPlace = new HashMap<>();
        SpikeRows.read(file, given -> {
            header = given;
            if (column("unit") >= 0 && column("time") >= 0) {
                throw new InputException(file.toString(), "these are spike times", "give the file as --times");
            } else if (column("trial") < 0
                    && given.stream().allMatch(name -> name.isEmpty() || Cells.isNumber(name))
                    && Set.copyOf(given).size() < given.size()) {
                throw new InputException(
                        file.toString(), "the first row holds counts, not names", "add a row that names the units");
            }
            List<Integer> others = Stream.concat(Stream.of("trial", SIMULATED), trialColumns.stream())
                    .map(this::column)
                    .toList();
            int[] units = IntStream.range(0, given.size())
                    .filter(i -> !others.contains(i) && !given.get(i).isEmpty())
                    .toArray();
            IntStream.of(units)
                    .mapToObj(given::get)
                    .forEach(name -> neurons.add(new Neuron(name, name.substring(0, Math.max(0, name.indexOf(':'))))));
            checkUnits(neurons.size());
            return (line, cells) -> {
                double[] counts = IntStream.of(units)
                        .mapToDouble(i -> count(line, cells, i))
                        .toArray();
                rows.add(counts);
                int place = others.get(0) < 0 ? -1 : place(line, cell(line, cells, others.get(0)));
                if (place >= 0 && byPlace.put(place, counts) != null) {
                    throw new InputException(
                            file + ", row " + line,
                            "trial " + names.get(place) + " comes twice",
                            "give one row for each trial");
                }
            };
        });
        if (column("trial") < 0) {
            matchByOrder(rows, byPlace);
        }
        return new Recording.Counts(neurons, delay, inOrder(byPlace), column(SIMULATED) >= 0);
    }

    /** The columns of the counts that were passed over, since the trial table has such columns. */
    public List<String> passedOver() {
        return trialColumns.stream()
                .filter(name -> !name.equals("trial") && column(name) >= 0)
                .toList();
    }

    /** Rows stand for the trials that were kept, or for all the rows of the table. */
    private void matchByOrder(List<double[]> rows, Map<Integer, double[]> byPlace) {
        boolean withDropped = droppedTrials > 0
                && rows.size() == names.size() + droppedTrials
                && trials.stream().allMatch(trial -> trial.row() <= rows.size());
        if (rows.size() != names.size() && !withDropped) {
            throw new InputException(
                    file.toString(),
                    "it has " + rows.size() + " rows for " + names.size() + " trials, so "
                            + (rows.size() < names.size()
                                    ? "trial " + names.get(rows.size()) + " has none"
                                    : "some come after the last, trial " + names.get(names.size() - 1)),
                    "give one row for each completed trial, or add a 'trial' column");
        }
        IntStream.range(0, names.size())
                .forEach(i ->
                        byPlace.put(i, rows.get(withDropped ? trials.get(i).row() - 1 : i)));
    }

    /** One row for each spike: {@code unit}, {@code trial}, {@code time} and, if it is known, {@code region}. */
    public Recording.Times times() {
        Map<Neuron, Integer> neurons = new LinkedHashMap<>();
        Map<Integer, Recording.Train> trains = new HashMap<>();
        SpikeRows.read(file, given -> {
            header = given;
            int unit = required("unit");
            int trial = required("trial");
            int time = required("time");
            int region = column("region");
            return (line, cells) -> {
                int place = place(line, cell(line, cells, trial));
                if (place >= 0) {
                    // Two regions may number their units alike.
                    Neuron neuron = new Neuron(
                            cell(line, cells, unit),
                            region < 0 || region >= cells.size() ? "" : Cells.trim(cells.get(region)));
                    int index = neurons.computeIfAbsent(neuron, first -> checkUnits(neurons.size()));
                    trains.computeIfAbsent(place, first -> new Recording.Train())
                            .add(index, number(line, cells, time));
                }
            };
        });
        return new Recording.Times(List.copyOf(neurons.keySet()), inOrder(trains), column(SIMULATED) >= 0);
    }

    private <T> List<T> inOrder(Map<Integer, T> byPlace) {
        return IntStream.range(0, names.size())
                .mapToObj(place -> Optional.ofNullable(byPlace.get(place))
                        .orElseThrow(() -> new InputException(
                                file.toString(),
                                "it has nothing for trial " + names.get(place),
                                "number trials as trials.csv does, or leave that one out with --where")))
                .toList();
    }

    /** The place of a trial among those that were kept; −1 if it may be one that was left out. */
    private int place(long line, String trial) {
        Integer place = places.containsKey(trial) ? places.get(trial) : places.get(canonical(trial));
        if (place == null && strangers.add(trial) && strangers.size() > droppedTrials) {
            throw new InputException(
                    file + ", row " + line,
                    "trial " + trial + " is not among the completed trials",
                    "number trials as trials.csv does, without practice or aborted ones");
        }
        return place == null ? -1 : place;
    }

    private int checkUnits(int units) {
        if (units > MOST_UNITS) {
            throw new InputException(
                    file.toString(),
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
            throw new InputException(
                    file.toString(),
                    "it has no column '" + name + "'",
                    "spike times need unit, trial and time; give binned counts as --counts");
        }
        return column(name);
    }

    private String cell(long line, List<String> cells, int column) {
        String cell = column < cells.size() ? Cells.trim(cells.get(column)) : "";
        if (cell.isEmpty()) {
            throw new InputException(
                    file + ", row " + line + ", " + header.get(column), "the cell is empty", "fill it in");
        } else if (cells.size() > header.size()
                && !String.join("", cells.subList(header.size(), cells.size())).isBlank()) {
            throw new InputException(
                    file + ", row " + line, "it has more cells than there are columns", "name every column");
        }
        return cell;
    }

    private double number(long line, List<String> cells, int column) {
        String cell = cell(line, cells, column);
        double value = Cells.number(cell);
        if (!Double.isFinite(value)) {
            throw new InputException(
                    file + ", row " + line + ", " + header.get(column),
                    Cells.quoted(cell) + " is not a number",
                    "mend it");
        }
        return value;
    }

    private double count(long line, List<String> cells, int column) {
        double count = number(line, cells, column);
        if (count < 0) {
            throw new InputException(
                    file + ", row " + line + ", " + header.get(column),
                    "the count is negative",
                    "give spike counts, not z-scores");
        }
        return count;
    }

    /** So that 7.0 and 007 are trial 7. */
    private static String canonical(String trial) {
        return Cells.isNumber(trial) ? Cells.of(Cells.number(trial)) : trial;
    }
}
