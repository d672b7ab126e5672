package memwheel.cli;

import java.util.List;
import memwheel.fitting.plan.FitOption;
import memwheel.fitting.plan.FitRequest;

/** Some or all of the options of a fit. */
final class FitFlags extends ListedFlags<FitOption> {
    FitFlags(List<FitOption> options) {
        super(options);
    }

    FitRequest request() {
        FitRequest.Builder request = FitRequest.builder();
        given().forEach((option, texts) -> option.set(request, texts));
        return request.build();
    }
}
