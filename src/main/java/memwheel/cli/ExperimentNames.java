package memwheel.cli;

import java.util.Iterator;
import memwheel.experiment.ExperimentFile;

/** The bundled experiments, for help and for completion in a shell. */
final class ExperimentNames implements Iterable<String> {
    static final String HELP = "An experiment file, or a bundled experiment: ${COMPLETION-CANDIDATES}.";

    @Override
    public Iterator<String> iterator() {
        return ExperimentFile.BUNDLED.iterator();
    }
}
