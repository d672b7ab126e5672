package memwheel.io.recordings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import memwheel.files.CellText;
import memwheel.files.InputException;
import memwheel.fitting.spikes.SpikeRecording.Neuron;

/** Gathers the columns of a file of counts that may be units, and tells from all their rows which of them are. */
final class CountColumns {
    /** No unit's count rises on more trials running than this. */
    private static final int LONGEST_RISE = 10;

    private final Path file;
    private final List<String> names = new ArrayList<>();
    private final List<double[]> rows = new ArrayList<>();
    private final BitSet hasNumbers = new BitSet();

    /** Each column's first cell that is no count, which is an error only if the column is a unit. */
    private final Map<Integer, InputException> flaws = new LinkedHashMap<>();

    CountColumns(Path file) {
        this.file = file;
    }

    /** Whether a first row is counts. Units may be named by numbers, but those come in order. */
    static boolean holdsCounts(List<String> row) {
        double[] numbers = row.stream()
                .filter(cell -> !cell.isEmpty())
                .mapToDouble(CellText::number)
                .toArray();
        return DoubleStream.of(numbers).allMatch(Double::isFinite) && !rises(numbers.length, i -> numbers[i]);
    }

    void name(List<String> columns) {
        names.addAll(columns);
    }

    /** Takes a cell for each name. */
    void add(long line, List<String> cells) {
        double[] counts = cells.stream().mapToDouble(CellText::number).toArray();
        for (int i = 0; i < counts.length; i++) {
            if (!Double.isNaN(counts[i])) {
                hasNumbers.set(i);
            }
            if (!(counts[i] >= 0) && !flaws.containsKey(i)) {
                flaws.put(i, flaw(file + ", row " + line + ", " + names.get(i), cells.get(i)));
            }
        }
        rows.add(counts);
    }

    int size() {
        return rows.size();
    }

    /** The columns with no number at all, such as remarks. */
    List<String> wordy() {
        return IntStream.range(0, names.size())
                .filter(i -> !hasNumbers.get(i))
                .mapToObj(names::get)
                .toList();
    }

    /** The columns with numbers, once each is seen to hold nothing but counts. */
    List<Neuron> units() {
        flaws.forEach((column, flaw) -> {
            if (hasNumbers.get(column)) {
                throw flaw;
            }
        });
        if (hasNumbers.isEmpty()) {
            throw new InputException(file.toString(), "no column holds counts", "see docs/spikes.md for the layout");
        }
        return hasNumbers.stream().mapToObj(this::unit).toList();
    }

    /** The units' counts in a row. */
    double[] counts(int row) {
        return hasNumbers.stream().mapToDouble(column -> rows.get(row)[column]).toArray();
    }

    private Neuron unit(int column) {
        String name = names.get(column);
        if (rows.size() > LONGEST_RISE && rises(rows.size(), row -> rows.get(row)[column])) {
            throw new InputException(
                    file + ", " + name,
                    "this column rises on every row, so it is not a unit's counts",
                    "name it 'trial' if it numbers the trials as trials.csv does, or else remove it");
        }
        return new Neuron(name, name.substring(0, Math.max(0, name.indexOf(':'))));
    }

    private static InputException flaw(String where, String cell) {
        if (CellText.isNumber(cell)) {
            return new InputException(where, "the count is negative", "give spike counts, not z-scores");
        }
        return new InputException(
                where,
                cell.isEmpty() ? "the cell is empty" : CellText.quoted(cell) + " is not a number",
                "give the count, or remove the column");
    }

    private static boolean rises(int size, IntToDoubleFunction value) {
        return IntStream.range(1, size).allMatch(i -> value.applyAsDouble(i) > value.applyAsDouble(i - 1));
    }
}
