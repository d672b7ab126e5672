package memwheel.model.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import memwheel.circular.Seeds;
import memwheel.model.HierarchicalModel;
import memwheel.model.LogDensity;
import memwheel.model.RandomTrials;
import memwheel.model.Recall;
import memwheel.trials.Trial;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HierarchicalDensityTest {
    private final HierarchicalModel model = new HierarchicalMixture();

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void gradientMatchesDifferences(int setSize) {
        LogDensity density = posterior(units(setSize));
        double[] x = density.start(Seeds.stream(setSize));
        double[] gradient = new double[x.length];
        density.at(x, gradient);
        for (int i = 0; i < x.length; i++) {
            double[] above = x.clone();
            double[] below = x.clone();
            above[i] += 1e-5;
            below[i] -= 1e-5;
            double rise = density.at(above, new double[x.length]) - density.at(below, new double[x.length]);
            assertThat(gradient[i]).isCloseTo(rise / 2e-5, within(1e-4));
        }
    }

    /** Two sets of responses have the same prior, so their posteriors differ as their plain likelihoods do. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void theDataEnterThroughTheUnitModelsLikelihood(int setSize) {
        List<List<Trial>> all = units(setSize);
        List<List<Trial>> few = all.stream().map(trials -> trials.subList(0, 1)).toList();
        HierarchicalModel.Joint joint = posterior(all);
        for (int seed = 0; seed < 10; seed++) {
            double[] x =
                    Seeds.stream(seed).doubles(joint.dimension(), -2.5, 1.5).toArray();
            double expected = 0;
            for (int unit = 0; unit < all.size(); unit++) {
                List<Trial> rest = all.get(unit).subList(1, all.get(unit).size());
                expected += model.unitModel().likelihood(rest).at(joint.unit(x, unit));
            }
            double[] gradient = new double[x.length];
            assertThat(joint.at(x, gradient) - posterior(few).at(x, gradient)).isCloseTo(expected, within(1e-4));
        }
    }

    private static List<List<Trial>> units(int setSize) {
        return Stream.of("a", "b", "c")
                .map(id -> RandomTrials.observer(id, "mixture3", 40, setSize))
                .toList();
    }

    private HierarchicalModel.Joint posterior(List<List<Trial>> units) {
        return model.posterior(units.stream().map(Recall::all).toList());
    }
}
