package memwheel.workflow.fitting;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.fitting.plan.FitPlanner;
import memwheel.fitting.plan.FitRequest;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;
import memwheel.workflow.CommandText;
import memwheel.workflow.Inputs;

/**
 * What is to be fitted: the trials that were chosen, and the request of each experiment among them.
 *
 * @param notices what was decided about the inputs, such as leaving pilots out
 * @param command the command line that does the same, if one can
 */
public record FitSetup(
        Inputs inputs,
        FitRequest request,
        TrialSelection selection,
        Map<String, FitRequest> byExperiment,
        List<String> notices,
        Optional<String> command) {

    /** As {@code memwheel fit} has it. */
    public static FitSetup of(Inputs inputs, FitRequest asked) {
        FitRequest request = resolved(asked, inputs);
        List<String> notices = new ArrayList<>(inputs.notices());
        TrialSelection selection = TrialSelection.of(inputs.data(), request, notices::add);
        Map<String, FitRequest> byExperiment = new ExperimentRequests(request, notices::add).of(selection);
        return new FitSetup(inputs, request, selection, byExperiment, List.copyOf(notices), command(inputs, request));
    }

    /** The command line that asks for this, if one can. */
    static Optional<String> command(Inputs inputs, FitRequest request) {
        return inputs.arguments()
                .filter(any -> request.registry().equals(ModelRegistry.standard()))
                .map(arguments -> CommandText.of(Stream.of(List.of("fit"), arguments, request.flags())
                        .flatMap(List::stream)
                        .toList()));
    }

    /** Of exactly these trials: no pilot is left out, and nothing is taken from their experiments. */
    public static FitSetup exactly(Inputs inputs, FitRequest asked) {
        if (!asked.experiments().isEmpty()) {
            throw new InputException(
                    "experiment", "fit takes nothing from an experiment", "begin with analyse instead");
        }
        FitRequest request = resolved(asked, inputs).observing(inputs.table());
        List<String> notices = new ArrayList<>(inputs.notices());
        TrialSelection selection = TrialSelection.exactly(inputs.data(), request, notices::add);
        return new FitSetup(inputs, request, selection, Map.of(), List.copyOf(notices), Optional.empty());
    }

    private static FitRequest resolved(FitRequest asked, Inputs inputs) {
        OwnColumns columns = new OwnColumns(inputs.data());
        columns.refuseReusedIds();
        return columns.resolve(asked);
    }

    FitPlanner planner() {
        return new FitPlanner(selection.table(), request, byExperiment);
    }

    /** For the estimates of some of the models alone, in other trials of the same experiments. */
    FitPlanner planner(TrialTable trials, List<String> models) {
        UnaryOperator<FitRequest> narrowed = one -> one.formulas().named().isEmpty()
                ? one.estimatesOnly().toBuilder().models(models).build()
                : one.estimatesOnly();
        Map<String, FitRequest> requests = new HashMap<>();
        for (Trial trial : trials.trials()) {
            requests.computeIfAbsent(
                    trial.value(TrialSelection.EXPERIMENT),
                    name -> narrowed.apply(byExperiment.getOrDefault(name, request)));
        }
        return new FitPlanner(trials, FitRequest.builder().fix(request.fix()).build(), requests);
    }
}
