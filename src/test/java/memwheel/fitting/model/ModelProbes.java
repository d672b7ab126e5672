package memwheel.fitting.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.circular.Seeds;
import memwheel.fitting.model.addons.Composite;
import memwheel.fitting.model.mixture.Discrete;
import memwheel.trials.ChoiceTrial;
import memwheel.trials.DiscreteReport;
import memwheel.trials.Feature;
import memwheel.trials.Items;
import memwheel.trials.QuadTrial;
import memwheel.trials.ReportTrial;
import memwheel.trials.Response;
import memwheel.trials.Trial;
import org.apache.commons.rng.UniformRandomProvider;

/** Trials, values and integrals that suit any model, for tests that run over the registry. */
final class ModelProbes {
    private ModelProbes() {}

    static List<Trial> trials(LikelihoodModel model, int count, int setSize) {
        RandomTrials random = new RandomTrials("1", setSize);
        if (model instanceof Discrete) {
            return random.discrete(count, setSize, 9);
        } else if (model instanceof QuadModel) {
            List<Trial> onCircle = random.quads(count, Feature.COLOR, 0);
            return model.obstacle(Design.of(onCircle)).isEmpty() ? onCircle : random.quads(count, Feature.COLOR, 5);
        } else if (model instanceof DualReportModel) {
            List<Trial> usual = random.reports(count, setSize, Feature.LOCATION, Feature.COLOR, Feature.ORIENTATION);
            return model.obstacle(Design.of(usual)).isEmpty()
                    ? usual
                    : random.reports(count, setSize, Feature.LOCATION, Feature.SHAPE, Feature.COLOR);
        }
        return random.colorReports(count, setSize);
    }

    static Values typical(LikelihoodModel model, List<Trial> trials) {
        return Values.NONE.completed(model.parameters(Design.of(trials)));
    }

    /** Every combination of lower and upper bounds, with each share in turn taking everything. */
    static List<Values> corners(List<Parameter> parameters) {
        List<Values> corners = List.of(Values.NONE);
        for (Parameter p : parameters) {
            if (!p.isShare()) {
                corners = corners.stream()
                        .flatMap(
                                corner -> Stream.of(corner.with(p.name(), p.lower()), corner.with(p.name(), p.upper())))
                        .toList();
            }
        }
        List<Parameter> shares = parameters.stream().filter(Parameter::isShare).toList();
        if (shares.isEmpty()) {
            return corners;
        }
        return corners.stream()
                .flatMap(corner ->
                        shares.stream().map(all -> corner.with(all.name(), 1).completed(parameters)))
                .toList();
    }

    static List<Trial> answered(LikelihoodModel model, List<Trial> trials) {
        return answered(model, trials, typical(model, trials));
    }

    static List<Trial> answered(LikelihoodModel model, List<Trial> trials, Values p) {
        LikelihoodModel.Answerer answerer = model.answerer(p);
        UniformRandomProvider rng = Seeds.stream(3, model.name());
        return trials.stream().map(trial -> answerer.answer(trial, rng)).toList();
    }

    static double density(LikelihoodModel model, Values p, Trial trial) {
        List<Recall> recalls = Recall.all(List.of(trial));
        return model instanceof DualReportModel dual
                ? dual.density(p)
                        .sources(recalls.get(0), recalls.get(1))
                        .second()
                        .total()
                : ((ReportModel) model).density(p).of(recalls.get(0));
    }

    /** The probability of each bin of errors, or of each pair of bins, by the midpoint rule. */
    static double[] cells(LikelihoodModel model, Trial trial, int bins, int pointsPerBin) {
        Values p = typical(model, List.of(trial));
        if (model instanceof DualReportModel dual) {
            DualReportModel.JointDensity density = dual.density(p);
            int points = bins * pointsPerBin;
            double step = Angles.TWO_PI / points;
            double[] cells = new double[bins * bins];
            for (int i = 0; i < points; i++) {
                for (int j = 0; j < points; j++) {
                    List<Recall> both = Recall.all(List.of(
                            RandomTrials.withErrors(trial, (i + 0.5) * step - Math.PI, (j + 0.5) * step - Math.PI)));
                    cells[i / pointsPerBin * bins + j / pointsPerBin] += step
                            * step
                            * density.sources(both.get(0), both.get(1)).first().total();
                }
            }
            return cells;
        }
        ReportModel.Density density = ((ReportModel) model).density(p);
        int points = model instanceof Composite ? 800 : 4000;
        double step = Angles.TWO_PI / points;
        double[] cells = new double[bins];
        for (int i = 0; i < points; i++) {
            Recall recall = Recall.of(RandomTrials.withErrors(trial, (i + 0.5) * step - Math.PI), Feature.COLOR);
            cells[i * bins / points] += step * density.of(recall);
        }
        return cells;
    }

    static Trial rotated(Trial trial) {
        ReportTrial report = (ReportTrial) trial;
        Items items = report.items();
        for (Feature feature : items.features()) {
            double[] values = items.values(feature);
            for (int j = 0; j < values.length; j++) {
                values[j] += turn(feature);
            }
            items = items.with(feature, values);
        }
        List<Response> responses = report.responses().stream()
                .map(response -> new Response(response.feature(), response.radians() + turn(response.feature())))
                .toList();
        return new ReportTrial(
                trial.id(), trial.row(), trial.task(), items, Optional.of(Feature.LOCATION), responses, trial.labels());
    }

    private static double turn(Feature feature) {
        return 0.7 * feature.label().length();
    }

    static List<Trial> everyAnswer(Trial trial) {
        if (trial instanceof QuadTrial quad) {
            return List.of(quad.withChoice(true), quad.withChoice(false));
        }
        DiscreteReport menu = DiscreteReport.of(trial).orElseThrow();
        return IntStream.range(0, menu.options())
                .<Trial>mapToObj(i -> ((ChoiceTrial) trial).answered(menu.option(i), Optional.of(i == 0)))
                .toList();
    }
}
