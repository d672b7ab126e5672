package memwheel.model.population;

import java.util.List;
import memwheel.model.Likelihood;
import memwheel.model.LogProduct;
import memwheel.model.Values;
import memwheel.model.kernel.Decoding;

/** The likelihood of the binding models: a product over retrievals, whose cue layouts are worked out beforehand. */
final class RetrievalLikelihood implements Likelihood {
    private final Decoding decoding;
    private final List<Retrieval> retrievals;
    private final SelectionCache selections = new SelectionCache();

    RetrievalLikelihood(Decoding decoding, List<Retrieval> retrievals) {
        this.decoding = decoding;
        this.retrievals = retrievals;
    }

    @Override
    public double at(Values p) {
        ConjunctiveCode code = new ConjunctiveCode(decoding, p, selections);
        LogProduct product = new LogProduct();
        for (Retrieval retrieval : retrievals) {
            product.times(code.sources(retrieval).total());
        }
        return product.log();
    }
}
