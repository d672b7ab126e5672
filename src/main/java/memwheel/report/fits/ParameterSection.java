package memwheel.report.fits;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.analysis.measures.FactorLevels;
import memwheel.analysis.statistics.Mean;
import memwheel.fit.optimising.Estimate;
import memwheel.model.ModelDescription;
import memwheel.report.document.Axis;
import memwheel.report.document.Block;
import memwheel.report.document.Chart.Panel;
import memwheel.report.document.Document.Section;
import memwheel.report.document.Phrases;
import memwheel.report.document.Table;
import memwheel.report.document.Table.Row;
import memwheel.report.document.Trace;
import memwheel.report.document.Trace.Point;
import memwheel.report.document.Trace.Style;
import memwheel.study.Estimation;
import memwheel.study.Fit;
import memwheel.study.Outcome;

/** Each model's estimates: one participant's with their intervals, or the group's means. */
final class ParameterSection {
    private static final String INDEPENDENT = "_independent";
    private static final String CORRELATED = "_correlated";

    /** The most estimates that fit side by side, with and without their intervals. */
    private static final int MOST_ACROSS = 5;

    private static final int FEWEST_SET_SIZES_FOR_A_FIGURE = 3;

    private ParameterSection() {}

    static Section of(PageScope scope) {
        List<Block> blocks = new ArrayList<>();
        for (String model : scope.models()) {
            Map<FactorLevels, List<Outcome>> byCondition = scope.outcomes(model, Outcome.class);
            List<String> names = byCondition.values().stream()
                    .flatMap(List::stream)
                    .flatMap(outcome -> estimates(outcome).stream())
                    .map(Estimate::name)
                    .filter(name -> !name.endsWith(INDEPENDENT) && !name.endsWith(CORRELATED))
                    .distinct()
                    .toList();
            if (!names.isEmpty()) {
                blocks.addAll(jointProportions(model, byCondition, names));
                blocks.addAll(tables(scope, byCondition, names));
                blocks.addAll(bySetSize(byCondition));
            }
        }
        if (!blocks.isEmpty()) {
            blocks.add(
                    0,
                    Block.note(
                            scope.isGroup()
                                    ? "Means ± standard errors across participants. An asterisk marks a mean that includes an estimate on a bound of the search, and so depends on that bound. Each participant's page has their own estimates. Angles are radians."
                                    : "Estimates, with 95% intervals where they were made. An asterisk marks a bound of the parameter's range. Angles are radians."));
        }
        return new Section("Parameters", blocks);
    }

    static List<Estimate> estimates(Outcome outcome) {
        if (outcome instanceof Fit fit) {
            return fit.estimates();
        }
        return outcome instanceof Estimation estimation ? estimation.estimates() : List.of();
    }

    private static List<Estimate> named(List<Outcome> outcomes, String name) {
        return outcomes.stream()
                .flatMap(outcome -> estimates(outcome).stream())
                .filter(estimate -> estimate.name().equals(name))
                .toList();
    }

    /** What does not fit on a line is folded away: the derived quantities first, and then the whole table. */
    private static List<Block> tables(
            PageScope scope, Map<FactorLevels, List<Outcome>> byCondition, List<String> names) {
        List<Outcome> all = byCondition.values().stream().flatMap(List::stream).toList();
        ModelDescription about = all.get(0).model().about();
        String title = about.title().equalsIgnoreCase(about.name().replace('-', ' '))
                ? about.title()
                : about.title() + " (" + about.name() + ")";
        if (names.size() <= MOST_ACROSS) {
            return List.of(table(scope, title, byCondition, names, about.summary()));
        }
        List<String> derived = names.stream()
                .filter(name ->
                        named(all, name).stream().allMatch(estimate -> estimate.role() == Estimate.Role.DERIVED))
                .toList();
        List<String> own =
                names.stream().filter(name -> !derived.contains(name)).toList();
        if (derived.isEmpty()) {
            return List.of(table(scope, title, byCondition, names, about.summary()));
        }
        return own.isEmpty() || own.size() > MOST_ACROSS
                ? List.of(new Block.Folded(
                        "The estimates of " + about.name(),
                        List.of(table(scope, title, byCondition, names, about.summary()))))
                : List.of(
                        table(scope, title, byCondition, own, about.summary()),
                        new Block.Folded(
                                "Derived from these: "
                                        + String.join(", ", derived.subList(0, Math.min(3, derived.size())))
                                        + (derived.size() > 3 ? " and more" : ""),
                                List.of(table(scope, "", byCondition, derived, ""))));
    }

    private static Table table(
            PageScope scope,
            String title,
            Map<FactorLevels, List<Outcome>> byCondition,
            List<String> names,
            String note) {
        List<String> conditions = byCondition.entrySet().stream()
                .map(entry -> Phrases.title(entry.getKey().levels()) + headCount(entry.getValue(), scope))
                .toList();
        List<List<Outcome>> outcomes = List.copyOf(byCondition.values());
        boolean namesAcross = names.size() <= MOST_ACROSS || conditions.size() > MOST_ACROSS;
        List<String> across = namesAcross ? names : conditions;
        List<String> down = namesAcross ? conditions : names;
        List<Row> rows = new ArrayList<>();
        for (int row = 0; row < down.size(); row++) {
            List<String> cells = new ArrayList<>(List.of(down.get(row)));
            for (int column = 0; column < across.size(); column++) {
                cells.add(cell(outcomes.get(namesAcross ? row : column), names.get(namesAcross ? column : row)));
            }
            rows.add(new Row(cells, false));
        }
        return new Table(
                title,
                Stream.concat(Stream.of(namesAcross ? "Condition" : "Parameter"), across.stream())
                        .toList(),
                1,
                rows,
                note);
    }

    /** How many participants have these fits of one condition, unless all do. */
    static String headCount(List<Outcome> outcomes, PageScope scope) {
        boolean pooled = outcomes.get(0).unit().id().isEmpty();
        return pooled || outcomes.size() == scope.ids().size() ? "" : ", n = " + outcomes.size();
    }

    /** The mean of one quantity over some fits, marked if it includes a bound, and counted if some fits lack it. */
    static String mean(List<Estimate> estimates, int fits) {
        Mean mean = Mean.of(estimates, Estimate::value);
        return Phrases.mean(mean) + (anyUnlimited(estimates) ? "*" : "") + Phrases.countIfUnder(mean, fits);
    }

    /** Whether any is on a bound that only the search sets. A proportion's bounds are values like any other. */
    static boolean anyUnlimited(List<Estimate> estimates) {
        return estimates.stream()
                .anyMatch(estimate -> estimate.atBound() && !estimate.name().startsWith("p_"));
    }

    private static String cell(List<Outcome> outcomes, String name) {
        List<Estimate> estimates = named(outcomes, name);
        if (estimates.isEmpty()) {
            return "";
        }
        Estimate first = estimates.get(0);
        if (first.role() == Estimate.Role.FIXED
                && !(Mean.of(estimates, Estimate::value).sd() > 0)) {
            return Phrases.number(first.value()) + " (fixed)";
        }
        if (outcomes.size() > 1) {
            return mean(estimates, outcomes.size());
        }
        return Phrases.number(first.value())
                + (first.atBound() ? "*" : "")
                + (Double.isNaN(first.lower())
                        ? ""
                        : " [" + Phrases.number(first.lower()) + ", " + Phrases.number(first.upper()) + "]");
    }

    private static List<Block> bySetSize(Map<FactorLevels, List<Outcome>> byCondition) {
        long sizes = byCondition.keySet().stream()
                .map(condition -> condition.factors().get(FactorLevels.SET_SIZE))
                .distinct()
                .count();
        List<String> components = List.of("sd", "p_swap", "p_guess");
        List<Outcome> all = byCondition.values().stream().flatMap(List::stream).toList();
        if (components.stream().anyMatch(name -> named(all, name).isEmpty()) || sizes < FEWEST_SET_SIZES_FOR_A_FIGURE) {
            return List.of();
        }
        List<Panel> panels = new ArrayList<>();
        byCondition.keySet().stream()
                .collect(Collectors.groupingBy(FactorLevels::featureLabel, LinkedHashMap::new, Collectors.toList()))
                .forEach((feature, conditions) -> components.forEach(name -> panels.add(new Panel(
                        (feature + " " + name).strip(),
                        Plots.conditions(conditions),
                        Axis.fromZero(name.equals("sd") ? "SD (rad)" : "Proportion of responses"),
                        Plots.strips(conditions.stream()
                                .map(condition -> named(byCondition.getOrDefault(condition, List.of()), name).stream()
                                        .mapToDouble(Estimate::value)
                                        .toArray())
                                .toList())))));
        return Plots.figure(
                "The mixture's components by set size",
                "The spread of the target component, and the shares of swaps and guesses.",
                panels);
    }

    /** Brown et al.'s figures 4 and 8. */
    private static List<Block> jointProportions(
            String model, Map<FactorLevels, List<Outcome>> byCondition, List<String> names) {
        List<Panel> panels = new ArrayList<>();
        byCondition.forEach((condition, outcomes) -> {
            List<String> shares = names.stream()
                    .filter(name -> !named(outcomes, name + INDEPENDENT).isEmpty())
                    .toList();
            if (!shares.isEmpty()) {
                panels.add(new Panel(
                        Phrases.title(condition.levels()),
                        Axis.categories(
                                "Source of the " + condition.featureLabel().replace("+", " report, then of the ")
                                        + " report",
                                shares.stream()
                                        .map(name -> name.replace("p_", ""))
                                        .toList()),
                        Axis.fromZero("Proportion of trials"),
                        List.of(
                                proportions("Fitted", Trace.INK, 0, outcomes, shares, ""),
                                proportions("If independent", 0, -0.2, outcomes, shares, INDEPENDENT),
                                proportions("If fully correlated", 1, 0.2, outcomes, shares, CORRELATED))));
            }
        });
        return Plots.figure(
                "Proportions of " + model + " against two expectations",
                (names.contains("p_nns")
                                ? "t is the target, n a non-target and u a guess; nns is the same non-target twice, and nnd two different ones. "
                                : "t is the target and u a guess. ")
                        + "Both expectations follow from the fitted marginals.",
                panels);
    }

    private static Trace proportions(
            String name, int color, double offset, List<Outcome> outcomes, List<String> shares, String suffix) {
        List<Point> points = IntStream.range(0, shares.size())
                .mapToObj(x ->
                        Plots.point(x + offset, Mean.of(named(outcomes, shares.get(x) + suffix), Estimate::value)))
                .toList();
        return new Trace(name, Style.POINTS, color, points);
    }
}
