package memwheel.fitting.formula;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import memwheel.files.Wording;
import memwheel.trials.Labels;

/**
 * The cells of some factors, and the contrasts of one term among them.
 *
 * @param contrasts for each degree of freedom, a weight for each cell
 */
public record CellContrasts(List<Labels> cells, List<double[]> contrasts) {
    /** The factors that are not contrasted are averaged over. */
    public static CellContrasts of(List<Regressor> factors, List<String> contrasted) {
        List<Labels> cells = List.of(Labels.NONE);
        List<double[]> contrasts = List.of(new double[] {1});
        for (Regressor factor : factors) {
            int levels = factor.grid().size();
            double[][] own = contrasted.contains(factor.column())
                    ? factor.contrasts()
                    : new double[][] {
                        DoubleStream.generate(() -> 1.0 / levels).limit(levels).toArray()
                    };
            cells = Labels.crossed(cells, factor.column(), factor.grid());
            contrasts = contrasts.stream()
                    .flatMap(earlier -> Arrays.stream(own).map(weights -> DesignMatrix.kronecker(earlier, weights)))
                    .toList();
        }
        return new CellContrasts(cells, contrasts);
    }

    /** Given the members of each cell, how many a cell needs, and what they are. */
    public String whyUntestable(List<List<double[]>> members, int fewest, String things) {
        return IntStream.range(0, cells.size())
                .filter(i -> members.get(i).size() < fewest)
                .mapToObj(cells::get)
                .findFirst()
                .map(cell -> "fewer than " + fewest + " " + things + " have "
                        + (cell.names().isEmpty() ? "every level" : words(cell)))
                .orElse("the values do not vary");
    }

    public static String words(Labels cell) {
        return Wording.list(
                cell.names().stream().map(name -> name + " " + cell.get(name)).toList());
    }
}
