package memwheel.workflow.running;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import memwheel.cli.Main;
import memwheel.running.display.WindowSystem;
import memwheel.running.rig.RigFile;
import memwheel.running.session.devices.FrameTiming;
import memwheel.testing.Designs;
import memwheel.testing.OnADesktop;
import memwheel.testing.Program;
import memwheel.testing.StandIns;
import org.junit.jupiter.api.Test;

class StageTest extends OnADesktop {

    private List<String> run(String rig) {
        Designs.write(folder, "rig.yaml", rig);
        return Program.command(Main.class, "run", "demo", "--rig", "rig.yaml", "--participant", "p", "--out", "s");
    }

    @Test
    void underXwaylandARealSessionIsRefusedEvenIfItsFlipsAreSteady() throws Exception {
        List<String> command = run(Designs.SCREEN + "tracker: {kind: none}");
        command.add(1, StandIns.xwayland(folder));
        try (Program program = Program.start(folder, Optional.of(desktop), command)) {
            assertThat(program.exits(2)).contains("under XWayland", "choose an Xorg session", "--ignore-timing");
        }

        FrameTiming steady = new FrameTiming(FrameTiming.Verdict.VERIFIED, 120, "steady");
        assertThat(Stream.of(WindowSystem.values())
                        .filter(system ->
                                !Stage.judged(steady, RigFile.bundled(), system).equals(steady)))
                .containsExactly(WindowSystem.XWAYLAND, WindowSystem.WAYLAND);
    }

    @Test
    void aMissingMonitorIsNamedBesideThoseThatWereFound() throws Exception {
        try (Program program = Program.start(
                folder, Optional.of(desktop), run(Designs.SCREEN.replace("}", ", monitor: 2}") + Designs.MOUSE))) {
            assertThat(program.exits(2))
                    .contains("rig.yaml", "no monitor 2, only 1 (", "1280 x 720", "plug it in")
                    .doesNotContain("--headless");
        }
    }

    @Test
    void aMonitorThatIsUnpluggedStopsTheSession() throws Exception {
        assumeTrue(Files.exists(Path.of("/usr/bin/xrandr")), "this test needs xrandr, which scripts/test installs");
        try (Program program = Program.start(folder, Optional.of(desktop), run(Designs.SCREEN + Designs.MOUSE))) {
            desktop.await("the instructions", shot -> shot.count(rgb -> rgb == 0xFFFFFF) > 1000);
            desktop.tool("xrandr", "--fb", "1280x720", "--output", "screen", "--off");
            assertThat(program.exits(3)).contains("monitor was disconnected");
        }
    }

    /** This command shows nothing but the sync test, which is also the first thing that a session does. */
    @Test
    void theScreenHasAWordOnItFromTheSyncTestOn() throws Exception {
        Designs.write(folder, "rig.yaml", Designs.SCREEN + Designs.MOUSE);
        try (Program program = desktop.run(folder, "calibrate", "timing", "--rig", "rig.yaml")) {
            boolean seen = false;
            while (!seen && program.process().isAlive()) {
                seen = desktop.screenshot().blobs(rgb -> rgb != 0).size() >= 6;
                Thread.sleep(10);
            }
            assertThat(seen).isTrue();
        }
    }
}
