package memwheel.model.population;

import java.util.LinkedHashMap;
import java.util.Map;
import memwheel.model.PerSetSize;
import memwheel.model.kernel.CueSelection;
import memwheel.model.kernel.Decoding;
import memwheel.model.kernel.SpikeDecoder;

/**
 * The selections of the last few evaluations of a binding likelihood. Selection is most of the work and does not depend
 * on the report's κ, so a step in that alone finds it here. For one thread and one kind of decoding.
 */
final class SelectionCache {
    private static final int KEPT = 6;

    private record Key(double gamma, double kappa, double index) {}

    /** In the order of their last use. */
    private final Map<Key, PerSetSize<CueSelection>> recent = new LinkedHashMap<>(2 * KEPT, 1, true);

    PerSetSize<CueSelection> at(Decoding decoding, double gamma, double kappa, double index) {
        if (recent.size() > KEPT) {
            recent.remove(recent.keySet().iterator().next());
        }
        return recent.computeIfAbsent(new Key(gamma, kappa, index), key -> {
            SpikeDecoder decoder = decoding.decoder(kappa);
            return new PerSetSize<>(setSize -> new CueSelection(setSize, gamma / setSize, decoder, index));
        });
    }
}
