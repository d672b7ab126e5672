package memwheel.running.calibration;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import memwheel.running.rig.Xyz;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Mark;

/** Shows patches for a photometer, and takes its readings as they are typed. */
public final class Photometry {
    private static final List<Integer> LEVELS = List.of(64, 96, 128, 160, 192, 224, 255);

    private Photometry() {}

    /** Black, a ramp of each channel alone, and white. */
    static List<Integer> patches() {
        Stream<Integer> ramps =
                Stream.of(16, 8, 0).flatMap(shift -> LEVELS.stream().map(level -> level << shift));
        return Stream.of(Stream.of(0), ramps, Stream.of(0xFFFFFF))
                .flatMap(Function.identity())
                .toList();
    }

    /** Measures every patch. The readings so far are written to {@code file} after each, so that none is lost. */
    public static List<PhotometerReading> measure(NumberPrompt prompt, Path file)
            throws NumberPrompt.Cancelled, IOException {
        List<PhotometerReading> readings = new ArrayList<>();
        double sidePx = 0.5 * prompt.screen().heightPx();
        for (int rgb : patches()) {
            double[] read = prompt.numbers(
                    "Patch " + (readings.size() + 1) + " of " + patches().size()
                            + ". Type its luminance in cd/m², x and y, with spaces between, and press Enter.",
                    typed -> typed.length == 3 && PhotometerReading.isPossible(typed[0], typed[1], typed[2]),
                    new Mark(new Figure.Bar(sidePx, sidePx), rgb));
            readings.add(new PhotometerReading(rgb, Xyz.ofYxy(read[0], read[1], read[2])));
            ReadingsFile.write(readings, file);
        }
        return readings;
    }
}
