package memwheel.fitting.findings;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.effects.Verdict;
import memwheel.fitting.analysis.group.Correlation;
import memwheel.fitting.analysis.group.Variable;
import memwheel.fitting.analysis.measures.Cell;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.model.catalog.StandardAnalysis;
import memwheel.fitting.plan.FitJob;
import memwheel.fitting.statistics.Mean;
import memwheel.fitting.statistics.TestResult;
import memwheel.trials.Labels;
import memwheel.trials.Partition;
import memwheel.trials.Trial;

/** The findings that describe the data or the fits, and compare nothing. */
record Summaries(Analysis analysis) {
    private Finding ofModels(String model, Verdict verdict, String claim, String detail) {
        return Finding.stating(
                Finding.Kind.MODEL, Labels.NONE, model, verdict, analysis.ids().size(), claim, detail);
    }

    /** For when there is neither a ranking nor an effect to tell of. */
    Finding withoutRivals() {
        List<Fit> fits = analysis.fits();
        List<String> fitted = Fit.modelsOf(fits);
        if (fitted.isEmpty() && !analysis.shared().isEmpty()) {
            return ofModels(
                    "",
                    Verdict.UNTESTABLE,
                    analysis.hierarchies().isEmpty()
                            ? "This participant has no fit of their own."
                            : "This participant's estimates come from the hierarchical fit of "
                                    + Wording.list(Fit.modelsOf(analysis.hierarchies())) + " to everyone.",
                    "Their trials are pooled with the others' on the group's page.");
        } else if (fitted.isEmpty()) {
            return ofModels(
                    "",
                    Verdict.UNTESTABLE,
                    Cell.trials(analysis.cells()) < FitJob.FEW_TRIALS
                            ? "There are too few trials to tell anything: no model could be fitted."
                            : "No model could be fitted to these trials.",
                    "Each model that was skipped is listed with its reason.");
        }
        boolean estimated = !fits.stream().allMatch(Fit::isAllFixed);
        if (estimated && fits.stream().allMatch(fit -> fit.trials().size() < FitJob.FEW_TRIALS)) {
            return ofModels(
                    fitted.get(0),
                    Verdict.UNTESTABLE,
                    "There are too few trials to tell the models apart or to trust their estimates.",
                    logLikelihoods());
        }
        long people = fits.stream()
                .flatMap(fit -> fit.trials().stream().map(Trial::id))
                .distinct()
                .count();
        return ofModels(
                fitted.get(0),
                Verdict.UNTESTABLE,
                "The " + Wording.list(fitted) + (fitted.size() == 1 ? " model was" : " models were")
                        + (estimated ? " fitted to " : " evaluated for ")
                        + (people < analysis.ids().size() ? people + " of the " : "")
                        + Wording.count(analysis.ids().size(), "participant") + ".",
                ("There is no comparison, which needs two models of the same responses. " + logLikelihoods()).strip());
    }

    private String logLikelihoods() {
        StringJoiner sentences = new StringJoiner(" ");
        Partition.of(
                        analysis.fits().stream()
                                .filter(fit -> fit.criteria().isPresent())
                                .toList(),
                        fit -> fit.model().name())
                .forEach((model, fits) -> sentences.add("The log-likelihood of " + model + " is "
                        + Decimals.printed(
                                fits.stream()
                                        .mapToDouble(fit ->
                                                fit.criteria().orElseThrow().logLik())
                                        .sum(),
                                3)
                        + (fits.size() > 1 ? ", summed over " + fits.size() + " fits." : ".")));
        return sentences.toString();
    }

    /** Of the model that is a hierarchy by definition, if it was fitted. */
    Optional<Finding> swapRates() {
        List<Fit> all = analysis.hierarchies().stream()
                .filter(fit -> fit.model().hierarchy().isPresent())
                .toList();
        if (all.isEmpty()) {
            return Optional.empty();
        }
        String model = all.get(0).model().name();
        if (all.stream().mapToInt(fit -> fit.trials().size()).sum() < FitJob.FEW_TRIALS) {
            return Optional.of(ofModels(
                    model,
                    Verdict.UNTESTABLE,
                    "There are too few trials to tell swaps from guesses.",
                    "The estimates mostly repeat their priors."));
        }
        List<Fit> withSwaps =
                all.stream().filter(fit -> rate(List.of(fit), "p_swap").n() > 0).toList();
        List<Fit> quoted = withSwaps.isEmpty() ? all : withSwaps;
        Map<FactorLevels, List<Fit>> byCondition = FactorLevels.sort(all);
        List<String> sentences = new ArrayList<>(List.of("These are posterior means of the hierarchical mixture"
                + (quoted.size() == all.size() ? "." : ", for trials with non-targets.")));
        if (byCondition.size() > 1) {
            byCondition.forEach(
                    (condition, its) -> sentences.add(Phrases.title(condition.levels()) + ": " + rates(its) + "."));
        }
        if (all.stream().anyMatch(fit -> !fit.solution().converged())) {
            sentences.add("The sampler gave warnings; read them before relying on this.");
        }
        String share = withSwaps.isEmpty() ? "p_guess" : "p_swap";
        return Optional.of(ofModels(
                        model,
                        Verdict.YES,
                        "Responses include about " + rates(quoted) + ".",
                        String.join(" ", sentences))
                .of(share, "", rate(quoted, share).value(), Optional.empty()));
    }

    private Mean rate(List<Fit> fits, String share) {
        return Mean.of(
                fits.stream()
                        .flatMap(fit -> analysis.levelsOf(fit).stream())
                        .flatMap(cell -> Estimate.find(cell.estimates(), share).stream())
                        .toList(),
                Estimate::value);
    }

    private String rates(List<Fit> fits) {
        Mean swaps = rate(fits, "p_swap");
        return (swaps.n() == 0 ? "" : Phrases.percent(swaps.value()) + " swaps and ")
                + Phrases.percent(rate(fits, "p_guess").value()) + " guesses";
    }

    List<Finding> perceptualNoise() {
        return analysis.estimates().stream()
                .filter(one -> one.model().equals(StandardAnalysis.OF_PERCEPTION)
                        && one.quantity().equals("sd"))
                .map(sd -> Finding.stating(
                                Finding.Kind.MODEL,
                                sd.levels(),
                                sd.model(),
                                Verdict.YES,
                                analysis.ids().size(),
                                "The perceptual SD" + Phrases.aside(sd.levels()) + " is "
                                        + Decimals.printed(analysis.unitOf(sd).factor()
                                                * sd.centre().value()) + "°"
                                        + analysis.unitOf(sd).circle() + ".",
                                "")
                        .of("", sd.centre(), Optional.empty()))
                .toList();
    }

    /** Those that were asked for, and that of the two exponents of similarity. */
    List<Finding> correlations() {
        List<List<String>> standard = StandardAnalysis.correlations(
                analysis.variables().stream().map(Variable::name).toList());
        return analysis.group().correlations().stream()
                .filter(one ->
                        one.names().equals(StandardAnalysis.SIMILARITY_EXPONENTS) || !standard.contains(one.names()))
                .map(Summaries::correlation)
                .toList();
    }

    private static Finding correlation(Correlation correlation) {
        TestResult test = correlation.evidence();
        String subject = correlation.names().equals(StandardAnalysis.SIMILARITY_EXPONENTS)
                ? "The exponents of measured similarity (mlds) and of fitted similarity (tcc-synthetic)"
                : "Across participants, " + correlation.x().name() + " and "
                        + correlation.y().name();
        String controls = correlation.controls().isEmpty() ? "" : " given " + Wording.list(correlation.controls());
        return Finding.stating(
                        Finding.Kind.CORRELATION,
                        correlation.levels(),
                        correlation.x().model(),
                        Verdict.of(test),
                        test.n(),
                        subject + Phrases.aside(correlation.levels()) + " correlate at r = "
                                + Decimals.printed(test.effect(), 3) + controls
                                + " (" + Phrases.pIs(test.p()) + ", BF₁₀ = " + Phrases.bayesFactor(test) + "), with "
                                + Wording.count(test.n(), "participant") + " left after "
                                + Wording.count(correlation.outliers(), "outlier") + ".",
                        "")
                .of(correlation.x().quantity(), correlation.y().name(), test.effect(), Optional.of(test));
    }
}
