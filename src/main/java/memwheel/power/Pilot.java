package memwheel.power;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import memwheel.files.InputException;
import memwheel.files.TextRow;
import memwheel.fitting.formula.Covariates;
import memwheel.fitting.formula.DesignMatrix;
import memwheel.fitting.formula.GroupingFactor;
import memwheel.fitting.formula.LevelOrder;
import memwheel.fitting.formula.LinearPredictor;
import memwheel.fitting.formula.Predictor;
import memwheel.fitting.formula.Term;
import memwheel.fitting.inference.Coefficient;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** The posterior of a pilot's hierarchical fit, read from its results. Each draw is one population that it might be. */
final class Pilot {
    static final List<String> FILES = List.of("effects.csv", "draws.csv");

    /** A row of effects.csv that is a coefficient of the population. */
    private record Row(String parameter, Term term, String coefficient) {
        String drawName() {
            return Coefficient.drawName("b", GroupingFactor.ID, parameter, coefficient);
        }
    }

    private final String where;
    private final PilotTable draws;
    private final List<Row> rows = new ArrayList<>();
    private final String prefix;
    private final Map<String, List<Term>> terms = new LinkedHashMap<>();
    private final Map<String, List<String>> levels = new HashMap<>();
    private final Map<String, List<Double>> columns = new ConcurrentHashMap<>();

    /** Terms whose factors the planned study lacks are averaged over, with a note. */
    Pilot(Path folder, String model, Sample sample, Consumer<String> notes) {
        where = "--like " + folder;
        draws = table(folder.resolve(FILES.get(1)));
        PilotTable effects = table(folder.resolve(FILES.get(0)));
        for (TextRow row : effects.rows()) {
            String term = effects.cell(row, "term");
            if (effects.cell(row, "id").isEmpty()
                    && effects.cell(row, "model").equals(model)
                    && !term.matches("(sd|cor)\\(.*")) {
                rows.add(new Row(effects.cell(row, "parameter"), term(term), effects.cell(row, "coefficient")));
            }
        }
        prefix = prefix(model);
        requireEveryRow(effects);
        for (Row row : rows.stream().distinct().toList()) {
            List<Term> own = terms.computeIfAbsent(row.parameter, parameter -> new ArrayList<>());
            if (row.term.columns().stream()
                    .allMatch(factor -> sample.levels(factor).size() > 1)) {
                own.add(row.term);
                row.term.predictors().forEach(one -> levels.computeIfAbsent(one.column(), any -> levels(one, sample)));
            } else {
                notes.accept("the planned study lacks a factor of the pilot's term " + row.term.label()
                        + ", so its people are the pilot's average over it");
            }
        }
        if (draws.header().stream().anyMatch(column -> column.matches(Pattern.quote(prefix) + "sd_.+__.+"))) {
            notes.accept("only the pilot's SDs between participants are simulated, and not those of its other groups");
        }
    }

    private PilotTable table(Path file) {
        if (!Files.isRegularFile(file)) {
            throw notHierarchical("there is no " + file.getFileName() + " here");
        }
        return new PilotTable(file);
    }

    private Term term(String label) {
        List<Predictor> predictors = Stream.of(label.split(":"))
                .filter(any -> !label.equals(Term.INTERCEPT.label()))
                .map(one -> one.matches("factor\\(.*\\)")
                        ? new Predictor(Predictor.Kind.FACTOR, one.substring("factor(".length(), one.length() - 1), 0)
                        : new Predictor(Predictor.Kind.BARE, one, 0))
                .toList();
        if (predictors.stream().anyMatch(one -> one.column().matches("\\w+\\(.*\\)"))) {
            throw notOfFactors(label);
        }
        return new Term(predictors);
    }

    /** That of this model's columns among the draws, which have one if there were several fits. */
    private String prefix(String model) {
        if (rows.isEmpty()) {
            throw notHierarchical("there is no hierarchical fit of " + model + " here");
        }
        String name = rows.get(0).drawName();
        List<String> prefixed = draws.header().stream()
                .filter(column -> column.startsWith(model + "_") && column.endsWith("_" + name))
                .toList();
        if (prefixed.size() > 1) {
            throw new InputException(
                    where, "it has several fits of " + model, "fit the pilot again without --by, and to one feature");
        }
        return prefixed.isEmpty()
                ? ""
                : prefixed.get(0).substring(0, prefixed.get(0).length() - name.length());
    }

    /** A row that was deleted would otherwise stand for an effect of 0. */
    private void requireEveryRow(PilotTable effects) {
        for (String column : draws.header()) {
            if (column.startsWith(prefix + "b_")
                    && rows.stream().noneMatch(row -> column.equalsIgnoreCase(prefix + row.drawName()))) {
                throw effects.damaged("", "it has no row for " + column + ", which is in draws.csv");
            }
        }
        for (TextRow row : effects.rows()) {
            if (effects.cell(row, "term").matches("(sd|cor)\\([^|]*") && prefix.isEmpty()) {
                column(Coefficient.drawName(
                        effects.cell(row, "term").replaceFirst("\\(.*", ""),
                        GroupingFactor.ID,
                        effects.cell(row, "parameter"),
                        effects.cell(row, "coefficient")));
            }
        }
    }

    /** In the pilot's order. Its contrasts are named after every level but its first, which must be the planned study's other one. */
    private List<String> levels(Predictor factor, Sample sample) {
        List<String> planned = sample.levels(factor.column()).stream()
                .map(Covariates::canonical)
                .toList();
        List<String> named = rows.stream()
                .filter(row -> row.term.predictors().equals(List.of(factor)))
                .map(Row::coefficient)
                .distinct()
                .toList();
        if (named.isEmpty() || !named.stream().allMatch(name -> name.startsWith(factor.label() + "["))) {
            throw notOfFactors(factor.label());
        }
        List<String> order = new ArrayList<>(planned);
        order.sort(Comparator.comparingInt(level -> named.indexOf(factor.label() + "[" + level + "]")));
        if (!order.stream()
                .skip(1)
                .map(level -> factor.label() + "[" + level + "]")
                .toList()
                .equals(named)) {
            throw new InputException(
                    where,
                    "its levels of " + factor.column() + " are not the planned study's (" + String.join(", ", planned)
                            + ")",
                    "give the levels the same names, or fit the pilot without that factor");
        }
        return order;
    }

    /** By parameter, in the order in which the pilot's shares break the stick. */
    Map<String, List<Term>> terms() {
        return terms;
    }

    LevelOrder order() {
        return new LevelOrder(levels);
    }

    /** Those of its terms that are effects. */
    List<EffectName> effects() {
        List<EffectName> effects = new ArrayList<>();
        terms.forEach((parameter, own) -> own.forEach(term -> effects.add(new EffectName(parameter, term.columns()))));
        return effects.stream()
                .filter(name -> !name.factors().isEmpty())
                .distinct()
                .toList();
    }

    int draws() {
        return column(rows.get(0).drawName()).size();
    }

    /** What one draw says of a predictor, if the pilot fitted it. What the pilot's formula lacks is 0. */
    Optional<Population.Part> part(LinearPredictor predictor, int draw) {
        List<Term> own = terms.get(predictor.name());
        if (own == null) {
            return Optional.empty();
        }
        List<DesignMatrix.Column> all = predictor.columns();
        BinaryOperator<String> name =
                (kind, coefficient) -> Coefficient.drawName(kind, GroupingFactor.ID, predictor.name(), coefficient);
        double[] mean = all.stream()
                .mapToDouble(column -> own.contains(column.term())
                        ? column(name.apply("b", column.name())).get(draw)
                        : 0)
                .toArray();
        // Draws that were written to a few digits can make a matrix that is not quite positive definite.
        RealMatrix correlations =
                MatrixUtils.createRealIdentityMatrix(all.size()).scalarMultiply(1 + 1e-5);
        for (int i = 0; i < all.size(); i++) {
            for (int j = 0; j < all.size(); j++) {
                double r = valueOrZero(
                        name.apply("cor", all.get(i).name() + "__" + all.get(j).name()), draw);
                correlations.addToEntry(i, j, r);
                correlations.addToEntry(j, i, r);
            }
        }
        RealMatrix sds = MatrixUtils.createRealDiagonalMatrix(all.stream()
                .mapToDouble(column -> valueOrZero(name.apply("sd", column.name()), draw))
                .toArray());
        return Optional.of(new Population.Part(
                mean,
                List.of(sds.multiply(new CholeskyDecomposition(correlations).getL())
                        .transpose()
                        .getData())));
    }

    private List<Double> column(String name) {
        return columns.computeIfAbsent(prefix + name, draws::numbers);
    }

    private double valueOrZero(String name, int draw) {
        return draws.header().stream().anyMatch((prefix + name)::equalsIgnoreCase)
                ? column(name).get(draw)
                : 0;
    }

    private InputException notOfFactors(String term) {
        return new InputException(
                where,
                "its term " + term + " is not a contrast of factors",
                "fit the pilot with an intercept and factors alone");
    }

    private InputException notHierarchical(String what) {
        return new InputException(
                where, what, "give the results of a fit with a formula such as \"kappa ~ delay + (delay | id)\"");
    }
}
