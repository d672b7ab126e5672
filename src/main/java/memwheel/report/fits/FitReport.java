package memwheel.report.fits;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import memwheel.files.Wording;
import memwheel.fitting.analysis.ChoicePredictions;
import memwheel.fitting.analysis.Predictions;
import memwheel.report.document.Block;
import memwheel.report.document.Document;
import memwheel.report.document.Document.Page;
import memwheel.report.document.Document.Section;

/** The report of {@code memwheel fit}: the answer first, then the group, the methods and each participant. */
public final class FitReport {
    private final Findings findings;
    private final Predictions predictions;
    private final ChoicePredictions choices;
    private final PosteriorSection posteriors = new PosteriorSection();

    private FitReport(Findings findings, Predictions predictions) {
        this.findings = findings;
        this.predictions = predictions;
        choices = new ChoicePredictions(findings.table(), findings.study(), findings.request());
    }

    public static Document of(Findings findings, Predictions predictions) throws IOException {
        FitReport report = new FitReport(findings, predictions);
        PageScope whole = PageScope.whole(findings);
        List<Page> pages = new ArrayList<>();
        pages.add(new Page(whole.isGroup() ? "Group" : "Results", report.sections(whole, true)));
        pages.add(MethodsPage.of(findings, predictions.runs()));
        for (String id : whole.isGroup() ? whole.ids() : List.<String>of()) {
            pages.add(new Page(id, "Participants", report.sections(whole.participant(id), false)));
        }
        return new Document(report.title(), findings.marks(), pages);
    }

    private List<Section> sections(PageScope scope, boolean first) {
        Answer found = Answer.of(scope, first ? findings.analysis().correlations() : List.of());
        List<Block> answer = new ArrayList<>(List.of(Block.headline(found.headline())));
        found.details().forEach(detail -> answer.add(Block.paragraph(detail)));
        if (first) {
            answer.addAll(
                    0,
                    findings.reading().doubts().stream()
                            .map(doubt -> Block.warning("Check how the data were read. " + doubt + "."))
                            .toList());
        }
        for (String mark : first ? findings.marks() : List.<String>of()) {
            answer.add(Block.warning(mark
                    + (mark.startsWith("Simulated")
                            ? ": a model gave the responses, so they say nothing about people."
                            : ": they were collected with a mock tracker, in a window or on an unmeasured screen.")));
        }
        MeasureSections measures = new MeasureSections(scope, predictions);
        return List.of(
                UsabilitySection.of(findings.screening(), scope, first),
                new Section(first ? "The answer" : "Participant " + scope.ids().get(0), answer),
                OmittedEffects.of(findings, scope),
                EffectsSection.of(scope),
                QualitySection.of(findings, scope, first),
                SessionCharts.of(findings.screening(), scope),
                measures.errors(),
                ChoiceSection.of(scope, choices),
                ParameterSection.of(scope, predictions),
                ComparisonSection.of(scope),
                AddOnSection.of(scope),
                posteriors.of(scope),
                FunctionSections.similarity(scope),
                measures.swaps(),
                measures.twoReports(),
                FunctionSections.nonparametric(scope),
                StatisticsSection.of(scope, findings.analysis()));
    }

    private String title() {
        boolean ofFiles = findings.reading().sessions().isEmpty()
                && !findings.reading().accounts().isEmpty();
        List<String> names = ofFiles
                ? findings.reading().accounts().stream()
                        .map(account -> String.valueOf(account.file().getFileName()))
                        .toList()
                : findings.table().trials().stream()
                        .map(trial -> trial.value("experiment"))
                        .filter(name -> !name.isEmpty())
                        .distinct()
                        .toList();
        List<String> ids = findings.ids();
        String who = ids.size() == 1 ? "participant " + ids.get(0) : ids.size() + " participants";
        String what =
                names.size() > 3 ? names.size() + (ofFiles ? " files" : " experiments") : String.join(", ", names);
        return what.isEmpty() ? Wording.capitalised(who) : what + " · " + who;
    }
}
