package memwheel.running.display;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import memwheel.running.journal.StoredSession;
import memwheel.running.rig.Length;
import memwheel.running.rig.Screen;
import memwheel.running.session.records.Marker;
import memwheel.testing.OnADesktop;
import memwheel.testing.Program;
import memwheel.testing.Screenshot;
import memwheel.testing.Screenshot.Blob;
import memwheel.trials.ReportTrial;
import memwheel.trials.Response;
import org.junit.jupiter.api.Test;

/** Gives reports from menus, by a release and by two saccades through real X events, by what the screen shows, and only then reads the log. */
class MenusAndReleasesTest extends OnADesktop {
    /** Each page and phase shows a blue square in a place of its own, by which the test knows it. */
    private static final String DESIGN = """
            set_size: 2
            features:
              color: {palette: [red, green, yellow, cyan]}
              symbol: {values: [k, m, t]}
              orientation: {}
              location: {scatter: [600 px, 300 px], apart: 200 px}
            sets:
              goal: {color: none, symbol: none, orientation: none, location: {eccentricity: 200 px}}
            form:
              name: {ask: "¿Nombre?", share: true}
            stimuli:
              squares: {draw: square, of: items, size: 40 px}
              letters: {draw: text, of: items, size: 10 px, color: gray}
              bars: {draw: bar, of: items, length: 8 px, thickness: 1 px, color: gray}
              dot: {draw: disc, of: goal, radius: 2 px, color: gray}
              menus: {draw: menu, of: remaining, size: 30 px}
              probe: {draw: bar, of: response, length: 200 px, thickness: 10 px, color: white}
            screens:
              form_type: Escriba y pulse Intro.
              instructions:
                - {text: Uno, show: SIGN}
                - {picture: page.png, show: SIGN}
            trial:
              - {phase: study, show: [squares, letters, bars, dot, SIGN], until: any}
              - for_each: items
                do: {phase: menu, show: [menus, SIGN], report: color, of: remaining, as: colour}
              - {phase: typed, show: [SIGN], report: symbol, of: items 1}
              - {phase: place, show: [SIGN], report: location, of: items 1}
              - {phase: turn, show: [probe, SIGN], report: orientation, of: items 1, by: keys, start: 0 deg, confirm: release, press_trigger: 30}
              - {phase: look, show: [probe, SIGN], report: location, of: goal, by: gaze, dwell: 100 ms, saccades: 2, limit: 30 s}
            blocks: {trials: 1}
            """;

    private static final Map<String, Integer> COLOURS =
            Map.of("red", 0xFF0000, "green", 0x00FF00, "yellow", 0xFFFF00, "cyan", 0x00FFFF);

    @Test
    void eachIsLoggedAsItWasGiven() throws Exception {
        BufferedImage slide = new BufferedImage(40, 30, BufferedImage.TYPE_INT_RGB);
        IntStream.range(0, 40 * 30).forEach(i -> slide.setRGB(i % 40, i / 40, 0xFF00FF));
        ImageIO.write(slide, "png", folder.resolve("page.png").toFile());
        Path file = withSigns(DESIGN);
        List<String> seen;
        desktop.press("shift");
        desktop.tool("setxkbmap", "fr");
        try (Program program =
                desktop.run(folder, "run", file, "--participant", "p", "--seed", 5, "--no-fit", "--out", "session")) {
            desktop.await(
                    "a question",
                    shot -> shot.blobs(rgb -> rgb > 0x800000).stream().anyMatch(blob -> blob.yPx() > 40));

            desktop.tool("xdotool", "key", "--delay", "30", "J", "o", "s", "eacute", "eacute", "BackSpace", "Return");
            sign(0);
            desktop.press("space");
            assertThat(sign(1).blobs(rgb -> rgb == 0xFF00FF))
                    .as("a slide that fills the screen's height")
                    .hasSize(1);
            desktop.press("Left");
            sign(0);
            desktop.press("space");
            Screenshot page = sign(1);
            assertThat(List.of(page.rgb(470, -355), page.rgb(490, 0))).containsExactly(0xFF00FF, 0);
            desktop.press("space");
            seen = answerTheMenus();
            sign(4);
            desktop.press("t");
            sign(5);
            desktop.point(-123, 45);
            desktop.click();
            sign(6);
            desktop.tool("xdotool", "keydown", "Left");
            Thread.sleep(300);
            desktop.tool("xdotool", "keyup", "Left");
            sign(7);
            desktop.point(180, 0);
            Thread.sleep(500);
            desktop.point(0, 200);
            program.exits(0);
        }
        StoredSession session = StoredSession.open(folder.resolve("session"));
        List<ReportTrial> rows = session.trials().reportTrials();
        ToDoubleFunction<String> turn = column -> Double.parseDouble(rows.get(0).value(column));
        ToDoubleFunction<String> look = column -> Double.parseDouble(rows.get(1).value(column));
        Screen screen = session.header().runs().get(0).screen();
        Response turned = rows.get(0).responses().get(0);

        assertThat(Stream.of("name", "colour_1", "colour_1_correct", "colour_2", "colour_2_correct", "typed")
                        .map(rows.get(0)::value))
                .containsExactly("José", seen.get(1), "1", seen.get(1), "0", "t");
        assertThat(screen.radiusPx(new Length.Dva(turn.applyAsDouble("place_x"))))
                .isCloseTo(-123, within(1.5));
        assertThat(screen.radiusPx(new Length.Dva(turn.applyAsDouble("place_y"))))
                .isCloseTo(45, within(1.5));
        assertThat(turn.applyAsDouble("press_time_orientation")).isBetween(0.3, turned.rtSeconds() - 0.2);
        assertThat(turned.radians())
                .as("90 deg/s for at most as long as the key was held")
                .isBetween(0.05, Math.PI * (turned.rtSeconds() - turn.applyAsDouble("press_time_orientation")) + 0.06);
        assertThat(session.attempts().get(0).markers())
                .filteredOn(marker -> marker.code() == 30)
                .extracting(Marker::name)
                .containsExactly("turn_press");
        assertThat(rows.get(1).responses().get(0).radians()).isCloseTo(Math.PI / 2, within(0.02));
        assertThat(screen.radiusPx(new Length.Dva(look.applyAsDouble("saccade_1_x"))))
                .isCloseTo(180, within(1.5));
        assertThat(look.applyAsDouble("saccade_2_latency") - look.applyAsDouble("saccade_1_latency"))
                .isGreaterThan(0.4);
    }

    /** Gives the second square its own colour, and then the first square that colour too. Returns the two colours. */
    private List<String> answerTheMenus() throws Exception {
        Screenshot study = sign(2);
        List<String> seen = COLOURS.keySet().stream()
                .sorted()
                .filter(name -> !blobs(study, name).isEmpty())
                .toList();
        desktop.press("x");
        sign(3);
        for (int left = 2; left > 0; left--) {
            int menus = left;
            Blob square = blobs(study, seen.get(left - 1)).get(0);
            Blob cell =
                    blobs(
                                    desktop.await(
                                            menus + " menus",
                                            shot -> blobs(shot, "red").size() == menus),
                                    seen.get(1))
                            .stream()
                            .min(Comparator.comparingDouble(
                                    blob -> Math.hypot(blob.xPx() - square.xPx(), blob.yPx() - square.yPx())))
                            .orElseThrow();
            Thread.sleep(350);
            desktop.point(cell.xPx() + 10, cell.yPx() - 10);
            desktop.click();
        }
        return seen;
    }

    private static List<Blob> blobs(Screenshot shot, String colour) {
        return shot.blobs(rgb -> rgb == COLOURS.get(colour));
    }

    /** Waits for a page or a phase, and until a press can no longer be taken for a double one. */
    private Screenshot sign(int number) throws InterruptedException {
        Screenshot shot = awaitSign(number);
        Thread.sleep(350);
        return shot;
    }
}
