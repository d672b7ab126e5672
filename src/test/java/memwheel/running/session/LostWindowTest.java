package memwheel.running.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import memwheel.running.experiment.Occasion;
import memwheel.running.scene.Figure;
import memwheel.running.session.records.Attempt;
import memwheel.testing.Designs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LostWindowTest {

    @TempDir
    Path folder;

    @Test
    void aLossOfFocusPausesTheSessionAndIsInTheJournal() {
        Rigged rigged = new Rigged(Designs.experiment(
                folder, Designs.brief("dual-report-location-cue", 2) + "conditions: {delay: {short: 300 ms}}"));
        rigged.meddle = (moment, input) -> {
            if (moment.is(1, "delay", 3)) {
                input.loseFocus();
            }
        };
        List<Figure> shown = new ArrayList<>();
        rigged.watch = (moment, scene) -> scene.marks().forEach(mark -> shown.add(mark.figure()));
        rigged.run();

        Attempt first = rigged.attempts.get(0);
        assertThat(first.events()).singleElement().satisfies(event -> {
            assertThat(event.kind()).isEqualTo("focus_lost");
            assertThat((event.nanos() - Rigged.phase(first, "delay").onsetNanos()) / 1e6)
                    .isCloseTo(25, within(0.01));
        });
        assertThat(rigged.attempts.get(1).events()).isEmpty();
        assertThat(shown)
                .anyMatch(figure -> figure instanceof Figure.Text text
                        && text.text().equals(rigged.experiment.screens().text(Occasion.PAUSED)));
    }

    @Test
    void noTrialBeginsUntilTheFocusHasCome() {
        Rigged rigged = new Rigged(Designs.experiment(folder, Designs.brief("dual-report-location-cue", 2)));
        AtomicInteger polls = new AtomicInteger();
        rigged.meddle = (moment, input) -> polls.incrementAndGet();
        rigged.focus = () -> polls.get() >= 1200;

        rigged.run();

        assertThat(rigged.attempts.get(0).startNanos() / 1e9).isCloseTo(10, within(0.01));
    }
}
