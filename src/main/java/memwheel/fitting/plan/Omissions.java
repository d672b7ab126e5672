package memwheel.fitting.plan;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a plan leaves out, and why.
 *
 * @param closeItems the reports that no model with swaps was fitted to
 * @param notes facts for the reader, such as where {@code perceptual_sd} came from
 */
public record Omissions(
        List<SkippedModel> skipped, List<DroppedTrials> dropped, List<CloseItems> closeItems, List<String> notes) {
    /** A clause for each model that was skipped, and for each reason to leave trials out. */
    public List<String> lines() {
        return Stream.concat(
                        skipped.stream().map(SkippedModel::describe),
                        dropped.stream().map(DroppedTrials::describe))
                .toList();
    }

    public Omissions noting(List<String> more) {
        return new Omissions(
                skipped,
                dropped,
                closeItems,
                Stream.concat(notes.stream(), more.stream()).toList());
    }
}
