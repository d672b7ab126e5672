package memwheel.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import memwheel.files.Decimals;
import memwheel.fitting.spikes.SessionAggregate;
import memwheel.fitting.tables.ResultCsv;
import memwheel.report.document.Document;
import memwheel.report.document.Document.Section;
import memwheel.report.document.Table;

/** The report on several recorded sessions together. */
public record AggregateReport(List<SessionAggregate> all, boolean simulated) {
    public Table table() {
        return Table.of(all)
                .text("Participant", SessionAggregate::id)
                .text("Where", SessionAggregate::place)
                .text("Quantity", SessionAggregate::quantity)
                .number("Sessions", one -> one.values().size())
                .number("Mean", one -> Decimals.printed(one.mean().value(), 2))
                .number(
                        "95% interval",
                        one -> Decimals.printed(one.end(-1), 2) + " to " + Decimals.printed(one.end(1), 2))
                .titled(
                        "Means over sessions",
                        "A session's share is its posterior mean. The interval is the t interval over sessions.");
    }

    /** Writes aggregate.csv and report.html. */
    public void write(Path folder, String command, long seed) throws IOException {
        new ResultCsv<>(all)
                .column("id", SessionAggregate::id)
                .column("where", SessionAggregate::place)
                .column("quantity", SessionAggregate::quantity)
                .column("sessions", one -> one.values().size())
                .column("mean", one -> one.mean().value())
                .column("se", one -> one.mean().se())
                .column("lower", one -> one.end(-1))
                .column("upper", one -> one.end(1))
                .column("simulated", one -> simulated)
                .write(folder.resolve("aggregate.csv"));
        List<Section> sections = List.of(
                new Section("Over sessions", table()),
                Section.method(
                        "Each session was analysed alone, and has its own report in a numbered folder, in the order of the command.",
                        command,
                        seed));
        new Document(
                        "Where swaps arise, over sessions",
                        simulated ? List.of("Simulated data") : List.of(),
                        List.of(new Document.Page("Sessions", sections)))
                .write(folder.resolve("report.html"));
    }
}
