package memwheel.fitting.formula;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.fitting.model.Link;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Prior;

/** The priors of one linear predictor in a hierarchical fit: those that were set, and else bmm's defaults. */
public record PredictorPriors(LinearPredictor predictor, FormulaSet settings) {
    private static final Prior OF_WIDTH = new Prior.Gaussian(0, 1);
    private static final Prior OF_SDS = new Prior.StudentT(3, 0, 2.5);

    /** An effect on the identity link has no natural unit, so it is expected to be a tenth of the parameter's prior. */
    private static final double EFFECT_IN_PRIOR_SDS = 0.1;

    /** The names under which a prior can be set for a coefficient, the one that prevails first. */
    private List<String> targets(DesignMatrix.Column column) {
        String name = predictor.name();
        return List.of(name + ":" + column.term().label(), column.baseline() ? name : "effects(" + name + ")");
    }

    /** Every name under which one of them can be set. */
    public List<String> targets() {
        return Stream.concat(
                        predictor.columns().stream().flatMap(column -> targets(column).stream()),
                        predictor.blocks().stream().map(block -> ofSds()))
                .map(PriorSetting::compact)
                .distinct()
                .toList();
    }

    private String ofSds() {
        return "sd(" + predictor.name() + ")";
    }

    /** That of one of the fixed unknowns. */
    public Prior of(int place) {
        if (place == predictor.columns().size()) {
            return OF_WIDTH;
        }
        DesignMatrix.Column column = predictor.columns().get(place);
        Parameter parameter = predictor.parameter();
        double effect = parameter.link().equals(Link.IDENTITY) && parameter.prior() instanceof Prior.Gaussian own
                ? EFFECT_IN_PRIOR_SDS * own.sd()
                : 1;
        return targets(column).stream()
                .flatMap(target -> settings.prior(target).stream())
                .findFirst()
                .orElse(column.baseline() ? parameter.prior() : new Prior.Gaussian(0, effect));
    }

    /** That of each SD between a group's levels, of which the half above 0 counts. */
    public Prior ofSd() {
        return settings.prior(ofSds()).orElse(OF_SDS);
    }

    String description() {
        Map<Prior, Set<String>> terms = new LinkedHashMap<>();
        for (int j = 0; j < predictor.columns().size(); j++) {
            DesignMatrix.Column column = predictor.columns().get(j);
            String what = settings.prior(targets(column).get(0)).isPresent() || column.baseline()
                    ? column.term().label()
                    : "the other coefficients";
            terms.computeIfAbsent(of(j), prior -> new LinkedHashSet<>())
                    .add(column.term().equals(Term.INTERCEPT) ? "the intercept" : what);
        }
        List<String> clauses = new ArrayList<>();
        terms.forEach((prior, its) -> clauses.add(prior.description() + " on " + Wording.list(List.copyOf(its))));
        predictor
                .dog()
                .ifPresent(dog -> clauses.add(OF_WIDTH.description() + " on the log of the width over "
                        + Decimals.significant(dog.typicalWidth(), 3)));
        List<String> groups = predictor.blocks().stream()
                .map(block -> block.group().plural())
                .distinct()
                .toList();
        if (!groups.isEmpty()) {
            clauses.add("the positive part of " + ofSd().description() + " on the SDs between " + Wording.list(groups));
        }
        if (predictor.blocks().stream().anyMatch(block -> block.correlated() && block.size() > 1)) {
            clauses.add("LKJ(1) on their correlations");
        }
        return "the priors of " + predictor.name() + " ("
                + predictor.parameter().link() + " scale) are " + Wording.list(clauses);
    }
}
