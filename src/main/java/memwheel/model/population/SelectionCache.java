package memwheel.model.population;

import java.util.ArrayList;
import java.util.List;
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

    private record Entry(double gamma, double kappa, double index, PerSetSize<CueSelection> bySetSize) {}

    /** The most recently used comes last. */
    private final List<Entry> recent = new ArrayList<>();

    PerSetSize<CueSelection> at(Decoding decoding, double gamma, double kappa, double index) {
        for (int i = 0; i < recent.size(); i++) {
            Entry entry = recent.get(i);
            if (entry.gamma == gamma && entry.kappa == kappa && entry.index == index) {
                recent.add(recent.remove(i));
                return entry.bySetSize;
            }
        }
        if (recent.size() == KEPT) {
            recent.remove(0);
        }
        SpikeDecoder decoder = decoding.decoder(kappa);
        PerSetSize<CueSelection> bySetSize =
                new PerSetSize<>(setSize -> new CueSelection(setSize, gamma / setSize, decoder, index));
        recent.add(new Entry(gamma, kappa, index, bySetSize));
        return bySetSize;
    }
}
