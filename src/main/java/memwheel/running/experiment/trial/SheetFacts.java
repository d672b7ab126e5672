package memwheel.running.experiment.trial;

import java.util.Map;
import java.util.TreeMap;
import memwheel.files.Decimals;
import memwheel.running.experiment.forms.Readings;
import memwheel.running.experiment.phases.PhaseNames;
import memwheel.running.experiment.responses.Question;
import memwheel.running.experiment.variables.SessionNames;
import memwheel.running.grammar.Facts;
import org.jspecify.annotations.Nullable;

/** What expressions know of a trial as it runs. */
public final class SheetFacts implements Facts {
    private final Scoresheet sheet;
    private final @Nullable ScoreEntry[] entries;

    private @Nullable Facts before;
    private double earlierPoints;
    private boolean finished;
    private double seconds = Double.NaN;

    SheetFacts(Scoresheet sheet, @Nullable ScoreEntry[] entries) {
        this.sheet = sheet;
        this.entries = entries;

        before = sheet.plan().facts().before();
        earlierPoints = sheet.plan().facts().number(SessionNames.TOTAL);
    }

    /** Takes the answers of the trial before, which was still running when this one was planned. */
    public void follow(SheetFacts previous) {
        before = previous;
        earlierPoints = previous.number(SessionNames.TOTAL);
    }

    /** The trial has ended after so long. From now on, its names are about all of it, and not about its last response. */
    public void finish(double duration) {
        finished = true;
        seconds = duration;
    }

    /** The answers that the experiment's expressions use, as the journal keeps them. */
    public Map<String, String> answers() {
        SessionNames names = sheet.plan().condition().factors().vocabulary();
        Map<String, String> kept = new TreeMap<>();
        names.used().stream()
                .filter(names::isAnswer)
                .forEach(key -> kept.put(key, word(key).isEmpty() ? Decimals.exact(number(key)) : word(key)));
        if (!sheet.plan().condition().isAlwaysJudged() && !names.used().isEmpty()) {
            kept.put(SessionNames.CORRECT, Decimals.exact(correct()));
            kept.put(SessionNames.WRONG, Decimals.exact(1 - correct()));
        }
        kept.values().removeIf(String::isEmpty);
        return kept;
    }

    @Override
    public double number(String key) {
        ScoreEntry last = sheet.last();
        return switch (key) {
            case SessionNames.CORRECT -> correct();
            case SessionNames.WRONG -> 1 - correct();
            case SessionNames.COMPLETED -> finished ? 1 : Double.NaN;
            case SessionNames.ABORTED -> finished ? 0 : Double.NaN;
            case SessionNames.DURATION -> seconds;
            case SessionNames.LATE -> last == null ? Double.NaN : last.late ? 1 : 0;
            case SessionNames.RT -> last == null ? Double.NaN : last.rtSeconds;
            case SessionNames.ERROR -> lastError();
            case SessionNames.POINTS -> sheet.totalPoints();
            case SessionNames.TOTAL -> earlierPoints + sheet.totalPoints();
            case SessionNames.NUMBER_CORRECT -> sheet.count(Readings.Count.CORRECT);
            default -> key.startsWith(PhaseNames.OPTION) ? chose(last, key) : ofResponse(key);
        };
    }

    private double correct() {
        return (finished ? sheet.verdict() : sheet.lastVerdict()).asNumber();
    }

    private double lastError() {
        for (int phase = entries.length - 1; phase >= 0; phase--) {
            ScoreEntry entry = entries[phase];
            if (entry != null && entry.over && entry.prompt.question() instanceof Question.Report) {
                return entry.errorDegrees();
            }
        }
        return Double.NaN;
    }

    private static double chose(@Nullable ScoreEntry last, String key) {
        return last == null
                ? Double.NaN
                : isCalled(key, PhaseNames.OPTION, last.answer().word()) ? 1 : 0;
    }

    /** Of a response in a loop, it is the latest turn's while the trial runs, and then the mean of them all. */
    private double ofResponse(String key) {
        double sum = 0;
        int count = 0;
        for (int phase = entries.length - 1; phase >= 0; phase--) {
            ScoreEntry entry = entries[phase];
            if (entry == null || !entry.over) {
                continue;
            }
            if (key.equals(entry.name)) {
                return entry.prompt.question() instanceof Question.Rating && !entry.late
                        ? entry.rated()
                        : entry.answer().number();
            }
            boolean time = isCalled(key, entry.name, "_rt");
            boolean verdict = isCalled(key, entry.name, "_correct");
            if (time || verdict || isCalled(key, entry.name, "_error")) {
                double value = time ? entry.rtSeconds : verdict ? entry.verdict.asNumber() : entry.errorDegrees();
                if (!finished) {
                    return value;
                }
                sum += Double.isNaN(value) ? 0 : value;
                count += Double.isNaN(value) ? 0 : 1;
            }
        }
        return count > 0 ? sum / count : sheet.plan().facts().number(key);
    }

    private static boolean isCalled(String key, String stem, String ending) {
        return key.length() == stem.length() + ending.length() && key.startsWith(stem) && key.endsWith(ending);
    }

    @Override
    public String word(String key) {
        for (int phase = entries.length - 1; phase >= 0; phase--) {
            ScoreEntry entry = entries[phase];
            if (entry != null && entry.over && key.equals(entry.name)) {
                return entry.answer().word();
            }
        }
        return SessionNames.isSetting(key) ? sheet.plan().facts().word(key) : "";
    }

    @Override
    public @Nullable Facts before() {
        return before;
    }
}
