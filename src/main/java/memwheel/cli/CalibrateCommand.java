package memwheel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import memwheel.workflow.running.CalibrationWorkflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code memwheel calibrate}. */
@Command(
        name = "calibrate",
        description = "Measure a screen's size or colours into its rig file, or test its frame timing.",
        sortOptions = false,
        footer = {
            "%nExamples:",
            "  memwheel calibrate geometry --rig lab.yaml",
            "  memwheel calibrate color --rig lab.yaml --readings photometer.csv"
        })
final class CalibrateCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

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
    public Integer call() throws IOException {
        boolean measured = new CalibrationWorkflow(file, readings, Terminal.of(spec)).run(part);
        return measured ? ExitStatus.DONE : ExitStatus.FAILED;
    }
}
