package memwheel.fitting.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import memwheel.trials.ReportTrial;
import memwheel.trials.Response;
import memwheel.trials.Trial;
import org.apache.commons.rng.UniformRandomProvider;

/** A joint density over the two reported features of a trial. */
public non-sealed interface DualReportModel extends LikelihoodModel {
    /** The joint density, per square radian, split in two ways: by the source of each report. Both have one total. */
    record JointSources(ResponseSources first, ResponseSources second) {}

    /** The joint density of a trial's two reports. */
    @FunctionalInterface
    interface JointDensity {
        JointSources sources(Recall first, Recall second);
    }

    /** Draws both reports, in the order given. */
    @FunctionalInterface
    interface JointSimulator {
        List<Response> responses(Recall first, Recall second, UniformRandomProvider rng);
    }

    JointDensity density(Values p);

    JointSimulator simulator(Values p);

    @Override
    default ToDoubleFunction<Trial> logDensity(Values p) {
        JointDensity density = density(p);
        return trial -> {
            List<Recall> both = Recall.all(List.of(trial));
            return density.sources(both.get(0), both.get(1)).first().logTotal();
        };
    }

    @Override
    default Answerer answerer(Values p) {
        JointSimulator simulator = simulator(p);
        return (asked, rng) -> {
            List<Recall> both = Recall.all(List.of(asked));
            return ((ReportTrial) asked).withResponses(simulator.responses(both.get(0), both.get(1), rng));
        };
    }

    @Override
    default List<Attribution> attributions(List<Trial> trials, Values p) {
        JointDensity density = density(p);
        List<Recall> recalls = Recall.all(trials);
        List<Attribution> attributions = new ArrayList<>();
        for (int i = 0; i < recalls.size(); i += 2) {
            JointSources sources = density.sources(recalls.get(i), recalls.get(i + 1));
            attributions.add(Attribution.of(recalls.get(i), sources.first()));
            attributions.add(Attribution.of(recalls.get(i + 1), sources.second()));
        }
        return attributions;
    }
}
