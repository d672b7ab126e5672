package memwheel.running.calibration;

import memwheel.running.gaze.SetupScreen;
import memwheel.running.rig.Screen;
import memwheel.running.scene.Figure;
import memwheel.running.scene.Mark;

/** Measures a screen with a ruler or a bank card. */
public final class ScreenMeasurement {
    /** ISO/IEC 7810 ID-1. */
    private static final double CARD_WIDTH_CM = 8.560;

    private static final double CARD_HEIGHT_CM = 5.398;

    /** The share of the screen's width that the ruler's line takes. A 30 cm ruler then does for a 27-inch screen. */
    private static final double LINE_SHARE = 0.5;

    private ScreenMeasurement() {}

    /** The prompt's screen, with the width and distance that the user measures. */
    public static Screen measure(NumberPrompt prompt) throws NumberPrompt.Cancelled {
        int choice = 0;
        while (choice != 'r' && choice != 'c') {
            choice = Character.toLowerCase(prompt.key(
                    "Press R to measure with a ruler, which is more exact, or C with a bank card.\nEsc cancels."));
        }
        double widthCm = choice == 'r' ? byRuler(prompt) : byCard(prompt);
        double distanceCm = prompt.numbers(
                        "Type the distance from the participant's eyes to the centre of the screen in cm, and press Enter.",
                        cm -> cm.length == 1 && cm[0] >= 10 && cm[0] <= 1000)[0];
        Screen screen = prompt.screen();
        return new Screen(screen.widthPx(), screen.heightPx(), widthCm, distanceCm, screen.refreshHz());
    }

    private static double byRuler(NumberPrompt prompt) throws NumberPrompt.Cancelled {
        Mark line = new Mark(new Figure.Bar(LINE_SHARE * prompt.screen().widthPx(), 8), 0xFFFFFF);
        return prompt.numbers(
                                "Measure the white line. Type its length in cm, and press Enter.",
                                cm -> cm.length == 1 && cm[0] >= 5 && cm[0] <= 120,
                                line)[0]
                / LINE_SHARE;
    }

    private static double byCard(NumberPrompt prompt) throws NumberPrompt.Cancelled {
        int screenPx = prompt.screen().widthPx();
        long cardPx = Math.round(screenPx * CARD_WIDTH_CM / prompt.screen().widthCm());
        int key = 0;
        while (key != SetupScreen.ENTER) {
            key = prompt.key(
                    "Hold a bank card to the screen, and make the rectangle just as wide.\n"
                            + "Up and down change it by much, left and right by little. Then press Enter.",
                    new Mark(new Figure.Bar(cardPx, cardPx * CARD_HEIGHT_CM / CARD_WIDTH_CM), 0xFFFFFF));
            int change =
                    switch (key) {
                        case SetupScreen.UP -> 10;
                        case SetupScreen.DOWN -> -10;
                        case SetupScreen.RIGHT -> 1;
                        case SetupScreen.LEFT -> -1;
                        default -> 0;
                    };
            cardPx = Math.max(20, Math.min(screenPx, cardPx + change));
        }
        return screenPx * CARD_WIDTH_CM / cardPx;
    }
}
