package memwheel.running.session.scenes;

import java.util.List;
import java.util.Optional;
import memwheel.circular.Angles;
import memwheel.running.experiment.forms.Slider;
import memwheel.running.experiment.forms.Wheel;
import memwheel.running.experiment.items.Attribute;
import memwheel.running.experiment.items.CircularSpace;
import memwheel.running.experiment.items.Item;
import memwheel.running.experiment.items.ItemValue;
import memwheel.running.experiment.responses.Device;
import memwheel.running.experiment.responses.Question;
import memwheel.running.experiment.stimuli.Source;
import memwheel.running.experiment.trial.PlannedTrial;
import memwheel.running.experiment.trial.Scoresheet;
import memwheel.running.rig.Screen;
import memwheel.running.scene.Figure;
import memwheel.trials.Feature;

/** Where on the screen a value can be pointed at, and what a point there means. */
public sealed interface ResponseField {
    /** The pointer may miss a wheel by this much, and must be this far from the centre to have a direction. */
    double POINTER_SLACK_DVA = 0.5;

    /** Gaze must be this far from the centre to have a direction. */
    double GAZE_SLACK_DVA = 2;

    /** How far out a simulated participant points where there is nothing to reach. */
    double REACH_DVA = 4;

    /** A place in pixels from the centre of the screen. */
    record Point(double xPx, double yPx) {}

    /** NaN if the point picks none. */
    double valueAt(double xPx, double yPx);

    Point pointFor(double value);

    /** The field of any phase that asks for a value. {@code chosen} is the id of the item that was picked last. */
    static ResponseField of(Scoresheet sheet, int phase, int chosen, Screen screen) {
        PlannedTrial plan = sheet.plan();
        if (sheet.prompt(phase).question() instanceof Question.Rating rating) {
            Point middle = place(
                    rating.slider().source(Attribute.LOCATION).orElse(new Source.Fixed(ItemValue.Place.CENTER)),
                    plan,
                    chosen,
                    screen);
            return new Line(middle, screen.extentPx(((Slider) rating.slider().form()).length()));
        }
        int report = plan.condition().reportNear(phase, Optional.empty()).orElseThrow();
        Circle circle = ofReport(plan, report, chosen, screen);
        return report == phase
                ? circle
                : new Spread(
                        new Circle(
                                circle.center,
                                POINTER_SLACK_DVA * screen.pixelsPerDegree(),
                                circle.middlePx,
                                Double.POSITIVE_INFINITY,
                                circle.rotation,
                                circle.doubled),
                        sheet,
                        report);
    }

    static Circle ofReport(PlannedTrial plan, int phase, int chosen, Screen screen) {
        Question.Report report = plan.phase(phase).asks(Question.Report.class).orElseThrow();
        Point center = place(report.center(), plan, chosen, screen);
        boolean gaze = plan.phase(phase).uses(Device.Gaze.class);
        double degreePx = screen.pixelsPerDegree();
        if (report.wheel().isPresent()) {
            Figure.Ring band = ((Wheel) report.wheel().get().form()).band(screen);
            double halfPx = band.thicknessPx() / 2 + (gaze ? 0 : POINTER_SLACK_DVA * degreePx);
            return new Circle(
                    center,
                    band.radiusPx() - halfPx,
                    band.radiusPx(),
                    band.radiusPx() + halfPx,
                    plan.wheelRotation(phase).orElseThrow(),
                    false);
        }
        double innerPx = (gaze ? GAZE_SLACK_DVA : POINTER_SLACK_DVA) * degreePx;
        double withinPx = report.within().map(screen::radiusPx).orElse(Double.POSITIVE_INFINITY);
        if (report.space() instanceof CircularSpace.Ring ring
                && (gaze || report.within().isPresent())) {
            double radiusPx = screen.radiusPx(ring.eccentricity());
            return new Circle(
                    center,
                    Math.max(Math.min(innerPx, radiusPx / 2), radiusPx - withinPx),
                    radiusPx,
                    radiusPx + withinPx,
                    0,
                    false);
        }
        innerPx = Math.min(innerPx, withinPx / 2);
        return new Circle(
                center,
                innerPx,
                Math.min(REACH_DVA * degreePx, (innerPx + withinPx) / 2),
                withinPx,
                0,
                report.feature() == Feature.ORIENTATION);
    }

    private static Point place(Source source, PlannedTrial plan, int chosen, Screen screen) {
        ItemValue value = ItemValue.Place.CENTER;
        if (source instanceof Source.Fixed fixed) {
            value = fixed.value();
        } else if (source instanceof Source.OfItem other) {
            List<Item> items = plan.drawn().get(other.item());
            value = items.stream()
                    .filter(item -> item.id() == chosen)
                    .findFirst()
                    .orElse(items.get(0))
                    .value(Attribute.LOCATION);
        }
        return new Point(((ItemValue.Place) value).xPx(screen), ((ItemValue.Place) value).yPx(screen));
    }

    /**
     * A direction from a centre. On a wheel that is the value shown there, a location lies that way, and a bar points that way.
     *
     * @param doubled half a turn on the screen is the feature's whole circle
     */
    record Circle(Point center, double innerPx, double middlePx, double outerPx, double rotation, boolean doubled)
            implements ResponseField {
        @Override
        public double valueAt(double xPx, double yPx) {
            double dx = xPx - center.xPx();
            double dy = yPx - center.yPx();
            double radius = Math.sqrt(dx * dx + dy * dy);
            if (radius < innerPx || radius > outerPx || Double.isNaN(radius)) {
                return Double.NaN;
            }
            return Angles.difference((doubled ? 2 : 1) * Math.atan2(dy, dx), rotation);
        }

        public double direction(double value) {
            return doubled ? value / 2 : value + rotation;
        }

        @Override
        public Point pointFor(double value) {
            return new Point(
                    center.xPx() + middlePx * Math.cos(direction(value)),
                    center.yPx() + middlePx * Math.sin(direction(value)));
        }
    }

    /** The distance round a circle from what was reported on it. */
    record Spread(Circle circle, Scoresheet sheet, int report) implements ResponseField {
        @Override
        public double valueAt(double xPx, double yPx) {
            return Angles.distance(circle.valueAt(xPx, yPx), sheet.value(report));
        }

        @Override
        public Point pointFor(double value) {
            return circle.pointFor(sheet.value(report) + value);
        }
    }

    /** A share of a level line, at whatever height the pointer is. */
    record Line(Point middle, double lengthPx) implements ResponseField {
        @Override
        public double valueAt(double xPx, double yPx) {
            return Math.max(0, Math.min(1, 0.5 + (xPx - middle.xPx()) / lengthPx));
        }

        @Override
        public Point pointFor(double value) {
            return new Point(middle.xPx() + lengthPx * (value - 0.5), middle.yPx());
        }
    }
}
