package memwheel.workflow.fitting;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import memwheel.fitting.formula.Covariates;
import memwheel.fitting.formula.FormulaSet;
import memwheel.fitting.formula.GroupingFactor;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.model.Priors;
import memwheel.fitting.plan.FitRequest;
import memwheel.running.experiment.FitSection;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.Feature;
import memwheel.trials.Partition;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/** Gives each experiment's trials their request: what the user asked for, and otherwise what the experiment names. */
public record ExperimentRequests(FitRequest asked, Consumer<String> notices) {

    /** By the experiments' names. Each is fitted as it would be alone. */
    Map<String, FitRequest> of(TrialSelection selection) {
        ExperimentAnalyses analyses = new ExperimentAnalyses(selection.data(), asked.experiments(), notices);
        Map<String, FitRequest> requests = new HashMap<>();
        Partition.of(selection.table().trials(), ExperimentRequests::experiment).forEach((name, trials) -> {
            TrialTable table = new TrialTable(trials);
            FitRequest merged = of(name, table, analyses.of(name, table));
            requests.put(
                    name,
                    merged.toBuilder()
                            .by(Stream.concat(selection.apart().stream(), merged.columns().stream())
                                    .toList())
                            .build()
                            .observing(selection.data().table()));
        });
        if (!selection.apart().contains(TrialSelection.EXPERIMENT)) {
            joinChoices(selection.table(), requests);
        }
        return requests;
    }

    /** Choices that are not kept apart take the request of their feature's reports, or else of its first choices. */
    private void joinChoices(TrialTable table, Map<String, FitRequest> requests) {
        Map<List<Feature>, String> hosts = new HashMap<>();
        List<ChoiceTrial> modelled = table.choiceTrials().stream()
                .filter(trial -> !trial.task().options().isEmpty())
                .toList();
        Stream.<Trial>concat(
                        table.reportTrials().stream().filter(trial -> trial.task() == Task.MEMORY), modelled.stream())
                .forEach(trial -> hosts.putIfAbsent(trial.features(), experiment(trial)));
        Partition.of(modelled, ExperimentRequests::experiment).forEach((name, choices) -> {
            String host = hosts.getOrDefault(choices.get(0).features(), name);
            if (!host.equals(name)) {
                requests.put(name, Objects.requireNonNull(requests.get(host)));
                notices.accept("the choices of " + name + " are fitted together with the trials of " + host
                        + ", with shared parameters; --by task fits them apart");
            }
        });
    }

    private static String experiment(Trial trial) {
        return trial.value(TrialSelection.EXPERIMENT);
    }

    /** That of one experiment's trials. What its section names and the trials do not allow is left out, with a notice. */
    public FitRequest of(String name, TrialTable trials, Optional<OwnAnalysis> analysis) {
        Optional<FitSection> section = analysis.map(OwnAnalysis::section);
        // Other labs' tables have a column of this name too, but only ours say what kind of session it was.
        boolean ours = !name.isEmpty()
                && !trials.trials().get(0).value(TrialSelection.KIND).isEmpty();
        if (section.isEmpty() && ours) {
            notices.accept("the analysis of the experiment " + name + " was not found, so any models, splits and priors"
                    + " that it names are not used; give its file with --experiment");
        }
        FitRequest.Builder own =
                FitRequest.builder().experiments(section.isPresent() || ours ? List.of(name) : List.of());
        analysis.ifPresent(its -> own.incidental(its.incidental().stream()
                .filter(column -> !asked.formulas().levels().declared().containsKey(column))
                .toList()));
        section.ifPresent(its -> {
            own.models(its.models())
                    .ignore(its.ignore().stream()
                            .filter(column -> !asked.by().orElse(List.of()).contains(column))
                            .filter(column -> trials.trials().stream()
                                    .anyMatch(trial -> !trial.value(column).isEmpty()))
                            .toList())
                    .formulas(formulas(name, trials, its));
            if (asked.by().isEmpty() && asked.formulas().formulas().isEmpty()) {
                own.by(its.by().stream()
                        .filter(column -> has(trials, column, name))
                        .toList());
            }
            its.priors().map(Priors::named).ifPresent(own::priors);
            its.pool()
                    .filter(column -> has(trials, column, name) && poolsWithin(trials, column))
                    .ifPresent(own::pool);
        });
        return asked.over(own.build());
    }

    private FormulaSet formulas(String name, TrialTable trials, FitSection section) {
        FormulaSet named =
                FormulaSet.parse(section.formulas(), section.formulaPriors(), new LevelOrder(section.levels()));
        if (named.formulas().isEmpty() || !asked.formulas().formulas().isEmpty()) {
            return named;
        } else if (asked.replacesFormulas()) {
            notices.accept("the formulas of " + name + " are not used with --model or --by; give them with --formula");
        } else if (trials.ids().size() == 1 && named.groupingColumns(trials).contains(GroupingFactor.ID)) {
            notices.accept("the formulas of " + name
                    + " are hierarchical, and are used once several participants are fitted together");
            return new FormulaSet(List.of(), List.of(), named.levels());
        }
        return named;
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
        return trials.ids().size() == 1 || Covariates.variesWithin(List.of(GroupingFactor.ID), column, trials.trials());
    }
}
