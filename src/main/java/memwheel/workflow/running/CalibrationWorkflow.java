package memwheel.workflow.running;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import memwheel.files.Decimals;
import memwheel.files.InputException;
import memwheel.files.UnusedName;
import memwheel.running.calibration.ColorFit;
import memwheel.running.calibration.NumberPrompt;
import memwheel.running.calibration.PhotometerReading;
import memwheel.running.calibration.Photometry;
import memwheel.running.calibration.ReadingsFile;
import memwheel.running.calibration.RigEditor;
import memwheel.running.calibration.ScreenMeasurement;
import memwheel.running.display.Typeface;
import memwheel.running.display.Window;
import memwheel.running.rig.CieLab;
import memwheel.running.rig.Rig;
import memwheel.running.rig.RigFile;
import memwheel.running.rig.Screen;
import memwheel.workflow.Feedback;

/**
 * Measures a screen into its rig file, or tests its frame timing or the whole rig.
 *
 * @param readings a photometer's, in place of typing them
 * @param page where a check's results go
 */
public record CalibrationWorkflow(Path file, Optional<Path> readings, Optional<Path> page, Feedback feedback) {
    /** A patch that is further than this from the fitted model was mistyped, or the display does not follow the model. */
    private static final double DOUBTFUL_DELTA_E = 3;

    /** What can be measured. */
    public enum Part {
        GEOMETRY,
        TIMING,
        COLOR,
        CHECK
    }

    /** Returns false if the user cancelled, or a part of the rig failed its check. */
    public boolean run(Part part) throws IOException {
        if (readings.isPresent() && part != Part.COLOR) {
            throw new InputException("--readings", "these are a photometer's", "use them with 'calibrate color'");
        }
        if (page.isPresent() && part != Part.CHECK) {
            throw new InputException("--out", "only 'calibrate check' writes a page", "leave it out");
        }
        Rig rig = part == Part.GEOMETRY && !Files.exists(file)
                ? RigFile.bundled()
                : RigFile.read(file, feedback::warning);
        try {
            switch (part) {
                case GEOMETRY -> geometry(rig);
                case TIMING -> timing(rig);
                case COLOR -> color(rig);
                case CHECK -> {
                    return RigCheckWorkflow.run(file, page, feedback);
                }
            }
            return true;
        } catch (Window.Unavailable e) {
            throw new InputException(
                    "the window", String.valueOf(e.getMessage()), "run this on the screen that is to be measured", e);
        } catch (NumberPrompt.Cancelled e) {
            feedback.status("Cancelled; " + file + " is unchanged.");
            return false;
        }
    }

    private void geometry(Rig rig) throws IOException, Window.Unavailable, NumberPrompt.Cancelled {
        Screen screen;
        try (Stage stage = open(rig)) {
            screen = ScreenMeasurement.measure(
                    new NumberPrompt(stage.display(), stage.input(), stage.rig().screen()));
        }
        // A rate that the rig states is for the sync test to hold the screen to, not for this to change.
        RigEditor.writeScreen(
                file,
                screen.at(
                        rig.adapts()
                                ? Math.rint(screen.refreshHz())
                                : rig.screen().refreshHz()),
                rig.monitor());
        feedback.result("Wrote " + file + ": " + Decimals.rounded(screen.widthCm(), 1) + " cm wide, "
                + Decimals.rounded(screen.pixelsPerDegree(), 1) + " px per degree.");
    }

    private void timing(Rig rig) throws Window.Unavailable {
        try (Stage stage = open(rig)) {
            if (stage.timingFailed()) {
                throw new InputException(
                        file.toString(),
                        "the sync test failed: " + stage.timing().detail(),
                        stage.timingCure());
            }
            feedback.result("The sync test passed on " + stage.renderer() + ": "
                    + stage.timing().detail() + ".");
        }
    }

    private void color(Rig rig) throws IOException, Window.Unavailable, NumberPrompt.Cancelled {
        Path source = readings.orElseGet(this::unusedReadingsFile);
        List<PhotometerReading> taken;
        if (readings.isPresent()) {
            taken = ReadingsFile.read(source);
        } else {
            try (Stage stage = open(rig)) {
                feedback.status("The readings are kept in " + source + " as you type them.");
                taken = Photometry.measure(
                        new NumberPrompt(
                                stage.display(), stage.input(), stage.rig().screen()),
                        source);
            }
        }
        ColorFit fit = ColorFit.of(taken, source.toString());
        RigEditor.writeColor(file, fit.colorimetry());
        String worst =
                "patch " + fit.worstPatch() + " is ΔE76 " + Decimals.rounded(fit.worstDeltaE(), 1) + " from the fit";
        feedback.result("Wrote " + file + ", from " + taken.size() + " readings. At the worst, " + worst + ".");
        if (fit.worstDeltaE() > DOUBTFUL_DELTA_E) {
            feedback.warning(worst + "; check that reading in " + source
                    + " and turn off the monitor's picture modes, then run this again with --readings");
        }
    }

    private Path unusedReadingsFile() {
        String stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "") + "-readings";
        return UnusedName.beside(file, stem, ".csv");
    }

    private static Stage open(Rig rig) throws Window.Unavailable {
        return Stage.inWindow(rig, false, Typeface.of(Optional.empty()), CieLab.BLACK, "Starting...", 0);
    }
}
