package memwheel.fitting.model;

import java.util.List;

/**
 * Parameters that can make up for each other, so that no one of them shows an effect that they clearly have together.
 *
 * @param quantity the name under which they are tested
 * @param derived the quantities that they do determine
 */
public record TradeOff(List<String> parameters, String quantity, List<String> derived) {}
