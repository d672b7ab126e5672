package memwheel.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import memwheel.study.ResultFiles;
import memwheel.study.StudyResult;

/** What came of a {@link Fitting}. */
public final class Fits {
    private final StudyResult result;

    Fits(StudyResult result) {
        this.result = result;
    }

    /** The maximum likelihood fits, by participant and group. */
    public List<FittedModel> fits() {
        return result.fits().stream().map(FittedModel::new).toList();
    }

    /** The models that were skipped and the trials that were dropped, each with its reason, and other remarks. */
    public List<String> notes() {
        return Stream.of(
                        result.skipped().stream().map(skip -> skip.model().name() + " was skipped: " + skip.reason()),
                        result.dropped().stream()
                                .map(drop -> drop.model().name() + " left out " + drop.count() + " trials: "
                                        + drop.reason()),
                        result.notes().stream())
                .flatMap(Function.identity())
                .toList();
    }

    /** Writes {@code fits.csv}, {@code parameters.csv}, {@code responses.csv} and, for a sampled model, {@code posterior.csv}. */
    public void writeCsv(Path folder) throws IOException {
        ResultFiles.write(result, folder, 1);
    }
}
