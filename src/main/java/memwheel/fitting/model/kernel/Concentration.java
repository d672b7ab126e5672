package memwheel.fitting.model.kernel;

import memwheel.circular.VonMises;

/**
 * A von Mises density whose concentration depends on a parameter, with its derivative in that parameter:
 * ∂VM/∂κ = (cos e − I₁/I₀) VM.
 *
 * @param kappaDerivative dκ/dθ, where θ is the parameter
 */
public record Concentration(VonMises error, double resultant, double kappaDerivative) {
    /** The concentration that is this multiple of the parameter. */
    public static Concentration times(double multiple, double kappa) {
        VonMises error = VonMises.of(multiple * kappa);
        return new Concentration(error, error.resultant(), multiple);
    }

    /** The concentration with n times the Fisher information J of this one, where dJ/dκ = κ (1 − (I₁/I₀)²). */
    Concentration timesInformation(double n) {
        double information = n * error.kappa() * resultant;
        VonMises pooled = VonMises.withInformation(information);
        if (information == 0) {
            return new Concentration(pooled, 0, kappaDerivative * Math.sqrt(n));
        }
        double length = information / pooled.kappa();
        double ratio = error.kappa() * (1 - resultant * resultant) / (pooled.kappa() * (1 - length * length));
        return new Concentration(pooled, length, kappaDerivative * n * ratio);
    }

    public double density(double cosine) {
        return error.densityAtCosine(cosine);
    }

    /** The derivative of the logarithm of the density. */
    public double score(double cosine) {
        return kappaDerivative * (cosine - resultant);
    }
}
