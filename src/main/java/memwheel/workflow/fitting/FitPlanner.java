package memwheel.workflow.fitting;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import memwheel.fitting.fit.FitRequest;
import memwheel.fitting.fit.ModelPlan;
import memwheel.fitting.formula.FormulaSet;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.model.Model;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.running.experiment.FitPlan;
import memwheel.running.experiment.FormulaPlan;
import memwheel.trials.Feature;
import memwheel.trials.Partition;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/** Gives each experiment's trials their plan: what the user asked for, and otherwise what the experiment names. */
record FitPlanner(TrialSelection selection, ModelPlan asked, ModelRegistry registry, Consumer<String> notices) {
    private static final FitPlan OPEN = new FitPlan(List.of(), List.of(), Optional.empty(), Optional.empty());

    /** The request, with a plan for every trial. An experiment is fitted as it would be alone. */
    static FitRequest plan(TrialSelection selection, AnalysisRequest request, Consumer<String> notices) {
        if (request.asGiven()) {
            return request.fits();
        }
        FitPlanner planner =
                new FitPlanner(selection, request.fits().asked(), request.fits().registry(), notices);
        ExperimentAnalyses analyses = new ExperimentAnalyses(selection.data(), request.experiments(), notices);
        Map<String, ModelPlan> plans = new HashMap<>();
        Partition.of(selection.table().trials(), FitPlanner::experiment)
                .forEach((name, its) -> plans.put(name, planner.planOf(name, new TrialTable(its), analyses.of(name))));
        if (!selection.apart().contains(TrialSelection.EXPERIMENT)) {
            planner.joinChoices(plans);
        }
        return request.fits().following(trial -> Objects.requireNonNull(plans.get(experiment(trial))));
    }

    /** Choices that are not kept apart take the plan of their feature's reports, or else of its first choices. */
    private void joinChoices(Map<String, ModelPlan> plans) {
        TrialTable table = selection.table();
        Map<List<Feature>, String> hosts = new HashMap<>();
        Stream.<Trial>concat(
                        table.reportTrials().stream().filter(trial -> trial.task() == Task.MEMORY),
                        table.choiceTrials().stream())
                .forEach(trial -> hosts.putIfAbsent(trial.features(), experiment(trial)));
        Partition.of(table.choiceTrials(), FitPlanner::experiment).forEach((name, choices) -> {
            String host = hosts.getOrDefault(choices.get(0).features(), name);
            if (!host.equals(name)) {
                plans.put(name, Objects.requireNonNull(plans.get(host)));
                notices.accept("the choices of " + name + " are fitted together with the trials of " + host
                        + ", with shared parameters; --by task fits them apart");
            }
        });
    }

    private static String experiment(Trial trial) {
        return trial.value(TrialSelection.EXPERIMENT);
    }

    private ModelPlan planOf(String name, TrialTable trials, Optional<ExperimentAnalyses.Named> found) {
        // Other labs' tables have a column of this name too, but only ours say what kind of session it was.
        boolean ours = !name.isEmpty()
                && !trials.trials().get(0).value(TrialSelection.KIND).isEmpty();
        if (found.isEmpty() && ours) {
            notices.accept("the analysis of the experiment " + name + " was not found, so any models, splits and priors"
                    + " that it names are not used; give its file with --experiment");
        }
        FitPlan own = found.map(ExperimentAnalyses.Named::fit)
                .map(this::underAskedFormulas)
                .orElse(OPEN);
        FormulaSet formulas = formulas(
                name, trials, found.map(ExperimentAnalyses.Named::formulas).orElse(FormulaPlan.NONE));
        List<String> by = asked.by()
                .orElseGet(() -> own.by().stream()
                        .filter(column -> has(trials, column, name))
                        .toList());
        return new ModelPlan(
                found.isPresent() || ours ? name : "",
                asked.models().or(() -> Optional.of(own.models()).filter(models -> !models.isEmpty())),
                Optional.of(Stream.concat(selection.apart().stream(), by.stream())
                        .distinct()
                        .toList()),
                asked.priors().or(() -> own.priors().map(Priors::named)),
                asked.pool()
                        .or(() -> own.pool()
                                .filter(column -> by.stream().map(String::strip).noneMatch(column::equalsIgnoreCase))
                                .filter(column -> has(trials, column, name) && poolsWithin(trials, column))),
                formulas);
    }

    /** The user's formulas take the place of the experiment's splits, and of its models that they say nothing about. */
    private FitPlan underAskedFormulas(FitPlan own) {
        return asked.formulas().isEmpty()
                ? own
                : new FitPlan(
                        registry.getAll(own.models()).stream()
                                .filter(asked.formulas()::concerns)
                                .map(Model::name)
                                .toList(),
                        List.of(),
                        own.priors(),
                        own.pool());
    }

    /** The experiment's formulas are written for its own models and splits, and so go when any of the three is replaced. */
    private FormulaSet formulas(String name, TrialTable trials, FormulaPlan own) {
        FormulaSet typed = asked.formulas();
        LevelOrder levels = typed.levels().or(new LevelOrder(own.levels()));
        FormulaSet named = FormulaSet.parse(own.formulas(), own.priors(), levels);
        if (typed.isEmpty() && !named.isEmpty()) {
            if (asked.models().isPresent() || asked.by().isPresent()) {
                notices.accept(
                        "the formulas of " + name + " are not used with --model or --by; give them with --formula");
            } else if (named.isHierarchical() && trials.ids().size() == 1) {
                notices.accept("the formulas of " + name
                        + " are hierarchical, and are used once several participants are fitted together");
            } else {
                return new FormulaSet(
                        named.formulas(),
                        Stream.concat(named.priors().stream(), typed.priors().stream())
                                .toList(),
                        levels);
            }
        }
        return new FormulaSet(typed.formulas(), typed.priors(), levels);
    }

    private boolean has(TrialTable trials, String column, String experiment) {
        boolean has =
                trials.trials().stream().anyMatch(trial -> !trial.value(column).isEmpty());
        if (!has) {
            notices.accept("the analysis of " + experiment + " goes by the column " + column
                    + ", which its trials lack, so they are fitted without it");
        }
        return has;
    }

    /** Where several participants have only one session each, it is they who are pooled. */
    private static boolean poolsWithin(TrialTable trials, String column) {
        long members = trials.trials().stream()
                .map(trial -> List.of(trial.id(), trial.value(column)))
                .distinct()
                .count();
        return trials.ids().size() == 1 || members > trials.ids().size();
    }
}
