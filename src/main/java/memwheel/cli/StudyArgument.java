package memwheel.cli;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.Optional;
import memwheel.workflow.Feedback;
import memwheel.workflow.visits.StudyFile;
import memwheel.workflow.visits.StudyProtocol;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The study that a command is about, and where its data are. */
final class StudyArgument {
    /** The bundled studies, for help and for completion in a shell. */
    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return StudyFile.BUNDLED.iterator();
        }
    }

    @Parameters(
            paramLabel = "STUDY",
            description = "A study file, or a bundled study: ${COMPLETION-CANDIDATES}.",
            completionCandidates = Names.class)
    String pathOrName;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The study's data folder (default: data/NAME, beside its file).")
    private Optional<Path> data = Optional.empty();

    StudyProtocol load(Feedback feedback) {
        return StudyFile.load(pathOrName, data, feedback::warning);
    }
}
