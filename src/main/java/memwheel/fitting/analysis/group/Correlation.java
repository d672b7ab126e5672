package memwheel.fitting.analysis.group;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.fitting.fit.FactorLevels;
import memwheel.fitting.statistics.CorrelationSample;
import memwheel.fitting.statistics.Mean;
import memwheel.fitting.statistics.TestResult;
import memwheel.trials.Labels;
import memwheel.trials.Partition;

/**
 * A correlation across participants.
 *
 * @param variables x, y, and any that were partialled out
 * @param kept the participants who are left after outliers
 * @param reliabilityX NaN unless it was estimated; likewise {@code reliabilityY}
 */
public record Correlation(
        List<Variable> variables,
        CorrelationSample kept,
        int outliers,
        TestResult evidence,
        double reliabilityX,
        double reliabilityY) {
    /** Stands for the feature where several are pooled. */
    public static final String POOLED = "all features";

    /** One correlation for each condition in which all the named variables exist. */
    public static List<Correlation> among(List<String> names, List<Variable> all) {
        return matches(names, all).stream()
                .flatMap(variables -> of(variables).stream())
                .toList();
    }

    /**
     * For correlations of the same variables, one over all features for each condition that has several. Within a feature, the
     * participants who were kept are standardised, and each then counts once, with the mean of their scores.
     */
    public static List<Correlation> pooled(List<Correlation> correlations) {
        return Partition.of(correlations, one -> one.levels().with(FactorLevels.FEATURE, POOLED)).entrySet().stream()
                .filter(features -> features.getValue().size() > 1)
                .flatMap(features -> pooled(features.getKey(), features.getValue()).stream())
                .toList();
    }

    private static Optional<Correlation> pooled(Labels levels, List<Correlation> features) {
        Map<String, List<double[]>> byId = new LinkedHashMap<>();
        for (Correlation one : features) {
            Iterator<double[]> scores = one.kept.standardised().points().iterator();
            one.x().byId().keySet().stream()
                    .filter(id -> one.kept.contains(point(one.variables, id)))
                    .forEach(id ->
                            byId.computeIfAbsent(id, any -> new ArrayList<>()).add(scores.next()));
        }
        CorrelationSample all = new CorrelationSample(byId.values().stream()
                .map(own -> IntStream.range(0, own.get(0).length)
                        .mapToDouble(v -> Mean.of(own, point -> point[v]).value())
                        .toArray())
                .toList());
        List<Variable> variables = features.get(0).variables.stream()
                .map(one -> Variable.of(one.model(), one.quantity(), levels, Map.of()))
                .toList();
        return TestResult.correlation(all.correlation(), all.size(), variables.size() - 2)
                .map(evidence -> new Correlation(
                        variables,
                        all,
                        features.stream().mapToInt(Correlation::outliers).sum(),
                        evidence,
                        Double.NaN,
                        Double.NaN));
    }

    /** The named variables, once for each condition in which they all exist. */
    static List<List<Variable>> matches(List<String> names, List<Variable> all) {
        List<Variable> labelled = all.stream()
                .filter(variable -> names.contains(variable.name()) && !isOfEmptyCells(variable, all))
                .toList();
        List<List<Variable>> matches = List.of(List.of());
        for (String name : names) {
            matches = matches.stream()
                    .flatMap(chosen -> labelled.stream()
                            .filter(next -> next.name().equals(name))
                            .filter(next -> chosen.stream()
                                    .allMatch(other -> FactorLevels.agree(other.levels(), next.levels())))
                            .map(next -> Stream.concat(chosen.stream(), Stream.of(next))
                                    .toList()))
                    .toList();
        }
        return matches;
    }

    /** Trials with an empty cell in a grouping column name no level of it, and would pair with every level. */
    private static boolean isOfEmptyCells(Variable variable, List<Variable> all) {
        Labels own = variable.levels();
        return all.stream()
                .filter(other -> other.name().equals(variable.name()))
                .map(Variable::levels)
                .anyMatch(other -> other.names().size() > own.names().size()
                        && other.get(FactorLevels.FEATURE).equals(own.get(FactorLevels.FEATURE))
                        && other.names().containsAll(own.names())
                        && FactorLevels.agree(own, other));
    }

    static CorrelationSample scatter(List<Variable> variables) {
        return new CorrelationSample(variables.get(0).byId().keySet().stream()
                .map(id -> point(variables, id))
                .toList());
    }

    private static double[] point(List<Variable> variables, String id) {
        return variables.stream().mapToDouble(variable -> variable.of(id)).toArray();
    }

    /** The participants who were kept, and have a doubtful estimate. */
    public List<String> doubtful() {
        return Variable.doubtful(variables)
                .filter(id -> kept.contains(point(variables, id)))
                .toList();
    }

    private static Optional<Correlation> of(List<Variable> variables) {
        CorrelationSample everyone = scatter(variables);
        CorrelationSample kept = everyone.withoutOutliers();
        return TestResult.correlation(kept.correlation(), kept.size(), variables.size() - 2)
                .map(evidence -> new Correlation(
                        variables, kept, everyone.size() - kept.size(), evidence, Double.NaN, Double.NaN));
    }

    public Variable x() {
        return variables.get(0);
    }

    public Variable y() {
        return variables.get(1);
    }

    public List<String> names() {
        return variables.stream().map(Variable::name).toList();
    }

    /** The names of the variables that were partialled out. */
    public List<String> controls() {
        return names().subList(2, variables.size());
    }

    /** The factors of every variable's condition. */
    public Labels levels() {
        List<Labels> all = variables.stream().map(Variable::levels).toList();
        List<String> names =
                all.stream().flatMap(its -> its.names().stream()).distinct().toList();
        return FactorLevels.filled(
                names, name -> all.stream().map(its -> its.get(name)).reduce("", (a, b) -> a.isEmpty() ? b : a));
    }

    /** Spearman's correction for attenuation, r / √(r_xx r_yy). NaN without two positive reliabilities. */
    public double corrected() {
        return reliabilityX > 0 && reliabilityY > 0
                ? evidence.effect() / Math.sqrt(reliabilityX * reliabilityY)
                : Double.NaN;
    }

    public Correlation withReliabilities(ToDoubleFunction<Variable> reliability) {
        if (!controls().isEmpty()) {
            return this;
        }
        double ofX = reliability.applyAsDouble(x());
        return new Correlation(variables, kept, outliers, evidence, ofX, reliability.applyAsDouble(y()));
    }
}
