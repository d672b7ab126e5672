package memwheel.fitting.model.addons;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.circular.Normal;
import memwheel.circular.Vectors;
import memwheel.fitting.model.Attribution;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.Likelihood;
import memwheel.fitting.model.Model;
import memwheel.fitting.model.ModelDescription;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Pointwise;
import memwheel.fitting.model.ProductLikelihood;
import memwheel.fitting.model.Recall;
import memwheel.fitting.model.ReportModel;
import memwheel.fitting.model.Trait;
import memwheel.fitting.model.Values;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.ReportTrial;
import memwheel.trials.Task;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/**
 * A model of one report that also makes choices, by the value that it would have reported. It says "same" if that lies
 * within {@code criterion} of the probe, and of two alternatives it picks the nearer. To reports it is the model itself.
 */
public record Chooser(ReportModel base) implements WrappedModel {
    public static final Parameter CRITERION = Parameter.between("criterion", 0, Math.PI, 0.7)
            .meaning("how far a probe can be from the remembered value and be called the same, in radians");

    /** The tables do not resolve a smaller probability. */
    private static final double LEAST = 1e-10;

    /** The model with its choices, if it is of a kind that can make them. */
    public static Model of(Model model) {
        return model instanceof ReportModel report && !(model instanceof Chooser) && !model.has(Trait.PERCEPTION)
                ? new Chooser(report)
                : model;
    }

    /** @param probe the trial as if the probe or the foil had been reported */
    private record Choice(Recall probe, boolean ofTwo, boolean choseFirst) {
        static Choice of(ChoiceTrial trial) {
            ReportTrial report = trial.asReport().orElseThrow();
            return new Choice(
                    Recall.all(List.of(report)).get(0), trial.task() == Task.TWO_ALTERNATIVES, trial.choseFirst());
        }

        /** The middle of the arc of errors that lead to the first option. */
        double centre() {
            return ofTwo ? (probe.error() - Math.copySign(Math.PI, probe.error())) / 2 : probe.error();
        }

        double reach(double criterion) {
            return ofTwo ? Math.PI / 2 : criterion;
        }
    }

    @Override
    public ModelDescription about() {
        return base.about();
    }

    @Override
    public Set<Trait> traits() {
        Set<Trait> traits = new HashSet<>(base.traits());
        traits.add(Trait.CHOOSES);
        return traits;
    }

    @Override
    public Optional<String> obstacle(Design design) {
        if (design.choices().contains(Task.TWO_ALTERNATIVES)
                && core().preference().isPresent()
                && base.preference().isEmpty()) {
            return Optional.of("it compares two channels, which its add-ons do not apply to");
        }
        return base.obstacle(design)
                .or(() -> Optional.of("a model of your own is not fitted to choices")
                        .filter(any -> !design.choices().isEmpty() && !base.canBeTabulated()));
    }

    @Override
    public List<Parameter> parameters(Design design) {
        return Stream.concat(
                        base.parameters(design).stream(),
                        Stream.of(CRITERION).filter(any -> design.choices().contains(Task.CHANGE_DETECTION)))
                .toList();
    }

    @Override
    public Density density(Values p) {
        return base.density(p);
    }

    @Override
    public Simulator simulator(Values p) {
        return base.simulator(p);
    }

    @Override
    public Optional<Function<Values, Pointwise<Recall>>> densityWithGradient() {
        return base.densityWithGradient();
    }

    @Override
    public List<Attribution> attributions(List<Trial> trials, Values p) {
        return base.attributions(reports(trials), p);
    }

    @Override
    public ToDoubleFunction<Trial> logDensity(Values p) {
        ToDoubleFunction<Trial> reports = base.logDensity(p);
        Optional<Pointwise<Choice>> chances = Optional.of(p)
                .filter(any -> base.canBeTabulated())
                .map(values -> chances().apply(values));
        double[] unused = new double[p.names().size()];
        return trial -> trial instanceof ChoiceTrial choice
                ? Math.log(chances.orElseThrow().at(Choice.of(choice), unused))
                : reports.applyAsDouble(trial);
    }

    @Override
    public Likelihood likelihood(List<Trial> trials) {
        List<Choice> choices =
                TrialTable.of(trials).choiceTrials().stream().map(Choice::of).toList();
        if (choices.isEmpty()) {
            return base.likelihood(trials);
        }
        Likelihood ofChoices = new ProductLikelihood<>(choices, chances());
        return choices.size() == trials.size() ? ofChoices : ofChoices.plus(1, base.likelihood(reports(trials)));
    }

    private static List<Trial> reports(List<Trial> trials) {
        return trials.stream().filter(ReportTrial.class::isInstance).toList();
    }

    /** The probability of the answer that was given. A bias would make the curves lopsided, so it moves the arc instead. */
    private Function<Values, Pointwise<Choice>> chances() {
        Function<Values, Tabulator.Tables> tabulated = AddedDensity.unbiasedTables(base);
        return p -> {
            Tabulator.Tables tables = tabulated.apply(p);
            Optional<Pointwise<Recall>> preference = base.preference().map(its -> its.apply(p));
            double criterion = p.get(CRITERION.name(), Double.NaN);
            double bias = p.get("bias", 0);
            int byCriterion = p.indexOf(CRITERION.name());
            int byBias = p.indexOf("bias");
            return (choice, gradient) -> {
                if (choice.ofTwo && preference.isPresent()) {
                    return probit(preference.get(), choice, gradient);
                }
                double reach = choice.choseFirst ? choice.reach(criterion) : Math.PI - choice.reach(criterion);
                double centre = choice.centre() + (choice.choseFirst ? 0 : Math.PI) - bias;
                ItemCurves curves = tables.of(choice.probe);
                double mass = curves.mass(choice.probe, centre - reach, centre + reach, gradient);
                double below = curves.massDerivative(choice.probe, centre - reach);
                double above = curves.massDerivative(choice.probe, centre + reach);
                if (!choice.ofTwo) {
                    gradient[byCriterion] += (choice.choseFirst ? 1 : -1) * (above + below);
                }
                if (byBias >= 0) {
                    gradient[byBias] += below - above;
                }
                return Math.max(mass, 0) + LEAST;
            };
        };
    }

    private static double probit(Pointwise<Recall> preference, Choice choice, double[] gradient) {
        double[] inner = new double[gradient.length];
        int sign = choice.choseFirst ? 1 : -1;
        double z = sign * preference.at(choice.probe, inner);
        Vectors.add(gradient, sign * Normal.density(z), inner);
        return Normal.cdf(z);
    }

    @Override
    public Answerer answerer(Values p) {
        Answerer reports = base.answerer(p);
        Simulator simulator = base.simulator(p);
        Optional<Pointwise<Recall>> preference = base.preference().map(its -> its.apply(p));
        double criterion = p.get(CRITERION.name(), Double.NaN);
        double[] unused = new double[p.names().size()];
        return (asked, rng) -> {
            if (!(asked instanceof ChoiceTrial trial)) {
                return reports.answer(asked, rng);
            }
            Choice choice = Choice.of(trial);
            return trial.answered(
                    (choice.ofTwo && preference.isPresent())
                            ? preference.get().at(choice.probe, unused) + Normal.sample(rng) > 0
                            : Angles.distance(simulator.error(choice.probe, rng), choice.centre())
                                    <= choice.reach(criterion));
        };
    }
}
