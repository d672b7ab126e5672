package memwheel.cli;

import java.util.Iterator;
import memwheel.running.experiment.BundledExperiments;
import memwheel.running.experiment.Experiment;
import memwheel.running.experiment.ExperimentFile;
import memwheel.workflow.Feedback;
import picocli.CommandLine.Parameters;

/** The experiment that a command is about. */
final class ExperimentArgument {
    /** The bundled experiments, for help and for completion in a shell. */
    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return BundledExperiments.ALL.iterator();
        }
    }

    @Parameters(
            paramLabel = "EXPERIMENT",
            description = "An experiment file, or a bundled experiment: ${COMPLETION-CANDIDATES}.",
            completionCandidates = Names.class)
    private String pathOrName;

    String named() {
        return pathOrName;
    }

    Experiment load() {
        return ExperimentFile.load(pathOrName);
    }

    /** For the commands that show or store the experiment's title. */
    Experiment load(Feedback feedback) {
        return ExperimentFile.load(pathOrName, feedback::warning);
    }
}
