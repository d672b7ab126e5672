package memwheel.workflow.running;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import memwheel.files.Decimals;
import memwheel.files.InputException;
import memwheel.report.RigReport.Check;
import memwheel.report.RigReport.Result;
import memwheel.running.display.Monitor;
import memwheel.running.display.Typeface;
import memwheel.running.display.Window;
import memwheel.running.rig.CieLab;
import memwheel.running.rig.Rig;
import memwheel.running.rig.Screen;

/** Opens a rig's window as a session would, and judges what it finds. */
final class ScreenChecks {

    private static final Pattern WITHOUT_A_CARD =
            Pattern.compile("(?i)llvmpipe|softpipe|swiftshader|software|basic render|GDI generic");

    private ScreenChecks() {}

    static List<Check> of(Rig rig) {
        try (Stage stage = Stage.inWindow(rig, false, Typeface.of(Optional.empty()), CieLab.BLACK, "Starting...", 0)) {
            Window window = stage.window().orElseThrow();
            return List.of(driver(window), monitors(rig, window), sync(stage));
        } catch (Window.Unavailable | LinkageError e) {
            return List.of(
                    new Check(
                            "Driver",
                            Result.FAIL,
                            e.getMessage() + "; run this on the lab's own desktop, with its graphics driver installed"),
                    untried("Monitors"),
                    untried("Sync test"));
        } catch (InputException missingMonitor) {
            return List.of(
                    untried("Driver"),
                    new Check("Monitors", Result.FAIL, String.valueOf(missingMonitor.getMessage())),
                    untried("Sync test"));
        }
    }

    private static Check untried(String part) {
        return new Check(part, Result.SKIPPED, "no window was opened");
    }

    private static Check driver(Window window) {
        String driver = window.description();
        return WITHOUT_A_CARD.matcher(driver).find()
                ? new Check(
                        "Driver",
                        Result.FAIL,
                        driver + ". This draws without a graphics card; install the card's driver")
                : new Check("Driver", Result.PASS, driver);
    }

    private static Check monitors(Rig rig, Window window) {
        String found = window.monitors().stream().map(Monitor::description).collect(Collectors.joining(" and "))
                + ". The rig uses " + rig.monitor();
        Screen stated = rig.screen();
        if (rig.adapts()) {
            return new Check(
                    "Monitors",
                    Result.WARN,
                    found + ", but has 'adapt', so every session is a pilot; run 'memwheel calibrate geometry'");
        }
        return window.widthPx() == stated.widthPx() && window.heightPx() == stated.heightPx()
                ? new Check(
                        "Monitors",
                        Result.PASS,
                        found + ", at " + Decimals.rounded(stated.pixelsPerDegree(), 1) + " px per degree")
                : new Check(
                        "Monitors",
                        Result.FAIL,
                        found + ", and says " + stated.widthPx() + " x " + stated.heightPx() + " where the window has "
                                + window.widthPx() + " x " + window.heightPx()
                                + "; set the screen to that, or run 'memwheel calibrate geometry'");
    }

    private static Check sync(Stage stage) {
        return stage.timingFailed()
                ? new Check("Sync test", Result.FAIL, stage.timing().detail() + "; " + stage.timingCure())
                : new Check("Sync test", Result.PASS, stage.timing().detail());
    }
}
