package memwheel.fitting.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import memwheel.files.Wording;
import memwheel.trials.Labels;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * The columns that a sum of terms stands for. As in R, a factor in a term has contrasts if the term without it is there
 * too, and otherwise a column for each level.
 */
public final class DesignMatrix {
    /** What is left of a column, as a part of its length, when those before it account for it. */
    private static final double DEPENDENT = 1e-7;

    /**
     * One column.
     *
     * @param baseline it is the intercept or a level after {@code 0 +}; those columns sum to 1
     * @param unit the product of the SDs that its slopes were divided by
     * @param sloped it has a slope in it
     * @param curved it has a {@code dog} in it
     */
    public record Column(Term term, String name, boolean baseline, double unit, boolean sloped, boolean curved) {}

    private record Coding(Term term, List<Regressor> regressors) {}

    private final List<Coding> codings = new ArrayList<>();
    private final List<Column> columns = new ArrayList<>();

    DesignMatrix(Formula.Terms terms, Map<Predictor, Regressor> regressors) {
        List<Term> present = new ArrayList<>(terms.terms());
        if (terms.intercept()) {
            present.add(0, Term.INTERCEPT);
        }
        boolean hasConstant = false;
        for (Term term : present) {
            List<Regressor> coded = new ArrayList<>();
            for (Predictor predictor : term.predictors()) {
                Term rest = term.without(predictor);
                boolean contrasted = rest.equals(Term.INTERCEPT) ? hasConstant : rest.isAmong(present);
                Regressor regressor = Objects.requireNonNull(regressors.get(predictor));
                coded.add(
                        regressor instanceof Regressor.Factor factor
                                ? new Regressor.Factor(factor.column(), factor.levels(), !contrasted)
                                : regressor);
            }
            boolean baseline = !hasConstant
                    && coded.stream().allMatch(one -> one instanceof Regressor.Factor factor && factor.indicators());
            hasConstant |= baseline;
            add(new Coding(term, coded), baseline);
        }
    }

    private void add(Coding coding, boolean baseline) {
        codings.add(coding);
        List<String> names = List.of("");
        double unit = 1;
        for (int i = 0; i < coding.regressors.size(); i++) {
            Regressor regressor = coding.regressors.get(i);
            String label = (i > 0 ? ":" : "") + coding.term.predictors().get(i).label();
            names = names.stream()
                    .flatMap(name -> regressor.suffixes().stream().map(suffix -> name + label + suffix))
                    .toList();
            unit *= regressor instanceof Regressor.Slope slope ? slope.sd() : 1;
        }
        for (String name : names) {
            columns.add(new Column(
                    coding.term,
                    name.isEmpty() ? coding.term.label() : name,
                    baseline,
                    unit,
                    coding.regressors.stream().anyMatch(Regressor.Slope.class::isInstance),
                    coding.regressors.stream().anyMatch(Regressor.Dog.class::isInstance)));
        }
    }

    public List<Column> columns() {
        return Collections.unmodifiableList(columns);
    }

    double[] row(Labels point) {
        DoubleStream.Builder row = DoubleStream.builder();
        for (Coding coding : codings) {
            double[] products = {1};
            for (Regressor regressor : coding.regressors) {
                double[] values = regressor.values(point.get(regressor.column()));
                products = Arrays.stream(products)
                        .flatMap(product -> Arrays.stream(values).map(value -> product * value))
                        .toArray();
            }
            Arrays.stream(products).forEach(row);
        }
        return row.build().toArray();
    }

    /** The first column of these rows that follows from those before it, by Gram–Schmidt. */
    static OptionalInt firstDependent(List<double[]> rows) {
        List<RealVector> basis = new ArrayList<>();
        for (int j = 0; j < rows.get(0).length; j++) {
            int at = j;
            RealVector column = new ArrayRealVector(
                    rows.stream().mapToDouble(row -> row[at]).toArray());
            double length = column.getNorm();
            basis.forEach(earlier -> column.combineToSelf(1, -column.dotProduct(earlier), earlier));
            if (column.getNorm() <= DEPENDENT * length) {
                return OptionalInt.of(j);
            }
            basis.add(column.unitVector());
        }
        return OptionalInt.empty();
    }

    /** Why a term cannot be estimated at these points. */
    String whyInestimable(Term term, List<Labels> points) {
        List<Labels> cells = List.of(Labels.NONE);
        for (Regressor regressor : codings.stream()
                .filter(one -> one.term.equals(term))
                .findFirst()
                .orElseThrow()
                .regressors) {
            if (regressor instanceof Regressor.Factor factor) {
                cells = Labels.crossed(cells, factor.column(), factor.levels());
            }
        }
        return term.label() + " cannot be estimated, since "
                + cells.stream()
                        .filter(cell -> points.stream()
                                .noneMatch(point -> cell.names().stream()
                                        .allMatch(name -> point.get(name).equals(cell.get(name)))))
                        .findFirst()
                        .map(cell -> "no trial has "
                                + Wording.list(cell.names().stream()
                                        .map(name -> name + " " + cell.get(name))
                                        .toList()))
                        .orElse("in these trials it follows from the terms before it");
    }
}
