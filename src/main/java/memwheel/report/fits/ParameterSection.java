package memwheel.report.fits;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import memwheel.fitting.analysis.Predictions;
import memwheel.fitting.analysis.measures.FactorLevels;
import memwheel.fitting.inference.optimising.Estimate;
import memwheel.fitting.model.ModelDescription;
import memwheel.report.document.Axis;
import memwheel.report.document.Block;
import memwheel.report.document.Chart;
import memwheel.report.document.Chart.Panel;
import memwheel.report.document.Document.Section;
import memwheel.report.document.Phrases;
import memwheel.report.document.Table;
import memwheel.trials.Partition;

/** Each model's estimates: one participant's with their intervals, or the group's means. */
final class ParameterSection {
    static final String INDEPENDENT = "_independent";
    static final String CORRELATED = "_correlated";

    /** The most estimates that fit side by side, with and without their intervals. */
    private static final int MOST_ACROSS = 5;

    private static final int FEWEST_SET_SIZES_FOR_A_FIGURE = 3;

    private ParameterSection() {}

    static Section of(PageScope scope, Predictions predictions) {
        List<Block> blocks = new ArrayList<>();
        for (String model : scope.models()) {
            List<ConditionEstimates> all = ConditionEstimates.of(scope, model);
            List<String> names = names(all, estimate -> true);
            if (!names.isEmpty()) {
                DualReportCharts charts = new DualReportCharts(
                        model,
                        all,
                        names,
                        predictions.refits().stream()
                                .filter(refit -> refit.fit().model().name().equals(model)
                                        && scope.ids().contains(refit.source().id()))
                                .toList());
                blocks.add(charts.jointProportions());
                blocks.addAll(tables(all, names));
                blocks.addAll(doubts(all));
                blocks.add(bySetSize(all, names));
                blocks.addAll(scope.isGroup() ? List.of(charts.correlation(), charts.decoding(scope)) : List.of());
            }
        }
        if (!blocks.isEmpty()) {
            blocks.add(
                    0,
                    Block.note(
                            scope.isGroup()
                                    ? "Means ± standard errors across participants. Under each are the median / the mean on the link scale, in the parameter's own units. An asterisk marks a mean that includes a doubtful estimate. Each participant's page has their own estimates. Angles are radians."
                                    : "Estimates, with 95% intervals where they were made. An asterisk marks a doubtful one. Angles are radians."));
        }
        return new Section("Parameters", blocks);
    }

    private static List<String> names(List<ConditionEstimates> all, Predicate<Estimate> wanted) {
        return all.stream()
                .flatMap(its -> its.estimates().stream())
                .filter(wanted)
                .map(Estimate::name)
                .filter(name -> !name.endsWith(INDEPENDENT) && !name.endsWith(CORRELATED))
                .distinct()
                .toList();
    }

    /** What does not fit on a line is folded away: the derived quantities first, and then the whole table. */
    private static List<Block> tables(List<ConditionEstimates> all, List<String> names) {
        ModelDescription about = all.get(0).outcomes().get(0).model().about();
        String title = about.title().equalsIgnoreCase(about.name().replace('-', ' '))
                        || about.title().equals(about.name())
                ? about.title()
                : about.title() + " (" + about.name() + ")";
        List<String> own = names(all, estimate -> estimate.role() != Estimate.Role.DERIVED);
        List<String> derived =
                names.stream().filter(name -> !own.contains(name)).toList();
        Table whole = table(all, names).titled(title, about.summary());
        if (names.size() <= MOST_ACROSS || derived.isEmpty()) {
            return List.of(whole);
        } else if (own.isEmpty() || own.size() > MOST_ACROSS) {
            return List.of(new Block.Folded("The estimates of " + about.name(), whole));
        }
        return List.of(
                table(all, own).titled(title, about.summary()),
                new Block.Folded(
                        "Derived from these: " + String.join(", ", derived.subList(0, Math.min(3, derived.size())))
                                + (derived.size() > 3 ? " and more" : ""),
                        table(all, derived).titled("", "")));
    }

    private static Table.Columns<?> table(List<ConditionEstimates> all, List<String> names) {
        if (names.size() <= MOST_ACROSS || all.size() > MOST_ACROSS) {
            Table.Columns<ConditionEstimates> table = Table.of(all).text("Condition", ParameterSection::title);
            names.forEach(name -> table.number(name, its -> cell(its, name)));
            return table;
        }
        Table.Columns<String> table = Table.of(names).text("Parameter", name -> name);
        all.forEach(its -> table.number(title(its), name -> cell(its, name)));
        return table;
    }

    private static String title(ConditionEstimates its) {
        return Phrases.title(its.condition().levels()) + its.headCount();
    }

    private static String cell(ConditionEstimates its, String name) {
        List<Estimate> estimates = its.named(name);
        if (estimates.isEmpty()) {
            return "";
        }
        Estimate first = estimates.get(0);
        if (first.role() == Estimate.Role.FIXED && estimates.stream().allMatch(one -> one.value() == first.value())) {
            return Phrases.number(first.value()) + " (fixed)";
        } else if (its.outcomes().size() > 1) {
            return (its.mean(name) + its.inDegrees(name) + "\n" + its.typical(name)).strip();
        }
        return its.mean(name)
                + (Double.isNaN(first.lower()) ? "" : " " + Phrases.interval(first.lower(), first.upper()))
                + its.inDegrees(name);
    }

    private static List<Block> doubts(List<ConditionEstimates> all) {
        List<String> free = names(all, estimate -> estimate.role() == Estimate.Role.FREE);
        return QualitySection.warnings(all.stream()
                .flatMap(its -> its.doubts(free).stream()
                        .map(doubt -> Phrases.title(its.condition().levels()) + ": " + doubt + "."))
                .toList());
    }

    private static Chart bySetSize(List<ConditionEstimates> all, List<String> names) {
        int sizes = Partition.of(all, its -> its.condition().factors().get(FactorLevels.SET_SIZE))
                .size();
        List<String> components = List.of("sd", "p_swap", "p_guess");
        List<Panel> panels = new ArrayList<>();
        if (names.containsAll(components) && sizes >= FEWEST_SET_SIZES_FOR_A_FIGURE) {
            Partition.of(all, its -> its.condition().featureLabel())
                    .forEach((feature, conditions) -> components.forEach(name -> panels.add(new Panel(
                            (feature + " " + name).strip(),
                            Plots.conditions(conditions, ConditionEstimates::condition),
                            Axis.fromZero(name.equals("sd") ? "SD (rad)" : "Proportion of responses"),
                            Plots.strips(
                                    conditions, its -> its.named(name).stream().mapToDouble(Estimate::value))))));
        }
        return new Chart(
                "The mixture's components by set size",
                "The spread of the target component, and the shares of swaps and guesses.",
                panels);
    }
}
