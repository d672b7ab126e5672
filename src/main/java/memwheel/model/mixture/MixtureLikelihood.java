package memwheel.model.mixture;

import static memwheel.circular.Angles.UNIFORM;

import java.util.List;
import memwheel.circular.VonMises;
import memwheel.model.Likelihood;
import memwheel.model.LogProduct;
import memwheel.model.Recall;
import memwheel.model.Values;

/** The likelihood of a {@link Mixture} with its gradient, using ∂VM/∂κ = (cos e − I₁/I₀) VM. */
record MixtureLikelihood(List<Recall> recalls, boolean swaps) implements Likelihood.Differentiable {
    @Override
    public double at(Values p, double[] gradient) {
        VonMises noise = VonMises.of(p.get("kappa"));
        double resultant = noise.resultant();
        double pTarget = p.get("p_target");
        double pSwap = p.get("p_swap", 0);
        double pGuess = p.get("p_guess");
        LogProduct product = new LogProduct();
        double byKappa = 0;
        double byTarget = 0;
        double bySwap = 0;
        double byGuess = 0;
        for (Recall recall : recalls) {
            double target = noise.densityAtCosine(recall.cosine(0));
            double targetSlope = target * (recall.cosine(0) - resultant);
            int others = swaps ? recall.setSize() - 1 : 0;
            double swap = 0;
            double swapSlope = 0;
            for (int j = 1; j <= others; j++) {
                double density = noise.densityAtCosine(recall.cosine(j));
                swap += density;
                swapSlope += density * (recall.cosine(j) - resultant);
            }
            swap = others > 0 ? swap / others : target;
            swapSlope = others > 0 ? swapSlope / others : targetSlope;
            double density = pTarget * target + pSwap * swap + pGuess * UNIFORM;
            product.times(density);
            double inverse = 1 / density;
            byKappa += (pTarget * targetSlope + pSwap * swapSlope) * inverse;
            byTarget += target * inverse;
            bySwap += swap * inverse;
            byGuess += UNIFORM * inverse;
        }
        List<String> names = p.names();
        gradient[names.indexOf("kappa")] = byKappa;
        gradient[names.indexOf("p_target")] = byTarget;
        gradient[names.indexOf("p_guess")] = byGuess;
        if (p.has("p_swap")) {
            gradient[names.indexOf("p_swap")] = bySwap;
        }
        return product.log();
    }
}
