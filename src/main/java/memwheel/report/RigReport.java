package memwheel.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import memwheel.files.Bundled;
import memwheel.report.document.Block;
import memwheel.report.document.Document;
import memwheel.report.document.Table;

/** The page of {@code calibrate check}: what was found of a rig, for a lab to keep or to send with a question. */
public record RigReport(String rigName, String date, List<Check> checks, String rigText) {

    public enum Result {
        PASS("pass"),
        /** Sessions will run, but something could be better. */
        WARN("warn"),
        FAIL("FAIL"),
        /** The rig has no such part, or an earlier failure kept it from being tried. */
        SKIPPED("skipped");

        private final String label;

        Result(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }

    /**
     * One part of the rig.
     *
     * @param detail what was found and, unless it passed, what to do
     */
    public record Check(String part, Result result, String detail) {}

    public boolean passed() {
        return partsThat(Result.FAIL).isEmpty();
    }

    public String summary() {
        List<String> warned = partsThat(Result.WARN);
        return (passed() ? "No check failed." : "Failed: " + String.join(", ", partsThat(Result.FAIL)) + ".")
                + (warned.isEmpty() ? "" : " Warnings: " + String.join(", ", warned) + ".");
    }

    private List<String> partsThat(Result result) {
        return checks.stream()
                .filter(check -> check.result() == result)
                .map(check -> check.part().toLowerCase(Locale.ROOT))
                .toList();
    }

    public void write(Path file) throws IOException {
        List<Table.Row> rows = checks.stream()
                .map(check -> new Table.Row(
                        List.of(check.part(), check.result().label(), check.detail()), check.result() == Result.FAIL))
                .toList();
        List<Block> found = List.of(
                Block.headline(summary()),
                new Table(
                        "",
                        List.of("Part", "Result", "What was found"),
                        3,
                        rows,
                        "Checked on " + date + " by memwheel " + Bundled.version() + "."));
        List<Block> byHand = List.of(new Block.Bullets(List.of(
                "Check that you heard the tone, and that your recorder shows each trigger code in order.",
                "Hold a ruler to a stimulus, to check its size.",
                "Compare a photodiode with the triggers. No software can see a monitor's own lag.",
                "Sit through a few trials with the tracker, and open its data file.")));
        new Document(
                        "Rig check: " + rigName,
                        List.of(),
                        List.of(new Document.Page(
                                "Rig check",
                                List.of(
                                        new Document.Section("Results", found),
                                        new Document.Section("What only you can check", byHand),
                                        new Document.Section("The rig file", List.of(Block.code(rigText)))))))
                .write(file);
    }
}
