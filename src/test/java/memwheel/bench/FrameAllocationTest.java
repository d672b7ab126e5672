package memwheel.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import memwheel.running.display.Typeface;
import memwheel.running.display.Window;
import memwheel.running.gaze.Clock;
import memwheel.testing.Designs;
import memwheel.testing.Desktop;
import memwheel.testing.Program;
import memwheel.workflow.live.Disclosure;
import memwheel.workflow.live.LiveFolder;
import memwheel.workflow.live.LiveLink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the benchmark's finding that timed frames, and those between trials, allocate nothing. It counts bytes, not time. */
class FrameAllocationTest {
    /** Conditions and a duration that look back, scenery, a display that follows gaze, and one that follows a menu. */
    private static final String RESPONSIVE = """
            extends: discrete-whole-report
            set_size: 2
            scenery: {draw: fill, part: left, color: white}
            trial:
              - {phase: sample, show: {draw: square, of: items, around: gaze, size: 1 dva}, duration: 100 ms}
              - {phase: report, report: color, of: remaining, show: menus, duration: 100 ms}
              - {if: previous(report) != report or sd(rt) > 0 s, phase: echo, show: answered, duration: 50 ms}
              - {phase: rest, show: {draw: text, text: "{number_correct}", size: 1 dva}, duration: 150 ms - mean(report_rt)}
            blocks: {practice: 0}
            screens: {instructions: none, ready: none}
            """;

    @TempDir
    Path folder;

    /** Run in a process of its own, where nothing has been warmed by other tests. */
    static final class InAWindow {
        public static void main(String[] args) throws Exception {
            Path folder = Path.of(args[0]);
            Clock clock = Clock.startingAt(0);
            try (Window window = Window.open(Window.Mode.WINDOWED, 1, Typeface.of(Optional.empty()), clock);
                    LiveLink link = LiveLink.open(new LiveFolder(folder), "p", Disclosure.ALL)
                            .orElseThrow()) {
                long[] bytes = FrameBenchmark.measure(
                                window,
                                clock,
                                folder,
                                Designs.experiment(folder, Designs.brief("retro-pro-mouse", 40)),
                                3,
                                Optional.of(link))
                        .timedBytes();
                String patterns = FrameBenchmark.GABORS + ", " + FrameBenchmark.DOTS;
                long[] more = FrameBenchmark.measure(
                                window,
                                clock,
                                Files.createDirectory(folder.resolve("patterns")),
                                FrameBenchmark.showing(folder, patterns, "200 ms"),
                                3)
                        .timedBytes();
                long[] responsive = FrameBenchmark.measure(
                                window,
                                clock,
                                Files.createDirectory(folder.resolve("responsive")),
                                Designs.experiment(folder, RESPONSIVE),
                                4)
                        .timedBytes();
                bytes = Stream.of(bytes, more, responsive)
                        .flatMapToLong(LongStream::of)
                        .toArray();
                System.out.println((bytes.length > 20 ? "many" : "few") + " frames allocated "
                        + LongStream.of(bytes).sum() + " bytes");
            }
        }

        private InAWindow() {}
    }

    @Test
    void fromTheFirstTrialOn() throws Exception {
        try (Desktop desktop = Desktop.start(folder);
                Program program =
                        Program.start(folder, Optional.of(desktop), Program.command(InAWindow.class, folder))) {
            assertThat(program.exits(0)).contains("many frames allocated 0 bytes");
        }
    }
}
