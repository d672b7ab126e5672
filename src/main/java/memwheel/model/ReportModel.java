package memwheel.model;

import java.util.ArrayList;
import java.util.List;
import memwheel.model.catalog.ModelRegistry;
import memwheel.trials.ReportTrial;
import memwheel.trials.Response;
import memwheel.trials.Trial;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A density over one reported feature. To write a model, give {@link #about}, {@link #parameters}, {@link #density} and
 * {@link #simulator}, and add it to a {@link ModelRegistry}. The two reports of a dual-report trial are independent to it.
 */
public non-sealed interface ReportModel extends LikelihoodModel {
    /** The density of a report, per radian. */
    @FunctionalInterface
    interface Density {
        double of(Recall recall);
    }

    /** A density that is a sum over items and guessing, and so can say where a response came from. */
    interface SourcedDensity extends Density {
        ResponseSources sources(Recall recall);

        @Override
        default double of(Recall recall) {
            return sources(recall).total();
        }
    }

    /** Draws a report, as its deviation from the target in radians. The recall's own response plays no part. */
    @FunctionalInterface
    interface Simulator {
        double error(Recall recall, UniformRandomProvider rng);
    }

    /** The density at these values. It is used by one thread for many trials, so work out constants here. */
    Density density(Values p);

    Simulator simulator(Values p);

    @Override
    default Likelihood likelihood(List<Trial> trials) {
        Recall[] recalls = Recall.all(trials).toArray(new Recall[0]);
        return p -> {
            Density density = density(p);
            LogProduct product = new LogProduct();
            for (Recall recall : recalls) {
                product.times(density.of(recall));
            }
            return product.log();
        };
    }

    @Override
    default Answerer answerer(Values p) {
        Simulator simulator = simulator(p);
        return (asked, rng) -> {
            ReportTrial trial = (ReportTrial) asked;
            Response[] responses = trial.responses().toArray(new Response[0]);
            for (int i = 0; i < responses.length; i++) {
                Recall recall = Recall.of(trial, responses[i].feature());
                responses[i] = recall.answered(simulator.error(recall, rng));
            }
            return trial.withResponses(List.of(responses));
        };
    }

    @Override
    default List<Attribution> attributions(List<Trial> trials, Values p) {
        List<Attribution> attributions = new ArrayList<>();
        if (density(p) instanceof SourcedDensity density) {
            for (Recall recall : Recall.all(trials)) {
                attributions.add(Attribution.of(recall, density.sources(recall)));
            }
        }
        return attributions;
    }
}
