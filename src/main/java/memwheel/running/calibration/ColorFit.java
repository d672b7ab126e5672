package memwheel.running.calibration;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import memwheel.files.InputException;
import memwheel.running.rig.CieLab;
import memwheel.running.rig.Colorimetry;
import memwheel.running.rig.Xyz;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * A display's colorimetry, fitted to readings by least squares. The light of a patch is taken to be black, plus each
 * channel's primary times (level / 255)^gamma.
 *
 * @param worstPatch the patch that this model predicts worst, as its three levels
 * @param worstDeltaE the ΔE76 between that prediction and its reading
 */
public record ColorFit(Colorimetry colorimetry, String worstPatch, double worstDeltaE) {
    private static final List<String> CHANNELS = List.of("red", "green", "blue");
    private static final int LEAST_LEVELS = 3;

    /** Fits the readings, which are called {@code source} in errors. Black may be left out, and is then no light. */
    public static ColorFit of(List<PhotometerReading> readings, String source) {
        Xyz black = mean(readings, 0).orElse(Xyz.ZERO);
        List<Colorimetry.Channel> channels = IntStream.range(0, 3)
                .mapToObj(channel -> channel(readings, channel, black, source))
                .toList();
        Xyz white = mean(readings, 0xFFFFFF)
                .orElseGet(
                        () -> channels.stream().map(Colorimetry.Channel::full).reduce(black, Xyz::plus));
        Colorimetry fitted;
        try {
            fitted = new Colorimetry(channels, white, black);
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    source,
                    "red, green and blue do not span a gamut",
                    "check that the columns are in the right order",
                    e);
        }
        ToDoubleFunction<PhotometerReading> miss =
                reading -> CieLab.of(reading.light(), white).distanceTo(fitted.lab(reading.deviceRgb()));
        PhotometerReading worst = Collections.max(readings, Comparator.comparingDouble(miss));
        return new ColorFit(fitted, worst.describe(), miss.applyAsDouble(worst));
    }

    private static Optional<Xyz> mean(List<PhotometerReading> readings, int deviceRgb) {
        List<Xyz> lights = readings.stream()
                .filter(r -> r.deviceRgb() == deviceRgb)
                .map(PhotometerReading::light)
                .toList();
        return lights.stream().reduce(Xyz::plus).map(sum -> sum.times(1.0 / lights.size()));
    }

    private static Colorimetry.Channel channel(
            List<PhotometerReading> readings, int channel, Xyz black, String source) {
        List<PhotometerReading> ramp = readings.stream()
                .filter(r -> r.level(channel) > 0 && r.deviceRgb() == r.level(channel) << (16 - 8 * channel))
                .map(r -> new PhotometerReading(r.deviceRgb(), r.light().plus(black.times(-1))))
                .toList();
        if (ramp.stream().map(PhotometerReading::deviceRgb).distinct().count() < LEAST_LEVELS
                || ramp.stream().noneMatch(r -> r.level(channel) == 255)) {
            throw new InputException(
                    source,
                    "there are too few readings of " + CHANNELS.get(channel) + " alone",
                    "measure it at 255 and at " + (LEAST_LEVELS - 1)
                            + " or more other levels, with the other channels at 0");
        }
        UnivariateObjectiveFunction squares = new UnivariateObjectiveFunction(gamma -> {
            double full = primary(ramp, channel, gamma).y();
            return ramp.stream()
                    .mapToDouble(r -> Math.pow(r.light().y() - full * Math.pow(r.level(channel) / 255.0, gamma), 2))
                    .sum();
        });
        double gamma = new BrentOptimizer(1e-10, 1e-12)
                .optimize(new MaxEval(500), squares, GoalType.MINIMIZE, new SearchInterval(0.5, 5, 2.2))
                .getPoint();
        if (gamma < 0.51 || gamma > 4.99 || !(primary(ramp, channel, gamma).y() > 0)) {
            throw new InputException(
                    source,
                    "the luminance of " + CHANNELS.get(channel) + " does not rise as a display's does",
                    "check its readings");
        }
        return new Colorimetry.Channel(primary(ramp, channel, gamma), OptionalDouble.of(gamma));
    }

    /** For a given gamma the primary is linear in the readings: Σ dᵞ XYZ / Σ d²ᵞ. */
    private static Xyz primary(List<PhotometerReading> ramp, int channel, double gamma) {
        Xyz sum = Xyz.ZERO;
        double squares = 0;
        for (PhotometerReading reading : ramp) {
            double share = Math.pow(reading.level(channel) / 255.0, gamma);
            sum = sum.plus(reading.light().times(share));
            squares += share * share;
        }
        return sum.times(1 / squares);
    }
}
