package memwheel.model;

/** A fast likelihood, and where one of its densities underflows, a slower one in logarithms with forward differences. */
record UnderflowGuard(Likelihood.Differentiable fast, Likelihood inLogs) implements Likelihood.Differentiable {
    @Override
    public double at(Values p) {
        double value = fast.at(p);
        return Double.isFinite(value) ? value : inLogs.at(p);
    }

    @Override
    public double at(Values p, double[] gradient) {
        double value = fast.at(p, gradient);
        double check = value;
        for (double slope : gradient) {
            check += slope;
        }
        if (Double.isFinite(check)) {
            return value;
        }
        value = inLogs.at(p);
        for (int i = 0; i < p.names().size(); i++) {
            String name = p.names().get(i);
            double step = 1e-7 * Math.max(1, Math.abs(p.get(name)));
            gradient[i] = (inLogs.at(p.with(name, p.get(name) + step)) - value) / step;
        }
        return value;
    }
}
