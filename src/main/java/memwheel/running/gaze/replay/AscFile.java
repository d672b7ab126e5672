package memwheel.running.gaze.replay;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import memwheel.files.InputException;
import memwheel.files.TextFile;
import memwheel.running.gaze.EyeSelector;
import memwheel.running.rig.TrackerSettings;

/** Reads the text that SR Research's edf2asc writes, gzipped or not. Of two eyes it chooses as a session does. */
public final class AscFile {
    private static final Pattern SPACE = Pattern.compile("\\s+");
    private static final Pattern SAMPLE = Pattern.compile("\\d[\\d.,]*(\\s+(-?\\d[\\d.,e+]*|\\.)){3}(\\s|$)");
    private static final Pattern RECORD = Pattern.compile(
            "(MSG|START|END|INPUT|BUTTON)\\s+\\d|[SE](FIX|SACC|BLINK)\\s+[LR]\\s|SAMPLES\\s+(GAZE|HREF|PUPIL|RAW)\\b");

    /** A message that gives the screen's left, top, right and bottom. It may begin with an offset. */
    private static final Pattern COORDS = Pattern.compile(
            "\\b(GAZE|DISPLAY)_COORDS[\\s=]+(-?\\d+)[\\d.,]*\\s+(-?\\d+)[\\d.,]*\\s+(\\d+)[\\d.,]*\\s+(\\d+)");

    /** No sample is written further than this out of order with a message. */
    private static final double DISORDER_MILLIS = 1000;

    private static final int MAX_SAMPLES = 20_000_000;

    /** Some exports write a lost eye as 1e8. */
    private static final double FARTHEST_PX = 1e7;

    /** In pixels from the top left. */
    private record Center(double xPx, double yPx) {}

    private final Path file;
    private final EyeSelector eyes;
    private final Consumer<String> warnings;
    private final DoubleStream.Builder samples = DoubleStream.builder();
    private final DoubleSummaryStatistics resolution = new DoubleSummaryStatistics();
    private int lineNumber;
    private int count;
    private int blinks;
    private int tracked = EyeSelector.LEFT;
    private Optional<Center> gazeCenter = Optional.empty();
    private Optional<Center> displayCenter = Optional.empty();

    /** When the message was sent that the next line may continue; NaN if there is none. */
    private double messageMillis = Double.NaN;

    private double periodMillis = 1;
    private double lastStampMillis = Double.NaN;
    private double lastTimeMillis = Double.NaN;
    private double playedMillis;

    private AscFile(Path file, Optional<TrackerSettings.Eye> eye, Consumer<String> warnings) {
        this.file = file;
        this.warnings = warning -> warnings.accept(file + ": " + warning);
        eyes = new EyeSelector(eye, this.warnings);
    }

    /** Whatever has to be guessed is told to {@code warnings}. */
    public static GazeRecording read(Path file, Optional<TrackerSettings.Eye> eye, Consumer<String> warnings) {
        AscFile reader = new AscFile(file, eye, warnings);
        try (InputStream bytes = open(file);
                BufferedReader in = TextFile.stream(bytes)) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                reader.line(line);
            }
        } catch (IOException e) {
            throw new InputException(
                    file.toString(),
                    Files.exists(file) ? "the recording is damaged or cannot be read" : "there is no such file",
                    "give an .asc or .asc.gz file made by edf2asc",
                    e);
        }
        return reader.recording();
    }

    private static InputStream open(Path file) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(file));
        in.mark(2);
        boolean gzipped = (in.read() | (in.read() << 8)) == GZIPInputStream.GZIP_MAGIC;
        in.reset();
        return gzipped ? new GZIPInputStream(in) : in;
    }

    private void line(String line) {
        lineNumber++;
        List<String> words = List.of(SPACE.split(line.strip(), -1));
        if (continuesMessage(line, words)) {
            return;
        }
        messageMillis = Double.NaN;
        if (!line.isEmpty() && Character.isDigit(line.charAt(0))) {
            sample(words);
            return;
        }
        switch (words.get(0)) {
            case "START" -> {
                tracked = !words.contains("RIGHT")
                        ? EyeSelector.LEFT
                        : words.contains("LEFT") ? EyeSelector.BOTH : EyeSelector.RIGHT;
                eyes.begin(tracked);
                lastStampMillis = Double.NaN;
            }
            case "SAMPLES" -> {
                if (!words.contains("GAZE")) {
                    throw error("the samples are not gaze on the screen", "convert the file again with edf2asc -sg");
                }
                periodMillis =
                        words.contains("RATE") ? 1000 / Math.max(1, number(words, words.indexOf("RATE") + 1)) : 1;
            }
            case "SBLINK" ->
                blinks += tracked != EyeSelector.BOTH || words.contains(eyes.followed() == EyeSelector.LEFT ? "L" : "R")
                        ? 1
                        : 0;
            case "END" -> {
                double pixelsPerDegree = words.contains("RES") ? number(words, words.indexOf("RES") + 1) : 0;
                if (pixelsPerDegree > 0) {
                    resolution.accept(pixelsPerDegree);
                }
            }
            case "MSG" -> {
                messageMillis = RECORD.matcher(line).lookingAt() ? number(words, 1) : 0;
                frame(line);
            }
            default -> {}
        }
    }

    /** A message may hold line ends, and its later lines may begin with anything, a number or a keyword included. */
    private boolean continuesMessage(String line, List<String> words) {
        if (Double.isNaN(messageMillis) || RECORD.matcher(line).lookingAt()) {
            return false;
        }
        return !SAMPLE.matcher(line).lookingAt()
                || number(words, 0) < lastStampMillis
                || number(words, 0) < messageMillis - DISORDER_MILLIS;
    }

    private void frame(String message) {
        Matcher coords = COORDS.matcher(message);
        if (!coords.find()) {
            return;
        }
        IntToDoubleFunction edge = group -> Double.parseDouble(coords.group(group));
        Optional<Center> center = Optional.of(new Center(
                (edge.applyAsDouble(2) + edge.applyAsDouble(4) + 1) / 2,
                (edge.applyAsDouble(3) + edge.applyAsDouble(5) + 1) / 2));
        if (coords.group(1).equals("GAZE")) {
            gazeCenter = center;
        } else {
            displayCenter = center;
        }
    }

    private void sample(List<String> words) {
        if (++count > MAX_SAMPLES) {
            throw error("the recording is past the limit of " + MAX_SAMPLES + " samples", "use a part of it");
        }
        double stamp = number(words, 0);
        if (stamp < lastStampMillis) {
            throw error("time runs backwards", "convert the file again with edf2asc");
        }
        // At 2000 Hz each whole millisecond is written twice.
        double time = stamp == lastStampMillis ? stamp + 0.5 : stamp;
        playedMillis += Double.isNaN(lastStampMillis) ? periodMillis : time - lastTimeMillis;
        lastStampMillis = stamp;
        lastTimeMillis = time;
        // A file may be converted with one eye's samples alone.
        boolean two = tracked == EyeSelector.BOTH && words.size() > 6;
        int seen = two
                ? (isSeen(words, 1) ? EyeSelector.LEFT : 0) | (isSeen(words, 4) ? EyeSelector.RIGHT : 0)
                : isSeen(words, 1) ? tracked : 0;
        int eye = eyes.choose(seen);
        int at = two && eye == EyeSelector.RIGHT ? 4 : 1;
        samples.add(1e6 * playedMillis)
                .add((seen & eye) != 0 ? number(words, at) : Double.NaN)
                .add(number(words, at + 1))
                .add(number(words, at + 2));
    }

    /** Of the eye whose x, y and pupil begin at this word. */
    private boolean isSeen(List<String> words, int at) {
        return number(words, at + 2) > 0
                && Math.abs(number(words, at)) < FARTHEST_PX
                && Math.abs(number(words, at + 1)) < FARTHEST_PX;
    }

    /** A lone dot, which stands for a missing value, gives NaN. On some systems edf2asc writes decimal commas. */
    private double number(List<String> words, int at) {
        try {
            return words.get(at).equals(".")
                    ? Double.NaN
                    : Double.parseDouble(words.get(at).replace(',', '.'));
        } catch (NumberFormatException | IndexOutOfBoundsException e) {
            throw error("a number is missing from this line", "convert the file again with edf2asc");
        }
    }

    private GazeRecording recording() {
        if (count == 0) {
            throw new InputException(
                    file.toString(),
                    "there are no samples in this file",
                    "convert the .edf with edf2asc, samples included");
        }
        double[] all = samples.build().toArray();
        Center center = gazeCenter.or(() -> displayCenter).orElseGet(() -> new Center(median(all, 1), median(all, 2)));
        String cure = "add a line like 'MSG 0 DISPLAY_COORDS 0 0 1919 1079'";
        if (!(center.xPx() > 0 && center.yPx() > 0)) {
            throw new InputException(file.toString(), "nothing says how large the screen was", cure);
        }
        String taken =
                "the screen's centre is taken to be at " + Math.round(center.xPx()) + ", " + Math.round(center.yPx());
        if (gazeCenter.isEmpty() && displayCenter.isEmpty()) {
            warnings.accept(
                    "there are no display coordinates, so " + taken + ", the median of gaze; if it was not, " + cure);
        } else if (displayCenter
                .filter(shown -> Math.hypot(shown.xPx() - center.xPx(), shown.yPx() - center.yPx()) < 2)
                .isEmpty()) {
            warnings.accept((displayCenter.isEmpty()
                            ? "there are no display coordinates"
                            : "DISPLAY_COORDS and GAZE_COORDS differ")
                    + ", so " + taken + ", as the tracker's GAZE_COORDS say");
        }
        if (resolution.getCount() == 0) {
            warnings.accept(
                    "no END line gives the pixels per degree, so gaze keeps its share of the screen's height, and not its visual angle");
        }
        return new GazeRecording(
                all,
                blinks,
                center.xPx(),
                center.yPx(),
                resolution.getCount() > 0 ? OptionalDouble.of(resolution.getAverage()) : OptionalDouble.empty());
    }

    /** Of one field, over the samples in which the eye was seen. */
    private double median(double[] all, int field) {
        double[] sorted = IntStream.range(0, count)
                .map(i -> GazeRecording.FIELDS * i)
                .filter(at -> !Double.isNaN(all[at + 1]))
                .mapToDouble(at -> all[at + field])
                .sorted()
                .toArray();
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }

    private InputException error(String what, String cure) {
        return new InputException(file + ", line " + lineNumber, what, cure);
    }
}
