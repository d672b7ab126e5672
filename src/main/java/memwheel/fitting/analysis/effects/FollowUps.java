package memwheel.fitting.analysis.effects;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.files.Spelling;
import memwheel.fitting.analysis.group.Variable;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.plan.ContrastRequest;
import memwheel.fitting.plan.FitRequest;
import memwheel.fitting.statistics.TestResult;
import memwheel.trials.Labels;

/** The questions that come after the tests of terms: which levels differ, where an effect lies, and whether it is too small to matter. */
public final class FollowUps {
    /** With more levels, each is compared only with the one before, unless every pair is asked for. */
    private static final int MOST_LEVELS_PAIRED = 6;

    private static final int MOST_PAIRS = 1000;

    private final EffectTable table;
    private final FitRequest request;
    private final boolean posterior;
    private final List<CellSums> quantities = new ArrayList<>();

    /** @param estimates those that were reported, which have the intervals that a fit made only for testing lacks */
    private FollowUps(EffectTable table, List<Fit> tested, List<Variable> estimates, FitRequest request) {
        this.table = table;
        this.request = request;
        List<Fit> fits = tested.stream()
                .filter(fit -> fit.model().name().equals(table.model())
                        && FactorLevels.of(fit).equals(table.condition()))
                .toList();
        posterior = fits.stream().anyMatch(fit -> fit.job().isHierarchical());
        Stream.concat(
                        Stream.of(table.cells()),
                        table.spreads().entrySet().stream()
                                .filter(spread -> table.spreads().size() > 1
                                        || request.smallest().has(spread.getKey()))
                                .map(Map.Entry::getValue))
                .distinct()
                .filter(cells -> !cells.isEmpty())
                .forEach(cells -> quantities.add(new CellSums(
                        table, posterior || table.isModelFree() ? cells : asReported(cells, estimates), fits)));
    }

    private static Map<Labels, Variable> asReported(Map<Labels, Variable> cells, List<Variable> estimates) {
        Map<Labels, Variable> reported = new LinkedHashMap<>();
        cells.forEach((cell, own) -> reported.put(
                cell,
                estimates.stream()
                        .filter(other -> own.isSingle()
                                && other.name().equals(own.name())
                                && other.levels().includes(own.levels())
                                && other.byId().keySet().equals(own.byId().keySet()))
                        .findFirst()
                        .orElse(own)));
        return reported;
    }

    /** One for each table. A request that applies to none is refused. */
    public static List<FollowUps> of(
            List<EffectTable> tables, List<Fit> tested, List<Variable> estimates, FitRequest request) {
        List<FollowUps> all = tables.stream()
                .map(table -> new FollowUps(table, tested, estimates, request))
                .toList();
        for (ContrastRequest asked : request.contrasts()) {
            if (all.stream().allMatch(one -> one.answering(asked).findAny().isEmpty())) {
                throw asked.fault("nothing was tested across these factors", "name them in --by or in a formula");
            }
        }
        for (String name : request.smallest().names()) {
            if (all.stream()
                    .flatMap(one -> one.quantities.stream())
                    .noneMatch(sums -> sums.quantity().equals(name))) {
                throw new InputException(
                        "--smallest " + name,
                        "no effect on this was tested",
                        tables.isEmpty()
                                ? "name a factor in --by or in a formula"
                                : Spelling.suggest(
                                        name,
                                        tables.stream()
                                                .flatMap(table -> Stream.concat(
                                                        Stream.of(table.cells()), table.spreads().values().stream()))
                                                .flatMap(cells -> cells.values().stream())
                                                .map(Variable::quantity)
                                                .distinct()
                                                .toList()));
            }
        }
        return all;
    }

    /** The table, with each effect marked that is too small to matter. */
    public EffectTable table() {
        return table.with(table.effects().stream()
                .map(effect -> quantities.stream()
                        .filter(sums -> request.smallest().has(sums.quantity()))
                        .flatMap(sums -> negligible(sums, effect).stream())
                        .findFirst()
                        .map(effect::within)
                        .orElse(effect))
                .toList());
    }

    /** Every difference that the term is made of must be so, which needs no correction. */
    private Optional<Equivalence> negligible(CellSums sums, Effect effect) {
        List<Map<String, List<String>>> all = List.of(Map.of());
        for (String factor : effect.factors()) {
            all = all.stream()
                    .flatMap(earlier -> everyPair(factor).stream().map(pair -> {
                        Map<String, List<String>> more = new LinkedHashMap<>(earlier);
                        more.put(factor, pair);
                        return more;
                    }))
                    .limit(MOST_PAIRS + 1)
                    .toList();
        }
        return effect.factors().isEmpty() || all.size() > MOST_PAIRS
                ? Optional.empty()
                : negligible(sums, all.stream().map(pairs -> sums.of(pairs, Labels.NONE)));
    }

    private Optional<Equivalence> negligible(CellSums sums, Stream<Difference> differences) {
        String name = sums.quantity();
        if (!request.smallest().has(name)) {
            return Optional.empty();
        }
        double size = request.smallest().get(name)
                / (table.unitOf(name).isAngle() ? table.unitOf(name).factor() : 1);
        double p = differences
                .mapToDouble(one -> one.beyond().applyAsDouble(size))
                .max()
                .orElse(Double.NaN);
        return Optional.of(new Equivalence(name, size, p, posterior)).filter(any -> p < Verdict.ALPHA);
    }

    private List<List<String>> everyPair(String factor) {
        return new ContrastRequest(factor, factor, "", List.of()).pairsAmong(table.levelsOf(factor));
    }

    /** Those that were asked for, and then those of the effects that were found. */
    public List<Contrast.Family> families() {
        List<Contrast.Family> families = new ArrayList<>(
                request.contrasts().stream().flatMap(this::answering).toList());
        for (Effect effect : table.effects()) {
            for (String factor : effect.verdict() == Verdict.YES ? effect.factors() : List.<String>of()) {
                List<String> given = effect.factors().stream()
                        .filter(other -> !other.equals(factor))
                        .toList();
                List<String> levels = table.levelsOf(factor);
                boolean answered = request.contrasts().stream()
                        .anyMatch(asked -> asked.factor().equalsIgnoreCase(factor)
                                && Set.copyOf(among(asked.given())).equals(Set.copyOf(given)));
                if (!answered && (levels.size() > 2 || !given.isEmpty())) {
                    List<List<String>> pairs = everyPair(factor).stream()
                            .filter(pair -> levels.size() <= MOST_LEVELS_PAIRED
                                    || levels.indexOf(pair.get(0)) - levels.indexOf(pair.get(1)) == 1)
                            .toList();
                    quantities.forEach(sums -> families.add(family(sums, factor, pairs, given, false)));
                }
            }
        }
        families.removeIf(family -> family.contrasts().isEmpty());
        return families;
    }

    /** The table's own names for those of these that are its factors. */
    private List<String> among(List<String> names) {
        return names.stream()
                .flatMap(name -> table.levels().keySet().stream().filter(name::equalsIgnoreCase))
                .toList();
    }

    private Stream<Contrast.Family> answering(ContrastRequest asked) {
        // A factor that the fits were split by is given already.
        boolean known = asked.given().stream()
                .allMatch(name -> !among(List.of(name)).isEmpty()
                        || table.condition().factors().names().stream().anyMatch(name::equalsIgnoreCase));
        return among(List.of(asked.factor())).stream()
                .filter(any -> known)
                .flatMap(factor -> quantities.stream()
                        .map(sums -> family(
                                sums, factor, asked.pairsAmong(table.levelsOf(factor)), among(asked.given()), true)));
    }

    private Contrast.Family family(
            CellSums sums, String factor, List<List<String>> pairs, List<String> given, boolean asked) {
        List<Labels> places = List.of(Labels.NONE);
        for (String other : given) {
            places = Labels.crossed(places, other, table.levelsOf(other));
        }
        // The only contrast of a factor with two levels is its term, unless that was tested in several spreads
        // together.
        Optional<TestResult> ofTerm = table.effects().stream()
                .filter(effect -> effect.factors().equals(List.of(factor))
                        && given.isEmpty()
                        && table.levelsOf(factor).size() == 2
                        && table.spreads().size() == 1)
                .flatMap(effect -> effect.test().stream())
                .findFirst();
        List<Contrast> plain = new ArrayList<>();
        for (Labels place : places) {
            for (List<String> pair : pairs) {
                Difference difference = sums.of(Map.of(factor, pair), place);
                if (!Double.isNaN(difference.estimate().value())) {
                    plain.add(new Contrast(
                            place,
                            pair.get(0),
                            pair.get(1),
                            difference.testedBy(ofTerm.or(difference::test)),
                            Double.NaN,
                            negligible(sums, Stream.of(difference))));
                }
            }
        }
        double[] holm = TestResult.holm(plain.stream().mapToDouble(Contrast::p).toArray());
        return new Contrast.Family(
                table,
                sums.quantity(),
                factor,
                given,
                asked,
                IntStream.range(0, holm.length)
                        .mapToObj(i -> plain.get(i).corrected(holm[i]))
                        .toList());
    }
}
