package memwheel.power;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import memwheel.fitting.statistics.FactorialAnova;

/**
 * The test of one effect across people, by the analysis of variance of its factors. Where they have two levels it is the
 * paired or the two-sample t test.
 */
record EffectAnova(List<Contrast> within, List<Contrast> between) {
    /** An estimate on its link scale, from one of a person's fits. */
    record Measured(UnaryOperator<String> levelOf, double value) {}

    /** A person's value in each cell, which is not finite if they have none. Several in one cell, as of different set sizes, count by their mean. */
    double[] cells(List<Measured> estimates) {
        return IntStream.range(0, crossings(within))
                .mapToDouble(cell -> estimates.stream()
                        .filter(one -> place(within, one.levelOf) == cell)
                        .mapToDouble(Measured::value)
                        .average()
                        .orElse(Double.NaN))
                .toArray();
    }

    static boolean isComplete(double[] cells) {
        return DoubleStream.of(cells).allMatch(Double::isFinite);
    }

    /** Of the people who have every cell; NaN if they are too few or do not vary. Each person's levels say their group. */
    double p(List<double[]> people, IntFunction<UnaryOperator<String>> levelsOf) {
        List<List<double[]>> groups = IntStream.range(0, crossings(between))
                .mapToObj(group -> IntStream.range(0, people.size())
                        .filter(i -> place(between, levelsOf.apply(i)) == group)
                        .mapToObj(people::get)
                        .filter(EffectAnova::isComplete)
                        .toList())
                .toList();
        return FactorialAnova.of(dimensions(between), dimensions(within), groups).stream()
                .filter(source -> source.factors().size() == within.size() + between.size())
                .mapToDouble(FactorialAnova.Source::p)
                .findFirst()
                .orElse(Double.NaN);
    }

    /** Among the crossings, with the last factor changing fastest; −1 where a factor has no level. */
    private static int place(List<Contrast> factors, UnaryOperator<String> levelOf) {
        int place = 0;
        for (Contrast factor : factors) {
            int level = factor.levels().indexOf(levelOf.apply(factor.factor()));
            place = place < 0 || level < 0 ? -1 : place * factor.levels().size() + level;
        }
        return place;
    }

    private static int crossings(List<Contrast> factors) {
        return factors.stream().mapToInt(factor -> factor.levels().size()).reduce(1, (a, b) -> a * b);
    }

    private static List<FactorialAnova.Dimension> dimensions(List<Contrast> factors) {
        return factors.stream()
                .map(factor -> new FactorialAnova.Dimension(
                        factor.factor(), factor.levels().size()))
                .toList();
    }
}
