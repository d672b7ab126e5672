package memwheel.report.fits;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.Predictions;
import memwheel.fitting.analysis.group.Variable;
import memwheel.fitting.analysis.measures.ShownUnit;
import memwheel.fitting.findings.Phrases;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.inference.Estimate;
import memwheel.fitting.model.ModelDescription;
import memwheel.report.document.Axis;
import memwheel.report.document.Block;
import memwheel.report.document.Chart;
import memwheel.report.document.Chart.Panel;
import memwheel.report.document.Document.Section;
import memwheel.report.document.Table;
import memwheel.trials.Feature;
import memwheel.trials.Partition;
import memwheel.trials.Task;

/** Each model's estimates: one participant's with their intervals, or the group's medians. */
final class ParameterSection {
    static final String INDEPENDENT = "_independent";
    static final String CORRELATED = "_correlated";

    /** The most estimates that fit side by side, with and without their intervals. */
    private static final int MOST_ACROSS = 5;

    private static final int FEWEST_SET_SIZES_FOR_A_FIGURE = 3;

    private ParameterSection() {}

    static Section of(Analysis analysis, Predictions predictions) {
        List<Block> blocks = new ArrayList<>();
        for (String model : analysis.models()) {
            List<ConditionEstimates> all = ConditionEstimates.of(analysis, model);
            List<String> names = names(all, estimate -> true);
            if (!names.isEmpty()) {
                DualReportCharts charts = new DualReportCharts(
                        model,
                        all,
                        names,
                        predictions.refits().stream()
                                .filter(refit -> refit.model().equals(model)
                                        && analysis.ids()
                                                .contains(refit.source().id()))
                                .toList());
                blocks.add(charts.jointProportions());
                blocks.addAll(tables(analysis, analysis.about(model), all, names));
                blocks.addAll(doubts(analysis, all));
                blocks.add(bySetSize(all, names));
                blocks.addAll(
                        analysis.isGroup() ? List.of(charts.correlation(), charts.decoding(analysis)) : List.of());
            }
        }
        if (!blocks.isEmpty()) {
            blocks.add(
                    0,
                    Block.note((all(analysis).anyMatch(ConditionEstimates::areMedians)
                                    ? "Medians across participants, with their quartiles. An asterisk marks one that is among doubtful estimates, and one that a bound would decide is undetermined. Each participant's page has their own estimates. "
                                    : "Estimates, with 95% intervals where they were made. Those of a hierarchical fit to a group are the typical participant's. An asterisk marks a doubtful one. ")
                            + angles(analysis)));
        }
        return new Section("Parameters", blocks);
    }

    /** The note that says which degrees a table has. */
    static String angles(Analysis analysis) {
        if (!hasAngles(analysis)) {
            return "";
        }
        return ReportedFeature.of(analysis).stream()
                        .anyMatch(report -> report.degrees().fullCircle())
                ? "Angles are degrees of the full circle where the feature has no name, which for orientation are twice those that were seen."
                : "Angles are the degrees that participants saw.";
    }

    static boolean hasAngles(Analysis analysis) {
        return analysis.result().table().trials().stream()
                .anyMatch(trial -> trial.task() != Task.DISCRETE && trial.task() != Task.CHOICE);
    }

    static Stream<ConditionEstimates> all(Analysis analysis) {
        return analysis.models().stream().flatMap(model -> ConditionEstimates.of(analysis, model).stream());
    }

    private static List<String> names(List<ConditionEstimates> all, Predicate<Variable> wanted) {
        return all.stream()
                .flatMap(its -> its.variables().stream())
                .filter(wanted)
                .map(Variable::quantity)
                .filter(name -> !name.endsWith(INDEPENDENT) && !name.endsWith(CORRELATED))
                .distinct()
                .toList();
    }

    /** What does not fit on a line is folded away: the derived quantities first, and then the whole table. */
    private static List<Block> tables(
            Analysis analysis, ModelDescription about, List<ConditionEstimates> all, List<String> names) {
        String title = about.title().equalsIgnoreCase(about.name().replace('-', ' '))
                        || about.title().equals(about.name())
                ? about.title()
                : about.title() + " (" + about.name() + ")";
        List<String> own = names(all, estimate -> estimate.role() != Estimate.Role.DERIVED);
        List<String> derived =
                names.stream().filter(name -> !own.contains(name)).toList();
        Table whole = table(analysis, all, names).titled(title, about.summary());
        if (names.size() <= MOST_ACROSS || derived.isEmpty()) {
            return List.of(whole);
        } else if (own.isEmpty() || own.size() > MOST_ACROSS) {
            return List.of(new Block.Folded("The estimates of " + about.name(), whole));
        }
        return List.of(
                table(analysis, all, own).titled(title, about.summary()),
                new Block.Folded(
                        "Derived from these: " + String.join(", ", derived.subList(0, Math.min(3, derived.size())))
                                + (derived.size() > 3 ? " and more" : ""),
                        table(analysis, all, derived).titled("", "")));
    }

    private static Table.Columns<?> table(Analysis analysis, List<ConditionEstimates> all, List<String> names) {
        if (names.size() <= MOST_ACROSS || all.size() > MOST_ACROSS) {
            Table.Columns<ConditionEstimates> table = Table.of(all).text("Condition", ParameterSection::title);
            names.forEach(name -> table.number(name, its -> cell(analysis, its, name)));
            return table;
        }
        Table.Columns<String> table = Table.of(names).text("Parameter", name -> name);
        all.forEach(its -> table.number(title(its), name -> cell(analysis, its, name)));
        return table;
    }

    private static String title(ConditionEstimates its) {
        return Phrases.title(its.levels()) + its.headCount();
    }

    private static String cell(Analysis analysis, ConditionEstimates its, String name) {
        return its.variable(name)
                .map(variable -> cell(its, variable, analysis.unitOf(variable)))
                .orElse("");
    }

    private static String cell(ConditionEstimates its, Variable variable, ShownUnit unit) {
        Estimate centre = variable.centre();
        if (variable.role() == Estimate.Role.FIXED && variable.values().allMatch(value -> value == centre.value())) {
            return ConditionEstimates.shown(centre.value(), unit) + " (fixed)";
        }
        Estimate shown = centre.times(unit.factor());
        // A range goes on a second line, so that five parameters fit across a page.
        return its.text(variable, unit).replaceFirst(" \\(", "\n(")
                + (Double.isNaN(shown.lower()) ? "" : "\n" + Phrases.interval(shown.lower(), shown.upper()));
    }

    private static List<Block> doubts(Analysis analysis, List<ConditionEstimates> all) {

        return QualitySection.warnings(all.stream()
                .flatMap(its -> its.doubts(one -> analysis.unitOf(one)).stream()
                        .map(doubt -> Phrases.title(its.levels()) + ": " + doubt + "."))
                .toList());
    }

    private static Chart bySetSize(List<ConditionEstimates> all, List<String> names) {
        int sizes = Partition.of(all, its -> its.levels().get(FactorLevels.SET_SIZE))
                .size();
        List<String> components = List.of("sd", "p_swap", "p_guess");
        List<Panel> panels = new ArrayList<>();
        if (names.containsAll(components) && sizes >= FEWEST_SET_SIZES_FOR_A_FIGURE) {
            Partition.of(all, its -> its.levels().get(FactorLevels.FEATURE))
                    .forEach((feature, conditions) -> components.forEach(name -> panels.add(new Panel(
                            (feature + " " + name).strip(),
                            Plots.conditions(conditions, ConditionEstimates::levels),
                            name.equals("sd")
                                    ? Axis.fromZero("SD")
                                            .in(ShownUnit.degrees(
                                                    Feature.named(feature).orElse(Feature.UNNAMED)))
                                    : Axis.fromZero("Proportion of responses"),
                            Plots.strips(conditions, its -> its.values(name))))));
        }
        return new Chart(
                "The mixture's components by set size",
                "The spread of the target component, and the shares of swaps and guesses.",
                panels);
    }
}
