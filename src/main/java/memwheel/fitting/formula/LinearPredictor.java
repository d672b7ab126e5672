package memwheel.fitting.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.files.Decimals;
import memwheel.files.Wording;
import memwheel.fitting.model.Parameter;
import memwheel.fitting.model.Prior;
import memwheel.trials.Labels;
import org.apache.commons.math3.util.MathArrays;

/**
 * One parameter on its link scale, as a function of the design: η = x·β + z·u. As in brms, the columns that have slopes
 * are centred while it is fitted, so that the intercept's prior is about the middle of the data, and {@link #reported}
 * undoes that.
 */
public final class LinearPredictor {
    private static final Prior OF_EFFECTS = new Prior.Gaussian(0, 1);
    private static final Prior OF_SDS = new Prior.StudentT(3, 0, 2.5);

    /** A bracketed part of the formula. */
    public record Block(DesignMatrix matrix, boolean correlated) {}

    /** x and z at one point of the design, and the argument of any {@code dog} over its typical width. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Row(double[] fixed, double[] varying, double dogArgument) {}

    private final String name;
    private final Parameter parameter;
    private final Formula formula;
    private final FormulaSet settings;
    private final Map<Predictor, Regressor> regressors;
    private final DesignMatrix fixed;
    private final List<Block> blocks;
    private final List<DesignMatrix.Column> varying;
    private final Optional<Regressor.Dog> dog;
    private final double[] centres;

    /** @param points that of every trial */
    LinearPredictor(String name, Parameter parameter, Formula formula, FormulaSet settings, List<Labels> points) {
        this.name = name;
        this.parameter = parameter;
        this.formula = formula;
        this.settings = settings;
        regressors = PredictorCoding.of(formula, points, settings.levels());
        fixed = new DesignMatrix(formula.fixed(), regressors);
        blocks = formula.varying().stream()
                .map(part -> new Block(new DesignMatrix(part.terms(), regressors), part.correlated()))
                .toList();
        varying = blocks.stream()
                .flatMap(block -> block.matrix.columns().stream())
                .toList();
        dog = regressors.values().stream()
                .filter(Regressor.Dog.class::isInstance)
                .map(Regressor.Dog.class::cast)
                .findFirst();
        centres = new double[columns().size()];
        if (columns().stream().anyMatch(DesignMatrix.Column::baseline)
                && columns().stream().anyMatch(DesignMatrix.Column::sloped)) {
            for (Labels point : points) {
                double[] row = fixed.row(point);
                Arrays.setAll(
                        centres,
                        j -> centres[j]
                                + (columns().get(j).sloped()
                                                && !columns().get(j).curved()
                                        ? row[j] / points.size()
                                        : 0));
            }
        }
    }

    /** The parameter's name, or that of the numbered family that shares this predictor. */
    public String name() {
        return name;
    }

    public Parameter parameter() {
        return parameter;
    }

    public Formula formula() {
        return formula;
    }

    public Map<Predictor, Regressor> regressors() {
        return Collections.unmodifiableMap(regressors);
    }

    public List<DesignMatrix.Column> columns() {
        return fixed.columns();
    }

    public List<Block> blocks() {
        return blocks;
    }

    /** The columns of all blocks. */
    public List<DesignMatrix.Column> varying() {
        return varying;
    }

    public Optional<Regressor.Dog> dog() {
        return dog;
    }

    /** The length of {@link Coefficients#fixed}. */
    public int size() {
        return columns().size() + (dog.isPresent() ? 1 : 0);
    }

    /** The terms that can be tested: all but the intercept. */
    public List<Term> terms() {
        return formula.fixed().terms();
    }

    /**
     * Orthonormal combinations of the fixed unknowns that are all 0 if a term has no effect: its coefficients, or for
     * levels after {@code 0 +} their differences.
     */
    public List<double[]> hypothesis(Term term) {
        int[] places = placesOf(term);
        boolean levels = columns().get(places[0]).baseline();
        List<double[]> rows = new ArrayList<>();
        for (int k = levels ? 1 : 0; k < places.length; k++) {
            double[] row = new double[size()];
            for (int i = 0; i <= k; i++) {
                row[places[i]] = levels ? Regressor.Factor.contrast(k, i) : i == k ? 1 : 0;
            }
            rows.add(row);
        }
        return rows;
    }

    /** The places of a term's coefficients. */
    public int[] placesOf(Term term) {
        return IntStream.range(0, columns().size())
                .filter(j -> columns().get(j).term().equals(term))
                .toArray();
    }

    /** The names under which a prior can be set for a coefficient, the one that prevails first. */
    private List<String> targets(DesignMatrix.Column column) {
        return List.of(name + ":" + column.term().label(), column.baseline() ? name : "effects(" + name + ")");
    }

    /** The prior of one of the fixed unknowns. */
    public Prior prior(int place) {
        if (place == columns().size()) {
            return OF_EFFECTS;
        }
        DesignMatrix.Column column = columns().get(place);
        return targets(column).stream()
                .flatMap(target -> settings.prior(target).stream())
                .findFirst()
                .orElse(column.baseline() ? parameter.prior() : OF_EFFECTS);
    }

    /** Of each SD between members, of which the half above 0 counts. */
    public Prior sdPrior() {
        return settings.prior("sd(" + name + ")").orElse(OF_SDS);
    }

    String describePriors() {
        Map<Prior, Set<String>> terms = new LinkedHashMap<>();
        for (int j = 0; j < columns().size(); j++) {
            DesignMatrix.Column column = columns().get(j);
            String what = settings.prior(targets(column).get(0)).isPresent() || column.baseline()
                    ? column.term().label()
                    : "the other coefficients";
            terms.computeIfAbsent(prior(j), prior -> new LinkedHashSet<>())
                    .add(column.term().equals(Term.INTERCEPT) ? "the intercept" : what);
        }
        List<String> clauses = new ArrayList<>();
        terms.forEach((prior, its) -> clauses.add(prior.description() + " on " + Wording.list(List.copyOf(its))));
        dog.ifPresent(it -> clauses.add(OF_EFFECTS.description() + " on the log of the width over "
                + Decimals.significant(it.typicalWidth(), 3)));
        if (!blocks.isEmpty()) {
            clauses.add("the positive part of " + sdPrior().description() + " on the SDs between participants");
        }
        if (blocks.stream()
                .anyMatch(block -> block.correlated && block.matrix.columns().size() > 1)) {
            clauses.add("LKJ(1) on their correlations");
        }
        return "the priors of " + name + " (" + parameter.link() + " scale) are " + Wording.list(clauses);
    }

    /** Every name under which one of its priors can be set. */
    public List<String> priorTargets() {
        return Stream.concat(
                        columns().stream().flatMap(column -> targets(column).stream()),
                        blocks.stream().map(block -> "sd(" + name + ")"))
                .map(PriorSetting::compact)
                .distinct()
                .toList();
    }

    public Row row(Labels point) {
        double argument = dog.filter(it -> !point.get(it.column()).isEmpty())
                .map(it -> Double.parseDouble(point.get(it.column())) / it.typicalWidth())
                .orElse(0.0);
        return new Row(
                MathArrays.ebeSubtract(fixed.row(point), centres),
                blocks.stream()
                        .flatMapToDouble(block -> Arrays.stream(block.matrix.row(point)))
                        .toArray(),
                argument);
    }

    /** The row with any {@code dog} at the width that these coefficients have. */
    public Row shaped(Row row, Coefficients at) {
        return dog.isEmpty() ? row : scaled(row, 1, Regressor.Dog.height(ratio(row, at)));
    }

    /** The derivative of {@link #shaped} in the logarithm of the width. */
    public Row byWidth(Row row, Coefficients at) {
        double ratio = ratio(row, at);
        return scaled(row, 0, Regressor.Dog.height(ratio) * (ratio * ratio - 1));
    }

    private double ratio(Row row, Coefficients at) {
        return row.dogArgument / Math.exp(at.fixed()[columns().size()]);
    }

    private Row scaled(Row row, double plain, double curved) {
        BiFunction<double[], List<DesignMatrix.Column>, double[]> scale =
                (values, its) -> IntStream.range(0, values.length)
                        .mapToDouble(j -> values[j] * (its.get(j).curved() ? curved : plain))
                        .toArray();
        return new Row(scale.apply(row.fixed, columns()), scale.apply(row.varying, varying), row.dogArgument);
    }

    /** x·β, for a row that is {@link #shaped}. */
    public static double fixedPart(Row row, Coefficients at) {
        double sum = 0;
        for (int j = 0; j < row.fixed.length; j++) {
            sum += row.fixed[j] * at.fixed()[j];
        }
        return sum;
    }

    /** z·u, for a row that is {@link #shaped}. */
    public static double varyingPart(Row row, Coefficients at, int member) {
        double sum = 0;
        for (int k = 0; k < row.varying.length && member != Coefficients.TYPICAL; k++) {
            sum += row.varying[k] * at.deviations()[member * row.varying.length + k];
        }
        return sum;
    }

    public double eta(Row row, Coefficients at, int member) {
        Row shaped = shaped(row, at);
        return fixedPart(shaped, at) + varyingPart(shaped, at, member);
    }

    /** The fixed unknowns as a reader expects them: slopes per unit, the intercept where they are 0, and the width itself. */
    public double[] reported(double[] fitted) {
        double shift = fixedPart(new Row(centres, new double[0], 0), new Coefficients(fitted, new double[0]));
        double[] values = new double[fitted.length];
        Arrays.setAll(
                values,
                j -> j == columns().size()
                        ? dog.orElseThrow().typicalWidth() * Math.exp(fitted[j])
                        : (fitted[j] - (columns().get(j).baseline() ? shift : 0))
                                / columns().get(j).unit());
        return values;
    }

    /** Why these distinct points do not determine the fixed coefficients, if they do not. */
    Optional<String> obstacle(List<Labels> points) {
        Coefficients typical = new Coefficients(new double[size()], new double[0]);
        OptionalInt dependent = DesignMatrix.firstDependent(
                points.stream().map(point -> shaped(row(point), typical).fixed).toList());
        return dependent.stream()
                .mapToObj(j -> fixed.whyInestimable(columns().get(j).term(), points))
                .findFirst();
    }
}
