package memwheel.observer;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import memwheel.circular.Seeds;
import memwheel.files.InputException;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.fitting.model.catalog.Responder;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.trial.Condition;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.experiment.trial.Respondent;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.experiment.variables.Staircase;
import memwheel.running.gaze.mouse.MouseTracker;
import memwheel.running.rig.Screen;
import org.apache.commons.rng.UniformRandomProvider;

/** What a simulated participant would answer: a model's draw, or the truth. */
public final class ObserverModel {
    private static final String KAPPA = "kappa";

    private final Optional<Responder> model;
    private final Map<Staircase, Double> thresholds;
    private final Faults faults;
    private final Optional<EyeHabits> eyes;

    private ObserverModel(
            Optional<Responder> model, Map<Staircase, Double> thresholds, Faults faults, Optional<EyeHabits> eyes) {
        this.eyes = eyes;
        this.faults = faults;
        this.model = model;
        this.thresholds = thresholds;
    }

    /**
     * Reads {@code perfect} or {@code MODEL[:name=value,...]}, and refuses a model that cannot do the experiment. Beside
     * the model's parameters, a name can be that of a staircase or one of the {@link Faults} or {@link EyeHabits}.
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
                .collect(Collectors.partitioningBy(setting -> Stream.of(
                                Faults.NAMES.stream(),
                                EyeHabits.NAMES.stream(),
                                staircases.stream().map(Staircase::name))
                        .flatMap(names -> names)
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
                        "model '" + spec + "'"),
                EyeHabits.of(given, "model '" + spec + "'"));
        if (model.eyes.filter(habits -> habits.link() != 0).isPresent()
                && model.model.flatMap(its -> its.valueOf(KAPPA)).isEmpty()) {
            throw new InputException(
                    "model '" + spec + "'",
                    "gaze_link acts on kappa, which this model lacks",
                    "use a model such as mixture2");
        }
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
                trial, faults.instead(missed ? ModelRespondent.guessing(random) : on(trial, random), random));
    }

    void answerTheRest(Scoresheet answers, UniformRandomProvider random) {
        answers.askTheRest(faultless(random), phase -> true);
    }

    /** A tracker that watches this participant, if they have eyes. */
    public Optional<SimulatedEyes> eyes(
            Experiment experiment, MouseTracker.Pointer pointer, Screen screen, UniformRandomProvider random) {
        return eyes.map(habits -> new SimulatedEyes(habits, experiment, pointer, screen, random));
    }

    /** Memory is more precise on the trials on which gaze leans further. */
    private Respondent on(PlannedTrial trial, UniformRandomProvider random) {
        double link = eyes.map(EyeHabits::link).orElse(0.0);
        if (link == 0) {
            return faultless(random);
        }
        double kappa = model.orElseThrow().valueOf(KAPPA).orElseThrow() * Math.exp(link * EyeHabits.strengthOn(trial));
        return new ModelRespondent(model.orElseThrow().at(List.of(), Values.of(KAPPA, kappa)), random);
    }

    private Respondent faultless(UniformRandomProvider random) {
        return model.<Respondent>map(responder -> new ModelRespondent(responder, random))
                .orElse(Respondent.PERFECT);
    }
}
