package memwheel.report.fits;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import memwheel.files.Wording;
import memwheel.fitting.analysis.group.Correlation;
import memwheel.fitting.analysis.group.ModelRanking;
import memwheel.fitting.analysis.group.ModelRanking.Criterion;
import memwheel.fitting.analysis.measures.Cell;
import memwheel.fitting.analysis.measures.FactorLevels;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.fit.Outcome;
import memwheel.fitting.fit.Posterior;
import memwheel.fitting.inference.sampling.PosteriorSummary;
import memwheel.fitting.model.catalog.StandardAnalysis;
import memwheel.fitting.statistics.Mean;
import memwheel.fitting.statistics.TestResult;
import memwheel.report.document.Phrases;
import memwheel.trials.Partition;
import memwheel.trials.Trial;

/**
 * What the data say, in plain words. The report opens with it, and the command prints it.
 *
 * @param details a paragraph each
 */
record Answer(String headline, List<String> details) {
    private static final int MOST_VERDICTS = 4;

    static Answer of(PageScope scope, List<Correlation> correlations) {
        List<ModelRanking> rankings = overConditions(scope.rankings());
        List<Verdict> verdicts = new ArrayList<>();
        overConditions(scope.rankings().stream()
                        .flatMap(ranking -> ranking.bindingAccounts().stream())
                        .toList())
                .forEach(accounts -> verdicts.add(Verdict.ofAccounts(accounts, rankings, scope)));
        rankings.stream()
                .filter(ranking -> ranking.bindingAccounts().isEmpty())
                .forEach(ranking -> verdicts.add(Verdict.ofModels(ranking, scope)));
        if (!scope.posteriors().isEmpty()) {
            verdicts.add(swapRates(scope));
        }
        List<String> effects = EffectsSection.answer(scope);
        if (verdicts.isEmpty()
                && effects.isEmpty()
                && !(scope.outcomes().isEmpty() && !scope.choices().isEmpty())) {
            verdicts.add(withoutRivals(scope));
        }
        ChoiceSection.verdict(scope)
                .ifPresent(choices -> verdicts.add(scope.cells().isEmpty() ? 0 : verdicts.size(), choices));
        effects.stream().limit(1).forEach(headline -> verdicts.add(0, new Verdict(headline, "")));
        List<String> details = new ArrayList<>(List.of(verdicts.get(0).detail()));
        effects.stream().skip(1).forEach(details::add);
        verdicts.stream()
                .skip(1)
                .limit(MOST_VERDICTS)
                .forEach(more -> details.add((more.headline() + " " + more.detail()).strip()));
        if (verdicts.size() > 1 + MOST_VERDICTS) {
            details.add("The report's tables and the CSV files have "
                    + Wording.count(verdicts.size() - 1 - MOST_VERDICTS, "more result") + ".");
        }
        details.addAll(coincidences(scope.rankings()));
        details.addAll(ErrorDependence.sentences(scope));
        rankings.forEach(ranking -> details.addAll(similarityGains(ranking)));
        details.addAll(perceptualNoise(scope));
        correlations.stream()
                .filter(one -> one.names().equals(StandardAnalysis.SIMILARITY_EXPONENTS))
                .map(Answer::exponents)
                .forEach(details::add);
        details.removeIf(String::isEmpty);
        return new Answer(verdicts.get(0).headline(), details);
    }

    /** Sums the rankings that differ only in their condition, and puts the largest with rivals first. Experiments stay apart. */
    private static List<ModelRanking> overConditions(List<ModelRanking> rankings) {
        record Key(FactorLevels source, Set<String> models) {}
        Function<ModelRanking, Key> key = one -> new Key(one.condition().source(), Set.copyOf(one.all()));
        return Partition.of(rankings, key).values().stream()
                .map(ModelRanking::summed)
                .sorted(Comparator.comparing(
                                (ModelRanking ranking) -> ranking.models().size() > 1)
                        .thenComparingInt(ModelRanking::trials)
                        .reversed())
                .toList();
    }

    /** A sentence for each set of models that count as one, with the conditions if they differ in others. */
    private static List<String> coincidences(List<ModelRanking> rankings) {
        return rankings.stream()
                .flatMap(ranking -> ranking.models().stream().map(ranking::sameAs))
                .filter(same -> same.size() > 1)
                .distinct()
                .map(same -> coincidence(same, rankings))
                .toList();
    }

    private static String coincidence(List<String> same, List<ModelRanking> rankings) {
        List<ModelRanking> withAll = rankings.stream()
                .filter(ranking -> ranking.all().containsAll(same))
                .toList();
        List<String> where = withAll.stream()
                .filter(ranking -> ranking.sameAs(same.get(0)).containsAll(same))
                .map(ranking -> Phrases.levels(ranking.levels()))
                .toList();
        return (where.size() == withAll.size()
                        ? "On these data, "
                        : "In some conditions (" + String.join("; ", where) + "), ")
                + Wording.list(same) + " are the same model, and count as one.";
    }

    private static Verdict withoutRivals(PageScope scope) {
        List<String> fitted = Findings.modelsOf(scope.outcomes().stream());

        if (fitted.isEmpty() && !scope.shared().isEmpty()) {
            return new Verdict(
                    "This participant has no fit of their own.",
                    "Their trials are pooled with the others' on the group's page.");
        }
        if (fitted.isEmpty()) {

            return new Verdict(
                    Cell.trials(scope.cells()) < Verdict.FEWEST_TRIALS
                            ? "There are too few trials to tell anything: no model could be fitted."
                            : "No model could be fitted to these trials.",
                    "Each model that was skipped is listed with its reason.");
        }
        boolean estimated = !scope.outcomes().stream().allMatch(one -> one instanceof Fit fit && !fit.isFree());
        if (estimated && scope.outcomes().stream().allMatch(one -> one.trials().size() < Verdict.FEWEST_TRIALS)) {
            return new Verdict(
                    "There are too few trials to tell the models apart or to trust their estimates.",
                    logLikelihoods(scope));
        }
        long people = scope.outcomes().stream()
                .flatMap(outcome -> outcome.trials().stream().map(Trial::id))
                .distinct()
                .count();
        return new Verdict(
                "The " + Wording.list(fitted) + (fitted.size() == 1 ? " model was" : " models were")
                        + (estimated ? " fitted to " : " evaluated for ")
                        + (people < scope.ids().size() ? people + " of the " : "")
                        + Wording.count(scope.ids().size(), "participant") + ".",
                ("There is no comparison, which needs two models of the same responses. " + logLikelihoods(scope))
                        .strip());
    }

    private static String logLikelihoods(PageScope scope) {
        StringJoiner sentences = new StringJoiner(" ");
        Partition.of(
                        Outcome.only(Fit.class, scope.outcomes()),
                        fit -> fit.model().name())
                .forEach((model, fits) -> {
                    double sum = fits.stream()
                            .mapToDouble(fit -> fit.criteria().logLik())
                            .sum();
                    sentences.add("The log-likelihood of " + model + " is " + Phrases.fixed(sum, 3)
                            + (fits.size() > 1 ? ", summed over " + fits.size() + " fits." : "."));
                });
        return sentences.toString();
    }

    private static Verdict swapRates(PageScope scope) {
        List<Posterior> all = scope.posteriors();
        if (all.stream().mapToInt(posterior -> posterior.trials().size()).sum() < Verdict.FEWEST_TRIALS) {
            return new Verdict(
                    "There are too few trials to tell swaps from guesses.",
                    "The estimates mostly repeat their priors.");
        }
        List<Posterior> withSwaps = all.stream()
                .filter(posterior -> !scope.ofMembers(posterior, "p_swap").isEmpty())
                .toList();
        Map<FactorLevels, List<Posterior>> byCondition = FactorLevels.sort(all);
        List<String> sentences = new ArrayList<>(List.of("These are posterior means of the hierarchical mixture"
                + (withSwaps.isEmpty() || withSwaps.size() == all.size() ? "." : ", for trials with non-targets.")));
        if (byCondition.size() > 1) {
            byCondition.forEach((condition, its) ->
                    sentences.add(Phrases.title(condition.levels()) + ": " + rates(scope, its) + "."));
        }
        if (all.stream().anyMatch(posterior -> !posterior.samplerWarnings().isEmpty())) {
            sentences.add("The sampler gave warnings; read them before relying on this.");
        }
        return new Verdict(
                "Responses include about " + rates(scope, withSwaps.isEmpty() ? all : withSwaps) + ".",
                String.join(" ", sentences));
    }

    private static String rates(PageScope scope, List<Posterior> posteriors) {
        Function<String, Mean> rate = name -> Mean.of(
                posteriors.stream()
                        .flatMap(posterior -> scope.ofMembers(posterior, name).stream())
                        .toList(),
                PosteriorSummary::mean);
        Mean swaps = rate.apply("p_swap");
        return (swaps.n() == 0 ? "" : Phrases.percent(swaps.value()) + " swaps and ")
                + Phrases.percent(rate.apply("p_guess").value()) + " guesses";
    }

    private static List<String> similarityGains(ModelRanking ranking) {
        List<String> gains = StandardAnalysis.SIMILARITY_RIVALS.stream()
                .filter(ranking.all()::containsAll)
                .map(pair -> pair.get(0) + " over " + pair.get(1) + " "
                        + Phrases.mean(ranking.lead(pair.get(0), pair.get(1), Criterion.AIC), 2))
                .toList();
        return gains.isEmpty()
                ? List.of()
                : List.of((ranking.ids().size() > 1 ? "Mean AIC gain" : "AIC gain") + Phrases.aside(ranking.levels())
                        + ": " + String.join("; ", gains) + ".");
    }

    private static List<String> perceptualNoise(PageScope scope) {
        return scope.outcomes(StandardAnalysis.OF_PERCEPTION, Fit.class).entrySet().stream()
                .map(entry -> "The perceptual SD" + Phrases.aside(entry.getKey().levels()) + " is "
                        + Phrases.fixed(entry.getValue().get(0).values().get("sd"), 3) + " rad.")
                .toList();
    }

    private static String exponents(Correlation correlation) {
        TestResult evidence = correlation.evidence();
        return "The exponents of measured similarity (mlds) and of fitted similarity (tcc-synthetic)"
                + Phrases.aside(correlation.levels()) + " correlate at r = " + Phrases.fixed(evidence.effect(), 3)
                + " (BF₁₀ = "
                + Phrases.bayesFactor(evidence.logBf10()) + "), with " + Wording.count(evidence.n(), "participant")
                + " left after "
                + Wording.count(correlation.outliers(), "outlier") + ".";
    }
}
