package memwheel.session.scenes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.circular.Angles;
import memwheel.experiment.Condition;
import memwheel.experiment.Experiment;
import memwheel.experiment.phases.PhaseEnd;
import memwheel.experiment.phases.Reward;
import memwheel.experiment.schedule.PlannedTrial;
import memwheel.experiment.stimuli.FeatureSpaces;
import memwheel.experiment.stimuli.ShapeSpace;
import memwheel.experiment.stimuli.Stimulus;
import memwheel.experiment.stimuli.Stimulus.Origin;
import memwheel.experiment.stimuli.StimulusForm;
import memwheel.rig.ColorWheel;
import memwheel.rig.Colorimetry;
import memwheel.rig.Rig;
import memwheel.rig.Screen;
import memwheel.scene.Figure;
import memwheel.scene.Mark;
import memwheel.scene.Scene;
import memwheel.trials.Feature;

/** Builds the scenes of an experiment's trials on a rig. */
public final class SceneBuilder {
    /** How many examples stand round a wheel of shapes. */
    private static final int WHEEL_SHAPES = 15;

    private final Experiment experiment;
    private final Screen screen;
    private final Colorimetry colorimetry;
    private final PixelFigures figures;

    public SceneBuilder(Experiment experiment, Rig rig) {
        this.experiment = experiment;
        this.screen = rig.screen();
        this.colorimetry = rig.colorimetry();
        this.figures = new PixelFigures(rig);
    }

    /**
     * The scene of some stimuli on one trial.
     *
     * @param earlierPoints the points earned before this trial
     * @param overlay marks to put on top
     */
    public LiveScene build(
            List<Stimulus> stimuli, PlannedTrial trial, ResponseState dials, int earlierPoints, List<Mark> overlay) {
        Draft draft = new Draft(trial, dials, earlierPoints);
        for (Stimulus stimulus : stimuli) {
            if (stimulus.form() instanceof StimulusForm.Wheel wheel) {
                draft.addWheel(stimulus, wheel);
            } else {
                stimulus.of().items(trial.items().setSize()).forEach(item -> draft.add(stimulus, item));
            }
        }
        draft.marks.addAll(overlay);
        draft.marks.forEach(mark -> draft.possible.add(mark.figure()));
        return new LiveScene(new Scene(backgroundRgb(), draft.marks), draft.changes, draft.possible);
    }

    /** The band on which a report is chosen, if it has a wheel. */
    public Optional<Figure.Ring> band(PhaseEnd.Report report) {
        return report.wheel().map(wheel -> figures.band((StimulusForm.Wheel) wheel.form()));
    }

    /** Every shape that a condition may show, at each size. */
    public List<Figure> everyShape(Condition condition) {
        return condition.phases().stream()
                .flatMap(phase -> phase.stimuli().stream())
                .flatMap(stimulus -> stimulus.form() instanceof StimulusForm.Shape form
                        ? figures
                                .shapes(condition.spaces().shapes(), screen.extentPx(form.size()), form.filled())
                                .stream()
                        : Stream.empty())
                .toList();
    }

    public int backgroundRgb() {
        return colorimetry.deviceRgb(experiment.background());
    }

    /** The marks of one scene as they are gathered. */
    private final class Draft {
        private final List<Mark> marks = new ArrayList<>();
        private final List<Runnable> changes = new ArrayList<>();
        private final List<Figure> possible = new ArrayList<>();
        private final PlannedTrial trial;
        private final FeatureSpaces spaces;
        private final ResponseState dials;
        private final int earlierPoints;

        Draft(PlannedTrial trial, ResponseState dials, int earlierPoints) {
            this.trial = trial;
            this.spaces = trial.condition().spaces();
            this.dials = dials;
            this.earlierPoints = earlierPoints;
        }

        void add(Stimulus stimulus, int item) {
            Mark mark = new Mark(
                    new Figure.Disc(0), colorimetry.deviceRgb(stimulus.color().fixed()));
            marks.add(mark);
            shape(mark, stimulus, item);
            paint(mark, stimulus.color().origin(), item);
            place(mark, stimulus.position(), item);
            mark.turnTo(stimulus.orientation().fixed() / 2);
            bind(stimulus.orientation().origin(), Feature.ORIENTATION, item, doubled -> mark.turnTo(doubled / 2));
        }

        /** A wheel turned by ρ shows the value v in the direction v + ρ. */
        void addWheel(Stimulus stimulus, StimulusForm.Wheel wheel) {
            double turn = trial.turn(wheel.feature());
            if (wheel.feature() == Feature.COLOR) {
                Mark mark = new Mark(figures.colorWheel(wheel, spaces), 0);
                mark.turnTo(turn);
                marks.add(mark);
                return;
            }
            Figure.Ring band = figures.band(wheel);
            for (int degrees = 0; degrees < ShapeSpace.SHAPES; degrees += ShapeSpace.SHAPES / WHEEL_SHAPES) {
                double direction = Math.toRadians(degrees) + turn;
                Mark example = new Mark(
                        spaces.shapes().figure(degrees, band.thicknessPx(), false),
                        colorimetry.deviceRgb(stimulus.color().fixed()));
                marks.add(example.moveTo(band.radiusPx() * Math.cos(direction), band.radiusPx() * Math.sin(direction)));
            }
        }

        private void shape(Mark mark, Stimulus stimulus, int item) {
            if (stimulus.form() instanceof StimulusForm.Shape form) {
                List<Figure> shapes = figures.shapes(spaces.shapes(), screen.extentPx(form.size()), form.filled());
                DoubleConsumer become = radians -> mark.become(shapes.get(ShapeSpace.degreesOf(radians)));
                become.accept(stimulus.shape().fixed());
                bind(stimulus.shape().origin(), Feature.SHAPE, item, become);
                if (stimulus.shape().origin() == Origin.RESPONSE) {
                    possible.addAll(shapes);
                }
            } else if (stimulus.form() instanceof StimulusForm.Text form) {
                List<Figure> texts = IntStream.rangeClosed(
                                0, experiment.reward().map(Reward::maxPoints).orElse(0))
                        .mapToObj(points -> form.text()
                                .replace("{points}", Integer.toString(points))
                                .replace("{total}", Integer.toString(earlierPoints + points)))
                        .<Figure>map(text -> new Figure.Text(text, screen.extentPx(form.size())))
                        .toList();
                mark.become(texts.get(0));
                possible.addAll(texts);
                changes.add(() -> mark.become(texts.get(dials.points())));
            } else {
                mark.become(figures.plain(stimulus.form()));
            }
        }

        private void paint(Mark mark, Origin origin, int item) {
            if (spaces.colorWheel().isPresent()) {
                ColorWheel wheel = spaces.colorWheel().get();
                double step = Angles.TWO_PI / spaces.steps(Feature.COLOR).orElse(Integer.MAX_VALUE);
                bind(
                        origin,
                        Feature.COLOR,
                        item,
                        hue -> mark.paint(wheel.deviceRgb(Math.rint(hue / step) * step, colorimetry)));
            } else if (origin != Origin.FIXED) {
                mark.paint(colorimetry.deviceRgb(trial.paletteColors()
                        .get(origin == Origin.ITEM ? item : 0)
                        .color()));
            }
        }

        private void place(Mark mark, Stimulus.Position position, int item) {
            if (position.origin() == Origin.POINTER) {
                changes.add(() -> mark.moveTo(dials.pointerXPx(), dials.pointerYPx()));
                return;
            }
            double x = screen.radiusPx(position.x());
            double y = screen.radiusPx(position.y());
            double radius = screen.radiusPx(position.eccentricity());
            mark.moveTo(x, y);
            bind(
                    position.origin(),
                    Feature.LOCATION,
                    item,
                    direction -> mark.moveTo(x + radius * Math.cos(direction), y + radius * Math.sin(direction)));
        }

        /** Applies a feature's value now if the trial has set it, and before each frame if the participant does. */
        private void bind(Origin origin, Feature feature, int item, DoubleConsumer apply) {
            switch (origin) {
                case ITEM -> apply.accept(trial.items().value(feature, item));
                case TARGET -> apply.accept(trial.items().target(feature));
                case RESPONSE -> changes.add(() -> apply.accept(dials.get(feature)));
                case FIXED, POINTER -> {}
            }
        }
    }
}
