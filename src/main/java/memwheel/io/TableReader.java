package memwheel.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/** Reads the trials of one file, in whatever format and layout a lab saved it. */
public final class TableReader {
    /**
     * One input, read.
     *
     * @param unknownFilters the columns of {@code --where} that it does not have
     */
    record Part(TrialTable table, Account account, Set<String> unknownFilters) {}

    private TableReader() {}

    /** The trials of a file that needs no options. */
    public static TrialTable read(Path file) {
        return read(file, ReadingOptions.NONE, stem(file)).table();
    }

    /** @param defaultId the participant, if the table names none */
    static Part read(Path file, ReadingOptions options, String defaultId) {
        Ledger ledger = new Ledger();
        RawTable raw = Formats.read(file, options, ledger);
        Sheet sheet = new Sheet(raw, options, ledger, defaultId);
        Selection selection = new Selection(options, ledger);
        BitSet rows = selection.rows(raw, sheet.layout());
        sheet.settle(rows);
        TrialTable table = selection.trials(trials(sheet, rows));
        return new Part(table, ledger.close(file, raw.format(), table), selection.unknownColumns());
    }

    /** A file's name without its extension. */
    static String stem(Path file) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(0, dot) : name;
    }

    private static TrialTable trials(Sheet sheet, BitSet rows) {
        BitSet quads = new BitSet();
        if (sheet.layout().hasQuads()) {
            RawColumn first = sheet.layout().column(Role.stimulus(0)).orElseThrow();
            IntFunction<Optional<Task>> tasks = sheet.tasks();
            rows.stream()
                    .filter(row -> tasks.apply(row).orElse(Cells.isAbsent(first.cell(row)) ? Task.MEMORY : Task.QUAD)
                            == Task.QUAD)
                    .forEach(quads::set);
        }
        BitSet reports = new BitSet();
        reports.or(rows);
        reports.andNot(quads);
        if (quads.isEmpty()) {
            return new TrialTable(ReportRows.read(sheet, reports));
        }
        List<Trial> trials = new ArrayList<>(QuadRows.read(sheet, quads));
        trials.addAll(ReportRows.read(sheet, reports));
        trials.sort(Comparator.comparingInt(Trial::row));
        return new TrialTable(trials);
    }
}
