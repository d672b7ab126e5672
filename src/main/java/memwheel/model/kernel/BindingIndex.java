package memwheel.model.kernel;

/**
 * Lugtmeijer's equations 14 to 16, which lead from the spikes that select an item to those of its report. Below an
 * index b of 0, selection gets a part 1 + b of the spikes; from 0 up, the report gets a part 1 − b.
 */
final class BindingIndex {
    private final double rate;
    private final double index;

    /** By the count for selection, the distribution of the count for the report. */
    private final SpikeWeights[] reportGivenSelection;

    BindingIndex(double rate, double index) {
        this.rate = rate;
        this.index = index;
        reportGivenSelection =
                new SpikeWeights[CountGrid.EVERY.poisson(selectingRate()).nodes()];
        if (index < 0) {
            withMore();
        } else {
            thinned();
        }
    }

    double selectingRate() {
        return rate * Math.min(1, 1 + index);
    }

    /** The weights by the report's count, from those by selection's, whose slopes are in the selecting rate. */
    SpikeWeights forReport(SpikeWeights forSelection) {
        SpikeWeights sums = new SpikeWeights(reportGivenSelection[forSelection.nodes() - 1].nodes());
        for (int n = 0; n < forSelection.nodes(); n++) {
            double value = forSelection.value(n);
            double byRate = forSelection.byRate(n) * Math.min(1, 1 + index);
            double byIndex = index < 0 ? forSelection.byRate(n) * rate : 0;
            SpikeWeights given = reportGivenSelection[n];
            for (int r = index < 0 ? n : 0; r < given.nodes(); r++) {
                sums.add(
                        r,
                        value * given.value(r),
                        byRate * given.value(r) + value * given.byRate(r),
                        forSelection.byCue(n) * given.value(r),
                        byIndex * given.value(r) + value * given.byIndex(r));
            }
        }
        return sums;
    }

    /** The spikes that thinning took from a Poisson count are an independent Poisson count. */
    private void withMore() {
        SpikeWeights more = CountGrid.EVERY.poisson(-index * rate);
        for (int n = 0; n < reportGivenSelection.length; n++) {
            reportGivenSelection[n] = new SpikeWeights(n + more.nodes());
            for (int k = 0; k < more.nodes(); k++) {
                reportGivenSelection[n].add(n + k, more.value(k), -index * more.byRate(k), 0, -rate * more.byRate(k));
            }
        }
    }

    /** Binomial probabilities by Pascal's rule, for as many counts as can remain. */
    private void thinned() {
        int remaining = CountGrid.EVERY.poisson(rate * (1 - index)).nodes();
        reportGivenSelection[0] = new SpikeWeights(1);
        reportGivenSelection[0].add(0, 1, 0, 0, 0);
        for (int n = 1; n < reportGivenSelection.length; n++) {
            SpikeWeights fewer = reportGivenSelection[n - 1];
            reportGivenSelection[n] = new SpikeWeights(Math.min(n + 1, remaining));
            for (int r = 0; r < reportGivenSelection[n].nodes(); r++) {
                double ifLost = r < n ? fewer.value(r) : 0;
                double ifKept = r > 0 ? fewer.value(r - 1) : 0;
                reportGivenSelection[n].add(r, index * ifLost + (1 - index) * ifKept, 0, 0, n * (ifLost - ifKept));
            }
        }
    }
}
