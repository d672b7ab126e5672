package memwheel.workflow.visits;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import memwheel.files.Wording;
import memwheel.quality.QualityVerdict;
import memwheel.workflow.Feedback;

/** Tells who has done what. */
public final class StatusWorkflow {
    private StatusWorkflow() {}

    public static void run(StudyProtocol study, Feedback feedback) {
        List<ParticipantSummary> people = Roster.read(study).members().parallelStream()
                .map(member -> ParticipantSummary.of(study, member, true))
                .toList();
        long finished = people.stream().filter(StatusWorkflow::hasFinished).count();
        feedback.result(study.title() + ": " + Wording.count(people.size(), "participant") + " in " + study.data()
                + ", of whom " + finished + " finished.");
        if (people.isEmpty()) {
            return;
        }
        people.stream()
                .filter(person -> !person.group().isEmpty())
                .collect(Collectors.groupingBy(ParticipantSummary::group, TreeMap::new, Collectors.toList()))
                .forEach((group, its) -> feedback.result("  " + group + ": " + its.size() + ", of whom "
                        + its.stream().filter(StatusWorkflow::hasFinished).count() + " finished"));
        List<List<String>> table = new ArrayList<>(
                List.of(List.of("id", "group", "visit", "experiment", "state", "date", "kind", "trials", "verdict")));
        people.forEach(person -> person.sessions().forEach(row -> table.add(cells(person, row))));
        feedback.result("");
        aligned(table).forEach(feedback::result);
        for (ParticipantSummary person : people) {
            person.sessions()
                    .forEach(row -> row.review().stream()
                            .flatMap(review -> review.notes().stream())
                            .forEach(note -> feedback.result(
                                    "Note on " + person.id() + ", visit " + row.visit() + ": " + note)));
            person.cautions().forEach(feedback::warning);
        }
    }

    private static boolean hasFinished(ParticipantSummary person) {
        return !person.sessions().isEmpty()
                && person.sessions().stream().allMatch(row -> row.state() == ParticipantSummary.State.DONE);
    }

    private static List<String> cells(ParticipantSummary person, ParticipantSummary.Row row) {
        boolean due = person.nextStep().equals("start visit " + row.visit())
                && row.state() == ParticipantSummary.State.TO_COME;
        return List.of(
                person.id(),
                person.group(),
                Integer.toString(row.visit()),
                row.experiment(),
                due ? "due" : Wording.words(row.state()),
                row.day(),
                row.folder().isEmpty() ? "" : person.kind(),
                row.review().map(review -> Long.toString(review.trials())).orElse(""),
                row.review()
                        .filter(review -> row.state() == ParticipantSummary.State.DONE)
                        .map(StatusWorkflow::verdict)
                        .orElse(""));
    }

    private static String verdict(ParticipantSummary.Review review) {
        List<String> concerns = review.checks().stream()
                .filter(check -> !check.verdict().equals(QualityVerdict.OK.label()))
                .map(ParticipantSummary.Check::name)
                .toList();
        return review.verdict()
                + (concerns.isEmpty() ? "" : ": " + String.join(", ", concerns))
                + (review.excluded() ? " (excluded)" : "");
    }

    /** A column with nothing below its heading is left out. */
    private static List<String> aligned(List<List<String>> table) {
        List<StringBuilder> lines =
                table.stream().map(row -> new StringBuilder()).toList();
        for (int i = 0; i < table.get(0).size(); i++) {
            int column = i;
            List<String> cells = table.stream().map(row -> row.get(column)).toList();
            int width = cells.stream().mapToInt(String::length).max().orElse(0) + 2;
            if (cells.stream().skip(1).anyMatch(cell -> !cell.isEmpty())) {
                IntStream.range(0, cells.size())
                        .forEach(row -> lines.get(row)
                                .append(cells.get(row))
                                .append(" ".repeat(width - cells.get(row).length())));
            }
        }
        return lines.stream().map(line -> line.toString().stripTrailing()).toList();
    }
}
