package memwheel.fitting.inference.regression;

/** A function of plain coordinates that knows its slopes, such as a cell's log-likelihood in its linear predictors. */
@FunctionalInterface
interface SmoothFunction {
    /** Also overwrites {@code slopes} with the partial derivatives. */
    double at(double[] x, double[] slopes);
}
