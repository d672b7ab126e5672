package memwheel.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import memwheel.files.Wording;
import memwheel.fitting.findings.Phrases;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.fit.FitResult;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.inference.Progress;
import memwheel.fitting.inference.TermTest;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.statistics.TestResult;
import memwheel.report.fits.PlainSummary;
import memwheel.workflow.fitting.FitSetup;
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

    /**
     * One thing that the answer says: a row of {@code findings.csv}. What does not apply to it is empty or NaN.
     *
     * @param kind {@code effect}, {@code model}, {@code correlation} or {@code pattern}
     * @param verdict {@code yes}, {@code no}, {@code unclear} or {@code untestable}
     */
    public record Finding(
            String kind,
            String feature,
            String model,
            String quantity,
            String term,
            String verdict,
            double estimate,
            double lower,
            double upper,
            double p,
            double bf10,
            int n,
            String sentence) {}

    private interface Step<T, E extends Exception> {
        T of(FitWorkflow workflow) throws E;
    }

    private final FitSetup setup;
    private final FitResult result;

    Fits(FitSetup setup) {
        this.setup = setup;
        this.result = take(setup, FitWorkflow::fit);
    }

    /** The threads live only as long as one step, so that a program has nothing to close. */
    private static <T, E extends Exception> T take(FitSetup setup, Step<T, E> step) throws E {
        try (Workers workers = new Workers(setup.request().threads())) {
            return Memwheel.checked(() -> step.of(new FitWorkflow(setup, workers, Progress.SILENT)));
        }
    }

    /** The maximum likelihood fits that have no formula, by participant and group. */
    public List<FittedModel> fits() {
        return result.fits().stream()
                .filter(fit -> fit.job().isPlain() && fit.criteria().isPresent())
                .map(FittedModel::new)
                .toList();
    }

    public List<Posterior> posteriors() {
        return result.fits().stream()
                .flatMap(fit -> fit.solution().posterior().stream()
                        .flatMap(its -> its.summaries().stream())
                        .map(s -> new Posterior(
                                fit.model().name(),
                                fit.unit().describe(),
                                s.name(),
                                s.value(),
                                s.sd(),
                                s.lower(),
                                s.upper(),
                                s.rhat(),
                                s.ess())))
                .toList();
    }

    public List<Coefficient> coefficients() {
        return result.fits().stream()
                .flatMap(fit -> fit.solution().coefficients().stream().map(one -> {
                    Optional<TermTest> test = fit.testOf(one);
                    Estimate value = one.estimate();
                    String level = Phrases.levels(one.group().only(column -> !column.equals("id")));
                    return new Coefficient(
                            fit.model().name(),
                            fit.unit().describe() + (level.isEmpty() ? "" : ", " + level),
                            one.group().get("id").isEmpty()
                                    ? fit.id()
                                    : one.group().get("id"),
                            one.parameter(),
                            one.term(),
                            value.name(),
                            value.value(),
                            value.sd(),
                            value.lower(),
                            value.upper(),
                            test.map(TermTest::p).orElse(Double.NaN),
                            test.map(TermTest::bf10).orElse(Double.NaN));
                }))
                .toList();
    }

    /** All that the answer says, in its order. */
    public List<Finding> findings() {
        return take(setup, workflow -> workflow.analyse(result)).answer().findings().stream()
                .map(one -> new Finding(
                        Wording.label(one.kind()),
                        one.feature(),
                        one.model(),
                        one.quantity(),
                        one.term(),
                        Wording.label(one.verdict()),
                        one.estimate().map(Estimate::value).orElse(Double.NaN),
                        one.estimate().map(Estimate::lower).orElse(Double.NaN),
                        one.estimate().map(Estimate::upper).orElse(Double.NaN),
                        one.test().map(TestResult::p).orElse(Double.NaN),
                        one.test().map(test -> Math.exp(test.logBf10())).orElse(Double.NaN),
                        one.n(),
                        one.sentence()))
                .toList();
    }

    /** Reasons for caution about any fit or posterior, each with where it applies. */
    public List<String> warnings() {
        return Fit.warnings(result.fits());
    }

    /** The answer, the comparisons and the estimates, in the lines that {@code memwheel fit} prints. */
    public List<String> summary() {
        return PlainSummary.lines(take(setup, workflow -> workflow.analyse(result)));
    }

    /** Writes all that {@code memwheel fit} does: the fits, the measures, the group's statistics and {@code report.html}. */
    public void write(Path folder) throws IOException {
        take(setup, workflow -> {
            workflow.write(result, folder);
            return folder;
        });
    }

    /** The models that were skipped and the trials that were dropped, each with its reason, and other remarks. */
    public List<String> notes() {
        return Stream.of(
                        setup.notices(),
                        result.omissions().lines(),
                        result.omissions().notes())
                .flatMap(List::stream)
                .toList();
    }

    /** Writes {@code fits.csv}, {@code parameters.csv}, {@code responses.csv} and any files of formulas and posteriors. */
    public void writeCsv(Path folder) throws IOException {
        take(setup, workflow -> {
            workflow.writeFits(result, folder);
            return folder;
        });
    }
}
