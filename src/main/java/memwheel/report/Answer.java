package memwheel.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.analysis.Cell;
import memwheel.analysis.Condition;
import memwheel.analysis.Contest;
import memwheel.analysis.Contest.Criterion;
import memwheel.analysis.Correlation;
import memwheel.analysis.Evidence;
import memwheel.analysis.Mean;
import memwheel.analysis.Measure;
import memwheel.files.Wording;
import memwheel.fit.Summary;
import memwheel.study.Fit;
import memwheel.study.Posterior;
import memwheel.trials.Feature;

/**
 * What the data say, in plain words. The report opens with it, and the command prints it.
 *
 * @param details a paragraph each
 */
record Answer(String headline, List<String> details) {
    private static final double NEAR_INDEPENDENT = 0.15;
    private static final int MOST_VERDICTS = 4;

    /** The comparisons of Tomić and Bays, each a model and its rival. */
    private static final List<List<String>> SIMILARITY_PAIRS = List.of(
            List.of("tcc-synthetic", "tcc-empirical"),
            List.of("tcc-vonmises", "tcc-synthetic"),
            List.of("neural", "tcc-empirical"),
            List.of("neural-exact", "tcc-empirical"));

    static Answer of(Scope scope, List<Correlation> correlations) {
        List<Contest> contests = overConditions(scope.contests());
        List<Verdict> verdicts = new ArrayList<>();
        contests.forEach(
                contest -> contest.bindingAccounts().ifPresent(accounts -> verdicts.add(Verdict.of(accounts, true))));
        if (verdicts.isEmpty()) {
            contests.forEach(contest -> verdicts.add(Verdict.of(contest, false)));
        }
        scope.outcomes(Posterior.class).stream()
                .collect(Collectors.groupingBy(
                        posterior -> posterior.model().name(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(posteriors -> verdicts.add(swapRates(posteriors)));
        if (verdicts.isEmpty()) {
            verdicts.add(withoutRivals(scope));
        }
        List<String> details = new ArrayList<>(List.of(verdicts.get(0).detail()));
        verdicts.stream()
                .skip(1)
                .limit(MOST_VERDICTS)
                .forEach(more -> details.add(more.headline() + " " + more.detail()));
        details.addAll(errorCorrelations(scope));
        contests.forEach(contest -> details.addAll(similarityGains(contest)));
        details.addAll(perceptualNoise(scope));
        correlations.stream()
                .filter(Answer::isOfExponents)
                .map(Answer::exponents)
                .forEach(details::add);
        details.removeIf(String::isEmpty);
        return new Answer(verdicts.get(0).headline(), details);
    }

    List<Block> blocks() {
        return Stream.concat(
                        Stream.of(Block.headline(headline)), details.stream().map(Block::paragraph))
                .toList();
    }

    /** Sums the contests that differ only in their condition. Experiments stay apart. */
    private static List<Contest> overConditions(List<Contest> contests) {
        record Key(List<Feature> features, Set<String> models, String source) {}
        return contests.stream()
                .collect(Collectors.groupingBy(
                        contest -> new Key(
                                contest.condition().features(),
                                Set.copyOf(contest.models()),
                                source(contest.condition())),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(Contest::summed)
                .toList();
    }

    private static String source(Condition condition) {
        return condition.factors().get("experiment") + "\n"
                + condition.factors().get("session_kind");
    }

    private static Verdict withoutRivals(Scope scope) {
        List<String> fitted = scope.outcomes().stream()
                .map(outcome -> outcome.model().name())
                .distinct()
                .toList();
        int trials = scope.outcomes().stream()
                .mapToInt(outcome -> outcome.trials().size())
                .max()
                .orElse(0);
        if (fitted.isEmpty()) {
            int reports = scope.cells().values().stream()
                    .flatMap(List::stream)
                    .mapToInt(cell -> cell.trials().size())
                    .sum();
            return new Verdict(
                    reports < Verdict.FEWEST_TRIALS
                            ? "There are too few trials to tell anything: no model could be fitted."
                            : "No model could be fitted to these trials.",
                    "Each model that was skipped is listed with its reason.");
        }
        if (scope.outcomes().stream()
                                .mapToInt(outcome -> outcome.trials().size())
                                .sum()
                        < Verdict.FEWEST_TRIALS * fitted.size()
                && trials < Verdict.FEWEST_TRIALS) {
            return new Verdict(
                    "There are too few trials to tell the models apart or to trust their estimates.",
                    "Only " + Wording.list(fitted) + " could be fitted.");
        }
        return new Verdict(
                "The " + Wording.list(fitted) + (fitted.size() == 1 ? " model was" : " models were") + " fitted"
                        + (scope.isGroup() ? " to " + scope.ids().size() + " participants." : "."),
                "No two models were fitted to the same responses, so there are estimates and no comparison.");
    }

    private static Verdict swapRates(List<Posterior> posteriors) {
        Map<Condition, List<Summary>> swaps = new TreeMap<>();
        Map<Condition, List<Summary>> guesses = new TreeMap<>();
        for (Posterior posterior : posteriors) {
            Condition condition = Condition.of(posterior.unit());
            swaps.computeIfAbsent(condition, key -> new ArrayList<>())
                    .addAll(PosteriorSection.ofMembers(posterior, "p_swap"));
            guesses.computeIfAbsent(condition, key -> new ArrayList<>())
                    .addAll(PosteriorSection.ofMembers(posterior, "p_guess"));
        }
        Function<Collection<Summary>, String> rate =
                rates -> Phrases.percent(Mean.of(rates, Summary::mean).value());
        Function<Map<Condition, List<Summary>>, String> overall =
                all -> rate.apply(all.values().stream().flatMap(List::stream).toList());
        String detail = swaps.keySet().stream()
                .map(condition ->
                        Phrases.title(condition.levels()) + ": " + rate.apply(swaps.getOrDefault(condition, List.of()))
                                + " swaps and " + rate.apply(guesses.getOrDefault(condition, List.of())) + " guesses.")
                .collect(Collectors.joining(" "));
        if (posteriors.stream().mapToInt(posterior -> posterior.trials().size()).sum() < Verdict.FEWEST_TRIALS) {
            return new Verdict(
                    "There are too few trials to tell swaps from guesses.",
                    "The estimates mostly repeat their priors.");
        }
        return new Verdict(
                "About " + overall.apply(swaps) + " of responses are swaps, and " + overall.apply(guesses)
                        + " are guesses.",
                detail + " These are posterior means of the hierarchical mixture, averaged over each "
                        + posteriors.get(0).pooledOver().replaceFirst("^id$", "participant") + ".");
    }

    /** Each participant's correlation is averaged over their conditions. */
    private static List<String> errorCorrelations(Scope scope) {
        record Key(List<Feature> features, String source) {}
        Map<Key, Map<String, List<Cell>>> groups = new LinkedHashMap<>();
        scope.cells()
                .forEach((condition, cells) -> cells.stream()
                        .filter(cell -> !Double.isNaN(errorCorrelation(cell)))
                        .forEach(cell -> groups.computeIfAbsent(
                                        new Key(condition.features(), source(condition)), key -> new LinkedHashMap<>())
                                .computeIfAbsent(cell.id(), id -> new ArrayList<>())
                                .add(cell)));
        List<String> sentences = new ArrayList<>();
        groups.forEach((key, people) -> {
            Mean r = Mean.of(
                    people.values(),
                    cells -> Mean.of(cells, Answer::errorCorrelation).value());
            int trials = people.values().stream()
                    .flatMap(List::stream)
                    .mapToInt(cell -> cell.trials().size())
                    .sum();
            if (trials >= Verdict.FEWEST_TRIALS) {
                // The standard error of a correlation near 0 is 1/√n.
                String reading = Math.abs(r.value()) < NEAR_INDEPENDENT
                        ? "are nearly independent"
                        : Math.abs(r.value()) * Math.sqrt(trials) < 2
                                ? "show no reliable correlation"
                                : "are correlated";
                sentences.add("Errors in "
                        + Wording.list(
                                key.features().stream().map(Feature::label).toList()) + " " + reading
                        + ": their sizes correlate at r = " + Phrases.mean(r, 2)
                        + Evidence.oneSample(r)
                                .map(test -> " (" + Phrases.evidence(test) + ")")
                                .orElse("") + ".");
            }
        });
        return sentences;
    }

    private static double errorCorrelation(Cell cell) {
        return cell.observed()
                .number(Measure.ERROR_CORRELATION, cell.condition().features().get(0));
    }

    private static List<String> similarityGains(Contest contest) {
        List<String> gains = SIMILARITY_PAIRS.stream()
                .filter(contest.models()::containsAll)
                .map(pair -> pair.get(0) + " over " + pair.get(1) + " "
                        + Phrases.mean(contest.lead(pair.get(0), pair.get(1), Criterion.AIC), 2))
                .toList();
        return gains.isEmpty()
                ? List.of()
                : List.of((contest.ids().size() > 1 ? "Mean AIC gain" : "AIC gain")
                        + Phrases.aside(contest.condition().levels()) + ": " + String.join("; ", gains) + ".");
    }

    private static List<String> perceptualNoise(Scope scope) {
        return scope.outcomes("perceptual", Fit.class).entrySet().stream()
                .map(entry -> "The perceptual SD" + Phrases.aside(entry.getKey().levels()) + " is "
                        + Phrases.fixed(entry.getValue().get(0).values().get("sd"), 3) + " rad.")
                .toList();
    }

    private static boolean isOfExponents(Correlation correlation) {
        return correlation.x().name().equals("mlds:tau")
                && correlation.y().name().equals("tcc-synthetic:tau")
                && correlation.controls().isEmpty();
    }

    private static String exponents(Correlation correlation) {
        Evidence evidence = correlation.evidence();
        return "The exponents of measured similarity (mlds) and of fitted similarity (tcc-synthetic)"
                + Phrases.aside(correlation.levels()) + " correlate at r = " + Phrases.fixed(evidence.effect(), 3)
                + " (BF₁₀ = "
                + Phrases.bayesFactor(evidence.logBf10()) + "), with " + Wording.count(evidence.n(), "participant")
                + " left after "
                + Wording.count(correlation.outliers(), "outlier") + ".";
    }
}
