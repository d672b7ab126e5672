package memwheel.analysis.group;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import memwheel.analysis.measures.FactorLevels;
import memwheel.analysis.statistics.CorrelationSample;
import memwheel.analysis.statistics.TestResult;
import memwheel.trials.Labels;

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

    /** One correlation for each condition in which all the named variables exist. */
    public static List<Correlation> among(List<String> names, List<Variable> all) {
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
        return matches.stream().flatMap(variables -> of(variables).stream()).toList();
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
