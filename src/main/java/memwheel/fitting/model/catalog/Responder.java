package memwheel.fitting.model.catalog;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.fitting.model.DataRequirements;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.Estimator;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.LikelihoodModel.Answerer;
import memwheel.fitting.model.Model;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.QuadModel;
import memwheel.fitting.model.ReportModel;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.addons.Chooser;
import memwheel.fitting.model.mixture.Discrete;
import memwheel.fitting.model.similarity.Mlds;
import memwheel.fitting.model.similarity.MldsScale;
import memwheel.fitting.model.similarity.Perceptual;
import memwheel.trials.QuadTrial;
import memwheel.trials.ReportTrial;
import memwheel.trials.Response;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A model at chosen parameter values that answers trials: a simulated observer. Perception trials that the
 * model does not describe are answered by {@code perceptual} and quad trials by {@code mlds}, which share its {@code
 * perceptual_sd} and {@code tau}. Discrete reports are answered by {@code discrete}, with its {@code p_swap} and {@code
 * p_guess}. It may be shared between threads.
 */
public final class Responder {
    private final String name;
    private final LikelihoodModel model;
    private final ParameterSettings settings;
    private final Map<Task, Map<Design, Answerer>> answerers = new HashMap<>();

    private Responder(String name, LikelihoodModel model, ParameterSettings settings) {
        this.name = name;
        this.model = model;
        this.settings = settings;
    }

    /** Reads {@code MODEL[:name=value,...]}. A parameter that is left out has its typical value. */
    public static Responder parse(String spec) {
        return parse(spec, ModelRegistry.standard());
    }

    public static Responder parse(String spec, ModelRegistry registry) {
        String[] parts = spec.split(":", 2);
        Model named = registry.get(parts[0]);
        String where = "model '" + spec + "'";
        if (named instanceof Estimator) {
            throw new InputException(
                    where, "it has no likelihood, so it cannot answer trials", "choose another, such as mixture3");
        }
        LikelihoodModel model = (LikelihoodModel) Chooser.of(named);
        ParameterSettings settings =
                new ParameterSettings(where, Values.parse(where, parts.length > 1 ? parts[1] : ""));
        settings.checkAgainst(List.of(model));
        return new Responder(named.name(), model, settings);
    }

    public String modelName() {
        return name;
    }

    /** The trial with simulated responses for the same features, or a simulated choice. Those it has are ignored. */
    public synchronized Trial answer(Trial asked, UniformRandomProvider rng) {
        LikelihoodModel answering = modelFor(asked);
        if (!DataRequirements.suits(answering, asked)) {
            throw cannot("it describes " + DataRequirements.kindOfTrial(answering) + " alone");
        }
        Optional<String> lack = DataRequirements.lack(answering.traits(), asked);
        if (lack.isPresent()) {
            throw cannot("they have " + lack.get());
        }
        if (answering instanceof ReportModel
                && asked instanceof ReportTrial report
                && report.responses().size() > 1) {
            List<Response> each = report.responses().stream()
                    .map(response -> (ReportTrial) answer(report.withResponses(List.of(response)), rng))
                    .map(single -> single.responses().get(0))
                    .toList();
            return report.withResponses(each);
        }
        return answerers
                .computeIfAbsent(asked.task(), task -> new HashMap<>())
                .computeIfAbsent(Design.of(List.of(asked)), design -> answerer(answering, design))
                .answer(asked, rng);
    }

    /**
     * The same model at other values of these parameters. The largest share is left to take what the others leave, since
     * a trial with one item has no swaps.
     */
    public Responder at(List<Parameter> parameters, Values values) {
        Values all = values.or(settings.given());
        List<String> names = new ArrayList<>(all.names());
        parameters.stream()
                .filter(Parameter::isShare)
                .max(Comparator.comparingDouble(Parameter::typical))
                .ifPresent(share -> names.remove(share.name()));
        return new Responder(
                name,
                model,
                new ParameterSettings(
                        settings.where(),
                        new Values(names, names.stream().map(all::get).toList())));
    }

    /** The value that was given to a parameter, or else its typical one. Absent if the model has none such. */
    public Optional<Double> valueOf(String parameter) {
        return model.parameters(Design.possible(model).get(0)).stream()
                .filter(own -> own.name().equals(parameter))
                .map(own -> own.in(settings.given()).orElse(own.typical()))
                .findFirst();
    }

    /** Those of a fit of this model to these trials. */
    public List<Parameter> parameters(List<? extends Trial> trials) {
        return model.parameters(Design.of(trials));
    }

    /** The true values of what is never fitted, and must be told to a fit, as a lab would tell it from a perception task. */
    public Values unfitted(List<? extends Trial> trials) {
        return settings.completed(parameters(trials).stream()
                .filter(one -> one.origin().isPresent())
                .toList());
    }

    /** The true values of the parameters that a fit of this model to these trials has. */
    public Values truth(List<? extends Trial> trials) {
        Values truth = settings.completed(parameters(trials));
        for (Trial trial : trials) {
            for (Parameter used : model.parameters(Design.of(List.of(trial)))) {
                if (settings.given().has(used.name()) && !truth.has(used.name())) {
                    throw new InputException(
                            settings.where(),
                            "a fit to these trials has no " + used.name(),
                            "set " + String.join(", ", truth.names()) + " instead");
                }
            }
        }
        return truth;
    }

    private LikelihoodModel modelFor(Trial asked) {
        if (asked instanceof QuadTrial quad && !(model instanceof QuadModel)) {
            return quad.scale() == QuadTrial.Scale.LEVELS ? new MldsScale() : new Mlds();
        } else if (asked.task() == Task.DISCRETE) {
            return new Discrete();
        }
        return asked.task() == Task.PERCEPTION && !model.has(Trait.PERCEPTION) ? new Perceptual() : model;
    }

    private Answerer answerer(LikelihoodModel answering, Design design) {
        Optional<String> obstacle = answering.obstacle(design);
        if (obstacle.isPresent()) {
            throw cannot(obstacle.get());
        }
        if (answering instanceof Discrete
                && (!answering.equals(model) || settings.given().has("p_swap"))) {
            // An observer swaps whether or not this menu could show it.
            return answering.answerer(ownShares()
                    .completed(answering.parameters(Design.possible(answering).get(0))));
        }
        ParameterSettings applying = answering.equals(model) ? settings : sharedSettings();
        return answering.answerer(applying.completed(answering.parameters(design)));
    }

    /** The model's shares of guesses and swaps, where it has them. One that knows no non-targets never swaps. */
    private Values ownShares() {
        Values own = settings.completed(model.parameters(Design.possible(model).get(0)))
                .or(model.has(Trait.NON_TARGETS) ? Values.NONE : Values.of("p_swap", 0));
        List<String> names = Stream.of("p_swap", "p_guess").filter(own::has).toList();
        return new Values(names, names.stream().map(own::get).toList());
    }

    private ParameterSettings sharedSettings() {
        Values given = settings.given();
        Values shared = given.has("tau") ? Values.of("tau", given.get("tau")) : Values.NONE;
        if (given.has(Perceptual.SD)) {
            double sd = given.get(Perceptual.SD);
            shared = shared.with(Perceptual.SD, sd).with("sd", Math.max(sd, 1e-6));
        }
        return new ParameterSettings(settings.where(), shared);
    }

    private InputException cannot(String why) {
        return new InputException(
                settings.where(), "it cannot answer these trials: " + why, "choose another from 'memwheel models'");
    }

    /** The model that answers, with its rules for choices. */
    public LikelihoodModel model() {
        return model;
    }
}
