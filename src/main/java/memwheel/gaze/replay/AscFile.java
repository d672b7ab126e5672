package memwheel.gaze.replay;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.zip.GZIPInputStream;
import memwheel.files.InputException;
import memwheel.files.TextFile;

/** Reads the text that SR Research's edf2asc writes, gzipped or not. Of two eyes it takes the left, as a session does. */
public final class AscFile {
    private static final Pattern SPACE = Pattern.compile("\\s+");
    private static final int MAX_SAMPLES = 20_000_000;

    /** Some exports write a lost eye as 1e8. */
    private static final double FARTHEST_PX = 1e7;

    private final Path file;
    private final DoubleStream.Builder samples = DoubleStream.builder();
    private final DoubleSummaryStatistics resolution = new DoubleSummaryStatistics();
    private int lineNumber;
    private int count;
    private int blinks;
    private boolean bothEyes;
    private double centerXPx = Double.NaN;
    private double centerYPx = Double.NaN;
    private double periodMillis = 1;
    private double lastStampMillis = Double.NaN;
    private double lastTimeMillis = Double.NaN;
    private double playedMillis;

    private AscFile(Path file) {
        this.file = file;
    }

    public static GazeRecording read(Path file) {
        AscFile reader = new AscFile(file);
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
        if (!line.isEmpty() && Character.isDigit(line.charAt(0))) {
            sample(words);
            return;
        }
        switch (words.get(0)) {
            case "START" -> {
                bothEyes = words.contains("LEFT") && words.contains("RIGHT");
                lastStampMillis = Double.NaN;
            }
            case "SAMPLES" -> {
                if (!words.contains("GAZE")) {
                    throw error("the samples are not gaze on the screen", "convert the file again with edf2asc -sg");
                }
                periodMillis =
                        words.contains("RATE") ? 1000 / Math.max(1, number(words, words.indexOf("RATE") + 1)) : 1;
            }
            case "SBLINK" -> blinks += !bothEyes || words.contains("L") ? 1 : 0;
            case "END" -> {
                double pixelsPerDegree = words.contains("RES") ? number(words, words.indexOf("RES") + 1) : 0;
                if (pixelsPerDegree > 0) {
                    resolution.accept(pixelsPerDegree);
                }
            }
            case "MSG" -> frame(words);
            default -> {}
        }
    }

    private void frame(List<String> words) {
        int at = Math.max(words.indexOf("GAZE_COORDS"), words.indexOf("DISPLAY_COORDS"));
        if (at >= 0) {
            at += words.contains("=") ? 1 : 0;
            centerXPx = (number(words, at + 1) + number(words, at + 3) + 1) / 2;
            centerYPx = (number(words, at + 2) + number(words, at + 4) + 1) / 2;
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
        double x = number(words, 1);
        double y = number(words, 2);
        double pupil = number(words, 3);
        boolean seen = pupil > 0 && Math.abs(x) < FARTHEST_PX && Math.abs(y) < FARTHEST_PX;
        samples.add(1e6 * playedMillis).add(seen ? x : Double.NaN).add(y).add(pupil);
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
        } else if (!(centerXPx > 0 && centerYPx > 0)) {
            throw new InputException(
                    file.toString(),
                    "nothing says how large the screen was",
                    "add a line like 'MSG 0 DISPLAY_COORDS 0 0 1919 1079'");
        }
        return new GazeRecording(
                samples.build().toArray(),
                blinks,
                centerXPx,
                centerYPx,
                resolution.getCount() > 0 ? OptionalDouble.of(resolution.getAverage()) : OptionalDouble.empty());
    }

    private InputException error(String what, String cure) {
        return new InputException(file + ", line " + lineNumber, what, cure);
    }
}
