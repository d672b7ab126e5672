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
        description = "Measure a screen's size or colours into its rig file, or test its timing or the whole rig.",
        sortOptions = false,
        footer = {
            "%nExamples:",
            "  memwheel calibrate geometry --rig lab.yaml",
            "  memwheel calibrate color --rig lab.yaml --readings photometer.csv",
            "  memwheel calibrate check --rig lab.yaml"
        })
final class CalibrateCommand extends Subcommand {
    @Parameters(paramLabel = "WHAT", description = "geometry, timing, color or check.")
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

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "For check: the page to write. The default is a new one, named after the rig file.")
    private Optional<Path> page = Optional.empty();

    @Override
    void run(Terminal terminal) throws IOException {
        boolean measured = new CalibrationWorkflow(file, readings, page, terminal).run(part);
        exitWith(measured ? ExitStatus.DONE : ExitStatus.FAILED);
    }
}
