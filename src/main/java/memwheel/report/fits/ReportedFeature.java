package memwheel.report.fits;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.measures.Cell;
import memwheel.fitting.analysis.measures.Curve;
import memwheel.fitting.analysis.measures.Measure;
import memwheel.fitting.findings.Phrases;
import memwheel.fitting.fit.FactorLevels;
import memwheel.report.document.Trace.Point;
import memwheel.trials.Feature;
import memwheel.trials.Partition;

/** One reported feature in one condition, with a cell for each participant. */
record ReportedFeature(FactorLevels condition, Feature feature, List<Cell> cells) {
    static List<ReportedFeature> of(Analysis analysis) {
        List<ReportedFeature> reports = new ArrayList<>();
        Partition.of(analysis.cells(), Cell::condition)
                .forEach((condition, its) -> condition
                        .features()
                        .forEach(feature -> reports.add(new ReportedFeature(condition, feature, its))));
        return reports;
    }

    List<Curve> observed(Measure measure) {
        return cells.stream()
                .flatMap(cell -> cell.observed().curve(measure, feature).stream())
                .toList();
    }

    boolean has(Measure measure) {
        return !observed(measure).isEmpty();
    }

    /** The mean of the participants' curves. */
    List<Point> average(Measure measure) {
        return Plots.average(observed(measure));
    }

    /** The values of a measure that is a number. */
    DoubleStream numbers(Measure measure) {
        return observed(measure).stream().mapToDouble(curve -> curve.value(0));
    }

    String title() {
        return Phrases.title(FactorLevels.of(condition.factors(), feature));
    }

    String otherFeature() {
        return condition
                .features()
                .get(1 - condition.features().indexOf(feature))
                .label();
    }
}
