package memwheel.observer;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.circular.Seeds;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.fitting.model.catalog.Responder;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.experiment.trial.Respondent;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.experiment.variables.Staircase;
import org.apache.commons.rng.UniformRandomProvider;

/** What a simulated participant would answer: a model's draw, or the truth. */
public final class ObserverModel {
    private final Optional<Responder> model;
    private final Map<Staircase, Double> thresholds;
    private final Faults faults;

    private ObserverModel(Optional<Responder> model, Map<Staircase, Double> thresholds, Faults faults) {
        this.faults = faults;
        this.model = model;
        this.thresholds = thresholds;
    }

    /**
     * Reads {@code perfect} or {@code MODEL[:name=value,...]}, and refuses a model that cannot do the experiment. Beside
     * the model's parameters, a name can be that of a staircase or one of the {@link Faults}.
     * A fault's name alone is someone who has it on every trial.
     */
    public static ObserverModel of(String spec, Experiment experiment) {
        return of(spec, ModelRegistry.standard(), experiment);
    }

    public static ObserverModel of(String spec, ModelRegistry registry, Experiment experiment) {
        String[] parts = (Faults.NAMES.contains(spec.strip()) ? "perfect:" + spec.strip() + "=1" : spec).split(":", 2);
        List<Staircase> staircases = experiment.trials().factors().staircases();
        Map<Boolean, List<String>> own = Pattern.compile(",")
                .splitAsStream(parts.length > 1 ? parts[1] : "")
                .collect(Collectors.partitioningBy(setting -> Stream.concat(
                                Faults.NAMES.stream(), staircases.stream().map(Staircase::name))
                        .anyMatch(name -> setting.strip().matches("(?i)" + name + " *=.*"))));
        Values given = Values.parse("model '" + spec + "'", String.join(",", own.getOrDefault(true, List.of())));
        String rest = String.join(",", own.getOrDefault(false, List.of()));
        Map<Staircase, Double> thresholds = new LinkedHashMap<>();
        staircases.stream()
                .filter(staircase -> given.has(staircase.name()))
                .forEach(staircase -> thresholds.put(staircase, given.get(staircase.name())));
        ObserverModel model = new ObserverModel(
                parts[0].strip().equals("perfect") && rest.isEmpty()
                        ? Optional.empty()
                        : Optional.of(Responder.parse(parts[0] + (rest.isEmpty() ? "" : ":" + rest), registry)),
                thresholds,
                Faults.of(
                        usesTimes(experiment) && !given.has("hasty") ? given.with("hasty", 0) : given,
                        "model '" + spec + "'"));
        for (Condition condition : experiment.variants()) {
            UniformRandomProvider random = Seeds.stream(0, "dry run");
            Scoresheet.filled(PlannedTrial.sample(condition, random), model.faultless(random));
        }
        return model;
    }

    /** An experiment that follows response times needs every answer to have one. */
    private static boolean usesTimes(Experiment experiment) {
        return experiment.trials().factors().vocabulary().used().stream().anyMatch(key -> key.matches("(\\w+_)?rt"));
    }

    boolean isPerfect() {
        return model.isEmpty();
    }

    Scoresheet answer(PlannedTrial trial, UniformRandomProvider random) {
        // Where a staircase's variable is at the threshold, half of the trials are missed altogether.
        boolean missed = thresholds.entrySet().stream()
                .anyMatch(each -> random.nextDouble()
                        > 1
                                / (1
                                        + Math.exp(-each.getKey()
                                                .ease(trial.condition().setting(), each.getValue()))));
        return Scoresheet.filled(
                trial, faults.instead(missed ? ModelRespondent.guessing(random) : faultless(random), random));
    }

    void answerTheRest(Scoresheet answers, UniformRandomProvider random) {
        answers.askTheRest(faultless(random), phase -> true);
    }

    private Respondent faultless(UniformRandomProvider random) {
        return model.<Respondent>map(responder -> new ModelRespondent(responder, random))
                .orElse(Respondent.PERFECT);
    }
}
