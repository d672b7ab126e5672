package memwheel.fitting.model.kernel;

/**
 * Lugtmeijer's equations 14 to 16, which lead from the spikes that select an item to those of its report. Below an
 * index b of 0, selection gets a part 1 + b of the spikes; from 0 up, the report gets a part 1 − b.
 */
final class BindingIndex {
    private final double rate;
    private final double index;

    /** [r][n]: P(r spikes for the report | n for selection). The next two hold its derivatives in the rate and the index. */
    private final double[][] chances;

    private final double[][] chancesByRate;
    private final double[][] chancesByIndex;

    BindingIndex(double rate, double index) {
        this.rate = rate;
        this.index = index;
        int selecting = CountGrid.EVERY.poisson(selectingRate()).nodes();
        SpikeWeights more = CountGrid.EVERY.poisson(-index * rate);
        int reporting = index < 0
                ? selecting + more.nodes() - 1
                : Math.min(
                        selecting, CountGrid.EVERY.poisson(rate * (1 - index)).nodes());
        chances = new double[reporting][selecting];
        chancesByRate = new double[reporting][selecting];
        chancesByIndex = new double[reporting][selecting];
        if (index < 0) {
            add(more);
        } else {
            thin();
        }
    }

    double selectingRate() {
        return rate * Math.min(1, 1 + index);
    }

    /** The weights by the report's count, from those by selection's, whose derivatives are in the selecting rate. */
    WeightRows forReport(WeightRows selection, Lanes lanes) {
        boolean withGradient = selection.components.length > 1;
        double[][] values = selection.components[WeightRows.VALUE];
        WeightRows report = new WeightRows(lanes, withGradient ? 4 : 1, chances.length);
        for (int r = 0; r < chances.length; r++) {
            lanes.combine(lanes.zeros, chances[r], values, report.components[WeightRows.VALUE][r]);
            if (withGradient) {
                double[] byRate = report.components[WeightRows.BY_RATE][r];
                double[] byIndex = report.components[WeightRows.BY_INDEX][r];
                lanes.combine(
                        lanes.zeros,
                        chances[r],
                        selection.components[WeightRows.BY_CUE],
                        report.components[WeightRows.BY_CUE][r]);
                lanes.combine(lanes.zeros, chances[r], selection.components[WeightRows.BY_RATE], byRate);
                lanes.combine(
                        lanes.scale(index < 0 ? rate : 0, byRate, 0, byIndex), chancesByIndex[r], values, byIndex);
                lanes.combine(lanes.scale(Math.min(1, 1 + index), byRate, 0, byRate), chancesByRate[r], values, byRate);
            }
        }
        return report;
    }

    /** The spikes that thinning took from a Poisson count are an independent Poisson count. */
    private void add(SpikeWeights more) {
        for (int n = 0; n < chances[0].length; n++) {
            for (int k = 0; k < more.nodes(); k++) {
                chances[n + k][n] = more.value(k);
                chancesByRate[n + k][n] = -index * more.byRate(k);
                chancesByIndex[n + k][n] = -rate * more.byRate(k);
            }
        }
    }

    /** Binomial probabilities by Pascal's rule, for as many counts as can remain. */
    private void thin() {
        chances[0][0] = 1;
        for (int r = 0; r < chances.length; r++) {
            for (int n = Math.max(1, r); n < chances[r].length; n++) {
                double ifLost = chances[r][n - 1];
                double ifKept = r > 0 ? chances[r - 1][n - 1] : 0;
                chances[r][n] = index * ifLost + (1 - index) * ifKept;
                chancesByIndex[r][n] = n * (ifLost - ifKept);
            }
        }
    }
}
