package memwheel.fitting.model.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import memwheel.fitting.model.Design;
import memwheel.fitting.model.DualReportModel;
import memwheel.fitting.model.Likelihood;
import memwheel.fitting.model.LikelihoodModel;
import memwheel.fitting.model.RandomTrials;
import memwheel.fitting.model.Values;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.trials.Feature;
import memwheel.trials.ReportTrial;
import memwheel.trials.Trial;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the likelihood, which sums many reports side by side, to the densities of its trials taken one at a time. */
class RetrievalBatchTest {
    @ParameterizedTest
    @CsvSource({
        "binding, 'gamma=9,kappa_cue=4'",
        "binding, 'gamma=9,kappa_cue=300'",
        "binding-exact, gamma=6",
        "binding-index, b=-0.4",
        "binding-index, b=0.4",
        "binding-via-location, gamma=12",
        "binding-via-color, gamma=12"
    })
    void trialsCountTheSameHoweverTheyFallIntoBatches(String name, String settings) {
        LikelihoodModel model = (LikelihoodModel) ModelRegistry.standard().get(name);
        List<Trial> trials = mixed(model);
        Values p = Values.parse("test", settings).completed(model.parameters(Design.of(trials)));

        double[] expected = new double[p.names().size()];
        double[] gradient = new double[expected.length];
        for (Trial trial : trials) {
            model.likelihood(List.of(trial)).at(p, gradient);
            Arrays.setAll(expected, i -> expected[i] + gradient[i]);
        }
        double logLik = trials.stream().mapToDouble(model.logDensity(p)).sum();

        Likelihood likelihood = model.likelihood(trials);
        assertThat(likelihood.at(p)).isCloseTo(logLik, within(1e-7));
        assertThat(likelihood.at(p, gradient)).isCloseTo(logLik, within(1e-7));
        assertThat(gradient).containsExactly(expected, within(1e-7));
    }

    /** More layouts than there are lanes, more reports of one layout than that, and items at equal distances. */
    private static List<Trial> mixed(LikelihoodModel model) {
        RandomTrials random = new RandomTrials("1", 1);
        Feature[] reported = model instanceof DualReportModel
                ? new Feature[] {Feature.COLOR, Feature.ORIENTATION}
                : new Feature[] {Feature.COLOR};
        List<Trial> trials = new ArrayList<>();
        for (int setSize : new int[] {3, 1}) {
            trials.addAll(random.reports(Lanes.MOST + 9, setSize, Feature.LOCATION, reported));
        }
        for (Trial trial : random.reports(20, 3, Feature.LOCATION, reported)) {
            ReportTrial it = (ReportTrial) trial;
            trials.add(new ReportTrial(
                    it.id(),
                    it.row(),
                    it.task(),
                    it.items().with(Feature.LOCATION, 0, 1, -1),
                    it.cue(),
                    it.responses(),
                    it.labels()));
        }
        return random.answered(model.name(), trials);
    }
}
