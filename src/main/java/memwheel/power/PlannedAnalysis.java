package memwheel.power;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.files.Wording;
import memwheel.fitting.analysis.group.FormulaEffects;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.fit.FitRequest;
import memwheel.fitting.fit.FormulaFit;
import memwheel.fitting.fit.Outcome;
import memwheel.fitting.fit.StudyFitter;
import memwheel.fitting.formula.FormulaSet;
import memwheel.fitting.formula.Predictor;
import memwheel.fitting.formula.Term;
import memwheel.fitting.inference.regression.TermTest;
import memwheel.fitting.model.Priors;
import memwheel.fitting.model.catalog.Responder;
import memwheel.fitting.statistics.TestResult;
import memwheel.running.experiment.Experiment;
import memwheel.trials.Partition;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;

/** Fits a simulated study through {@link StudyFitter}, as a real one would be, and tests its effects. */
final class PlannedAnalysis {
    private static final double ALPHA = 0.05;

    private final PowerRequest request;
    private final List<EffectName> effects;
    private final List<EffectAnova> tests = new ArrayList<>();
    private final FormulaSet formulas;
    private final Responder model;
    private final Priors priors;

    PlannedAnalysis(
            Experiment experiment, PowerRequest request, Responder model, List<EffectName> effects, Sample sample) {
        this.request = request;
        this.effects = effects;
        this.model = model;
        priors = experiment.fit().priors().map(Priors::named).orElse(Priors.NONE);
        formulas = FormulaSet.parse(request.formulas(), request.priors(), sample.order());
        for (EffectName effect : effects) {
            List<Contrast> all = sample.contrasts("--effect", effect);
            List<Contrast> between =
                    all.stream().filter(one -> sample.isBetween(one.factor())).toList();
            List<Contrast> within =
                    all.stream().filter(one -> !between.contains(one)).toList();
            tests.add(new EffectAnova(within, between));
            requireTerm(effect);
        }
    }

    private void requireTerm(EffectName needed) {
        if (!formulas.isEmpty()
                && formulas.formulas().stream()
                        .noneMatch(formula -> formula.parameters().stream()
                                .anyMatch(parameter -> formula.fixed().terms().stream()
                                        .anyMatch(term -> needed.sameAs(nameOf(parameter, term)))))) {
            throw new InputException(
                    "--formula",
                    "it has no term for the effect " + needed,
                    "add one, as in " + needed.parameter() + " ~ " + String.join(" * ", needed.factors()));
        }
    }

    private static EffectName nameOf(String parameter, Term term) {
        return new EffectName(
                parameter, term.predictors().stream().map(Predictor::column).toList());
    }

    /** For each number of participants, which takes the first so many of these people. */
    List<Detection> detections(List<List<Trial>> people, long seed) {
        List<Detection> detections = new ArrayList<>();
        if (formulas.isHierarchical()) {
            for (int count : request.participants()) {
                for (Outcome fit : fit(people.subList(0, count), seed)) {
                    IntStream.range(0, effects.size())
                            .forEach(effect -> detections.add(inPosterior((FormulaFit) fit, count, effect)));
                }
            }
        } else {
            Partition.sorted(fit(people, seed), fit -> fit.unit().featureLabel())
                    .forEach((feature, fits) -> {
                        Map<String, List<Outcome>> byId = Partition.of(fits, Outcome::id);
                        List<List<Outcome>> byPerson = people.stream()
                                .map(own -> byId.getOrDefault(own.get(0).id(), List.of()))
                                .toList();
                        for (int count : request.participants()) {
                            for (int effect = 0; effect < effects.size(); effect++) {
                                detections.add(
                                        formulas.isEmpty()
                                                ? acrossLevels(byPerson.subList(0, count), people, feature, effect)
                                                : acrossFormulaFits(byPerson.subList(0, count), feature, effect));
                            }
                        }
                    });
        }
        return detections;
    }

    private List<Outcome> fit(List<List<Trial>> people, long seed) {
        FitRequest.Builder asked = FitRequest.builder()
                .models(List.of(model.modelName()))
                .priors(priors)
                .levels(formulas.levels())
                .fix(model.unfitted(people.get(0)))
                .intervals(false)
                .threads(1)
                .seed(seed);
        request.formulas().forEach(asked::formula);
        request.priors().forEach(asked::prior);
        request.draws().ifPresent(asked::draws);
        if (formulas.isEmpty()) {
            asked.by(withinFactors());
        }
        List<Outcome> fits =
                StudyFitter.fit(
                                new TrialTable(
                                        people.stream().flatMap(List::stream).toList()),
                                asked.build())
                        .outcomes()
                        .stream()
                        .filter(fit -> fit.model().name().equals(model.modelName()))
                        .toList();
        if (fits.isEmpty() || (!formulas.isHierarchical() && fits.get(0).id().isEmpty())) {
            throw new InputException(
                    "--model " + model.modelName(),
                    "it is not fitted to each participant by maximum likelihood",
                    "choose a model that is, and for a hierarchical analysis add a --formula with (1 | id)");
        }
        return fits;
    }

    private List<String> withinFactors() {
        return tests.stream()
                .flatMap(test -> test.within().stream())
                .map(Contrast::factor)
                .distinct()
                .toList();
    }

    private Detection acrossLevels(List<List<Outcome>> fits, List<List<Trial>> people, String feature, int effect) {
        EffectAnova anova = tests.get(effect);
        List<double[]> cells = fits.stream()
                .map(own -> anova.cells(own.stream()
                        .flatMap(fit -> estimates((Fit) fit, effects.get(effect).parameter()))
                        .toList()))
                .toList();
        double p = anova.p(cells, person -> people.get(person).get(0)::value);
        return new Detection(
                fits.size(),
                feature,
                effect,
                p < ALPHA,
                Double.isNaN(p) || !cells.stream().allMatch(EffectAnova::isComplete));
    }

    private static Stream<EffectAnova.Measured> estimates(Fit fit, String name) {
        return fit.model().parameters(fit.design()).stream()
                .filter(parameter -> FormulaSet.names(name, parameter))
                .map(parameter -> new EffectAnova.Measured(
                        fit.trials().get(0)::value,
                        parameter.estimateOnLink(
                                fit.values().get(parameter.name()), fit.trials().size())));
    }

    private Detection acrossFormulaFits(List<List<Outcome>> fits, String feature, int effect) {
        double p = FormulaEffects.of(fits.stream().flatMap(List::stream).toList()).stream()
                .flatMap(all -> all.terms().stream())
                .filter(term -> isOf(effect, term.whole()))
                .flatMap(term -> term.across().stream())
                .mapToDouble(TestResult::p)
                .findFirst()
                .orElse(Double.NaN);
        return new Detection(
                fits.size(), feature, effect, p < ALPHA, Double.isNaN(p) || fits.contains(List.<Outcome>of()));
    }

    private boolean isOf(int effect, TermTest test) {
        return effects.get(effect).sameAs(nameOf(test.parameter(), test.term()));
    }

    /** A term of one coefficient is found if its 95% interval leaves out 0, and one of several if their 95% ellipsoid does. */
    private Detection inPosterior(FormulaFit fit, int count, int effect) {
        boolean found = fit.tests().stream()
                .filter(test -> isOf(effect, test))
                .anyMatch(test -> test.df() > 1
                        ? test.p() < ALPHA
                        : fit.effects().stream()
                                .filter(one -> one.id().isEmpty()
                                        && one.parameter().equals(test.parameter())
                                        && one.term().equals(test.term().label()))
                                .anyMatch(
                                        one -> one.value().lower() * one.value().upper() > 0));
        return new Detection(
                count,
                fit.unit().featureLabel(),
                effect,
                found,
                !fit.found().warnings().isEmpty());
    }

    /** As a preregistration would state it. */
    String description() {
        String formula = String.join("; ", request.formulas());
        if (formulas.isHierarchical()) {
            return "The model was fitted hierarchically with the formula " + formula
                    + (request.priors().isEmpty()
                            ? " and the default priors"
                            : " and the priors " + String.join("; ", request.priors()))
                    + ", and an effect counted as found if the 95% credible region of its term left out 0.";
        }
        return "The model was fitted to each participant by maximum likelihood"
                + (priors == Priors.NONE ? "" : ", with " + priors.description() + " where it has them,")
                + (formulas.isEmpty()
                        ? (withinFactors().isEmpty() ? "" : " at each level of " + Wording.list(withinFactors()))
                                + ", and each effect was tested across participants on the link scale at α = .05, by a two-sided t test or, with more than two levels, an analysis of variance."
                        : " with the formula " + formula
                                + ", and the signed roots of each term's likelihood ratios were tested across participants at α = .05.");
    }
}
