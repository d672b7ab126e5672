package memwheel.session.scenes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import memwheel.circular.Angles;
import memwheel.experiment.stimuli.FeatureSpaces;
import memwheel.experiment.stimuli.ShapeSpace;
import memwheel.experiment.stimuli.StimulusForm;
import memwheel.rig.ColorWheel;
import memwheel.rig.Colorimetry;
import memwheel.rig.Length;
import memwheel.rig.Rig;
import memwheel.rig.Screen;
import memwheel.scene.Figure;
import memwheel.scene.Hues;
import memwheel.trials.Feature;

/** Turns forms, in an experiment's units, into figures in a rig's pixels. It keeps those that are costly to make. */
final class PixelFigures {
    /** A wheel with no steps is drawn in tenths of a degree, which is finer than 8 bits can show. */
    private static final int SMOOTH_SECTORS = 3600;

    private record HuesKey(ColorWheel wheel, int sectors) {}

    private record ShapesKey(ShapeSpace space, double sizePx, boolean filled) {}

    private final Screen screen;
    private final Colorimetry colorimetry;
    private final Map<HuesKey, Hues> hues = new HashMap<>();
    private final Map<ShapesKey, List<Figure>> shapes = new HashMap<>();

    PixelFigures(Rig rig) {
        screen = rig.screen();
        colorimetry = rig.colorimetry();
    }

    /** The figure of a form that always looks the same. */
    Figure plain(StimulusForm form) {
        if (form instanceof StimulusForm.Disc disc) {
            return new Figure.Disc(screen.radiusPx(disc.radius()));
        } else if (form instanceof StimulusForm.Ring ring) {
            return new Figure.Ring(screen.radiusPx(ring.radius()), screen.extentPx(ring.thickness()));
        } else if (form instanceof StimulusForm.Bar bar) {
            return new Figure.Bar(screen.extentPx(bar.length()), screen.extentPx(bar.thickness()));
        } else if (form instanceof StimulusForm.Square square) {
            return new Figure.Bar(screen.extentPx(square.size()), screen.extentPx(square.size()));
        } else if (form instanceof StimulusForm.Triangle triangle) {
            return new Figure.Triangle(screen.extentPx(triangle.size()));
        }
        StimulusForm.Cross cross = (StimulusForm.Cross) form;
        return new Figure.Cross(screen.extentPx(cross.size()), screen.extentPx(cross.thickness()));
    }

    /** The band that a wheel covers, whose inner and outer edges each lie at their own eccentricity. */
    Figure.Ring band(StimulusForm.Wheel wheel) {
        if (wheel.radius() instanceof Length.Dva middle && wheel.thickness() instanceof Length.Dva thickness) {
            double inner = screen.radiusPx(new Length.Dva(middle.value() - thickness.value() / 2));
            double outer = screen.radiusPx(new Length.Dva(middle.value() + thickness.value() / 2));
            return new Figure.Ring((inner + outer) / 2, outer - inner);
        }
        return new Figure.Ring(screen.radiusPx(wheel.radius()), screen.extentPx(wheel.thickness()));
    }

    Figure colorWheel(StimulusForm.Wheel wheel, FeatureSpaces spaces) {
        HuesKey key = new HuesKey(
                spaces.colorWheel().orElseThrow(), spaces.steps(Feature.COLOR).orElse(SMOOTH_SECTORS));
        return new Figure.Wheel(band(wheel), hues.computeIfAbsent(key, this::huesOf));
    }

    /** All 360 shapes at one size. */
    List<Figure> shapes(ShapeSpace space, double sizePx, boolean filled) {
        return shapes.computeIfAbsent(
                new ShapesKey(space, sizePx, filled),
                key -> IntStream.range(0, ShapeSpace.SHAPES)
                        .mapToObj(degrees -> space.figure(degrees, sizePx, filled))
                        .toList());
    }

    private Hues huesOf(HuesKey key) {
        return new Hues(IntStream.range(0, key.sectors())
                .map(sector -> key.wheel().deviceRgb(Angles.TWO_PI * sector / key.sectors(), colorimetry))
                .toArray());
    }
}
