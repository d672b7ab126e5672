package memwheel.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import memwheel.fitting.fit.ResultFiles;
import memwheel.fitting.fit.StudyResult;
import memwheel.fitting.inference.regression.TermTest;
import memwheel.fitting.inference.regression.Uncertain;
import memwheel.report.fits.Findings;
import memwheel.report.fits.PlainSummary;
import memwheel.workflow.fitting.FitWorkflow;

/** What came of a {@link Fitting}. */
public final class Fits {
    /**
     * The posterior of one quantity of a hierarchical model: a row of {@code posterior.csv}.
     *
     * @param group the participant, condition and feature that were sampled together, in words
     */
    public record Posterior(
            String model,
            String group,
            String parameter,
            double mean,
            double sd,
            double lower,
            double upper,
            double rhat,
            double ess) {}

    /**
     * One coefficient of a formula, on the link scale: a row of {@code effects.csv}. What does not apply to it is NaN.
     *
     * @param group the condition and feature that were fitted together, in words
     * @param id empty for the population's
     * @param p of the whole term, as {@code bf10} is
     */
    public record Coefficient(
            String model,
            String group,
            String id,
            String parameter,
            String term,
            String name,
            double estimate,
            double sd,
            double lower,
            double upper,
            double p,
            double bf10) {}

    private final FitWorkflow workflow;
    private final StudyResult result;

    Fits(FitWorkflow workflow) {
        this.workflow = workflow;
        this.result = workflow.study();
    }

    /** The maximum likelihood fits that have no formula, by participant and group. */
    public List<FittedModel> fits() {
        return result.fits().stream().map(FittedModel::new).toList();
    }

    public List<Posterior> posteriors() {
        return result.outcomes().stream()
                .flatMap(fit -> fit.summaries().stream()
                        .map(s -> new Posterior(
                                fit.model().name(),
                                fit.unit().describe(),
                                s.name(),
                                s.mean(),
                                s.sd(),
                                s.lower(),
                                s.upper(),
                                s.rhat(),
                                s.ess())))
                .toList();
    }

    public List<Coefficient> coefficients() {
        return result.formulaFits().stream()
                .flatMap(fit -> fit.effects().stream().map(effect -> {
                    Optional<TermTest> test = fit.testOf(effect);
                    Uncertain value = effect.value();
                    return new Coefficient(
                            fit.model().name(),
                            fit.unit().describe(),
                            effect.id(),
                            effect.parameter(),
                            effect.term(),
                            effect.coefficient(),
                            value.estimate(),
                            value.sd(),
                            value.lower(),
                            value.upper(),
                            test.filter(its -> fit.sampled().isEmpty())
                                    .map(TermTest::p)
                                    .orElse(Double.NaN),
                            test.map(TermTest::bf10).orElse(Double.NaN));
                }))
                .toList();
    }

    /** Reasons for caution about any fit or posterior, each with where it applies. */
    public List<String> warnings() {
        return Findings.warnings(result.outcomes());
    }

    /** The answer, the comparisons and the estimates, in the lines that {@code memwheel fit} prints. */
    public List<String> summary() {
        return Memwheel.checked(() -> PlainSummary.lines(workflow.findings()));
    }

    /** Writes all that {@code memwheel fit} does: the fits, the measures, the group's statistics and {@code report.html}. */
    public void write(Path folder) throws IOException {
        Memwheel.checked(() -> workflow.write(folder, true));
    }

    /** The models that were skipped and the trials that were dropped, each with its reason, and other remarks. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(workflow.notices());
        result.skipped().forEach(skip -> notes.add(skip.model().name() + " was skipped: " + skip.reason()));
        result.dropped().forEach(drop -> notes.add(drop.describe()));
        notes.addAll(result.notes());
        return List.copyOf(notes);
    }

    /** Writes {@code fits.csv}, {@code parameters.csv}, {@code responses.csv} and any files of formulas and posteriors. */
    public void writeCsv(Path folder) throws IOException {
        ResultFiles.write(result, folder, 1);
    }
}
