package memwheel.fitting.model;

/** A fast likelihood, and where one of its densities underflows, a slower one in logarithms. */
record UnderflowGuard(Likelihood fast, Likelihood inLogs) implements Likelihood.Scored {
    @Override
    public double at(Values p) {
        double value = fast.at(p);
        return Double.isFinite(value) ? value : inLogs.at(p);
    }

    @Override
    public double at(Values p, double[] gradient, Information information) {
        double value = fast.at(p, gradient, information);
        double check = value;
        for (double derivative : gradient) {
            check += derivative;
        }
        return Double.isFinite(check) ? value : inLogs.at(p, gradient);
    }
}
