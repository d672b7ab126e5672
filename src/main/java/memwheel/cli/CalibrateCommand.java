package memwheel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import memwheel.workflow.running.CalibrationWorkflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "calibrate",
        description = "Measure a screen's size or colours into its rig file, or test its frame timing.",
        sortOptions = false,
        footer = {
            "%nExamples:",
            "  memwheel calibrate geometry --rig lab.yaml",
            "  memwheel calibrate color --rig lab.yaml --readings photometer.csv"
        })
final class CalibrateCommand extends Subcommand {
    @Parameters(paramLabel = "WHAT", description = "geometry, timing or color.")
    private CalibrationWorkflow.Part part;

    @Option(
            names = "--rig",
            required = true,
            paramLabel = "FILE",
            description = "The rig file; geometry makes it if it is new.")
    private Path file;

    @Option(
            names = "--readings",
            paramLabel = "FILE",
            description = "For color: a CSV of red,green,blue,luminance,x,y, in place of typing.")
    private Optional<Path> readings = Optional.empty();

    @Override
    void run(Terminal terminal) throws IOException {
        boolean measured = new CalibrationWorkflow(file, readings, terminal).run(part);
        exitWith(measured ? ExitStatus.DONE : ExitStatus.FAILED);
    }
}
