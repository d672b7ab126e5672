package memwheel.report.fits;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import memwheel.files.Wording;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.ChoicePredictions;
import memwheel.fitting.analysis.Predictions;
import memwheel.fitting.findings.Answer;
import memwheel.fitting.inference.Workers;
import memwheel.report.document.Block;
import memwheel.report.document.Document;
import memwheel.report.document.Document.Page;
import memwheel.report.document.Document.Section;

/** The report of {@code memwheel fit}: the answer first, then the group, the methods and each participant. */
public final class FitReport {
    private final FitRun run;
    private final Predictions predictions;
    private final ChoicePredictions choices;
    private final PosteriorSection posteriors = new PosteriorSection();

    private FitReport(FitRun run, Predictions predictions, ChoicePredictions choices) {
        this.run = run;
        this.predictions = predictions;
        this.choices = choices;
    }

    public static Document of(FitRun run, Predictions predictions, ChoicePredictions choices, Workers workers)
            throws IOException {
        FitReport report = new FitReport(run, predictions, choices);
        boolean group = run.analysis().isGroup();
        List<Page> pages = new ArrayList<>();
        pages.add(new Page(group ? "Group" : "Results", report.sections(run.answer(), true)));
        pages.add(MethodsPage.of(run, predictions.runs()));
        List<String> ids = group ? run.ids() : List.of();
        pages.addAll(workers.map(
                ids.size(),
                i -> new Page(
                        ids.get(i), "Participants", report.sections(run.answer().participant(ids.get(i)), false))));
        return new Document(report.title(), run.marks(), pages);
    }

    private List<Section> sections(Answer found, boolean first) {
        Analysis analysis = found.analysis();
        List<Block> answer = new ArrayList<>(List.of(Block.headline(found.headline())));
        found.details().forEach(detail -> answer.add(Block.paragraph(detail)));
        if (first) {
            answer.addAll(
                    0,
                    run.reading().doubts().stream()
                            .map(doubt -> Block.warning("Check how the data were read. " + doubt + "."))
                            .toList());
        }
        for (String mark : first ? run.marks() : List.<String>of()) {
            answer.add(Block.warning(mark
                    + (mark.startsWith("Simulated")
                            ? ": a model gave the responses, so they say nothing about people."
                            : ": they were collected with a mock tracker, in a window or on an unmeasured screen.")));
        }
        MeasureSections measures = new MeasureSections(analysis, predictions);
        return List.of(
                UsabilitySection.of(run.screening(), analysis, first),
                new Section(
                        first ? "The answer" : "Participant " + analysis.ids().get(0), answer),
                new Section(
                        "What the models leave out",
                        found.omissions().stream().map(Block::warning).toList()),
                EffectsSection.of(analysis),
                FollowUpSections.contrasts(analysis),
                QualitySection.of(run, analysis, first),
                SessionCharts.of(run.screening(), analysis),
                measures.errors(),
                ChoiceSection.of(analysis, choices),
                FollowUpSections.times(analysis),
                ParameterSection.of(analysis, predictions),
                ComparisonSection.of(analysis),
                AddOnSection.of(analysis),
                posteriors.of(analysis),
                FunctionSections.similarity(analysis),
                measures.swaps(),
                measures.twoReports(),
                FunctionSections.nonparametric(analysis),
                StatisticsSection.of(analysis),
                FollowUpSections.reliability(analysis),
                PeopleSection.of(analysis));
    }

    private String title() {
        boolean ofFiles =
                run.reading().sessions().isEmpty() && !run.reading().summaries().isEmpty();
        List<String> names = ofFiles
                ? run.reading().summaries().stream()
                        .map(input -> String.valueOf(input.file().getFileName()))
                        .toList()
                : run.table().trials().stream()
                        .map(trial -> trial.value("experiment"))
                        .filter(name -> !name.isEmpty())
                        .distinct()
                        .toList();
        List<String> ids = run.ids();
        String who = ids.size() == 1 ? "participant " + ids.get(0) : ids.size() + " participants";
        String what =
                names.size() > 3 ? names.size() + (ofFiles ? " files" : " experiments") : String.join(", ", names);
        return what.isEmpty() ? Wording.capitalised(who) : what + " · " + who;
    }
}
