package memwheel.fitting.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.model.RandomTrials;
import memwheel.fitting.model.Values;
import memwheel.fitting.plan.FitRequest;
import memwheel.fitting.tables.FitFiles;
import memwheel.testing.Fitted;
import memwheel.trials.Feature;
import memwheel.trials.ReportTrial;
import memwheel.trials.Trial;
import memwheel.trials.TrialTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFilesTest {
    @TempDir
    Path folder;

    private final List<Trial> trials =
            StudyTest.labelled(RandomTrials.observer("=cmd", "mixture3", 40, 3), "delay", "long, dark");

    @Test
    void theFilesHaveThePromisedColumnsAndUsersTextStaysText() throws IOException {
        write(
                trials,
                request("mixture3", "neural", "nonparametric", "mixture3-hierarchical")
                        .by(List.of("delay"))
                        .draws(50));
        assertThat(lines("fits.csv").get(0))
                .isEqualTo("id,delay,set_size,feature,model,n,k,log_lik,aic,aicc,bic,converged,formula");
        assertThat(lines("fits.csv").get(1)).startsWith(",\"long, dark\",3,color,mixture3-hierarchical,40,,");
        assertThat(lines("fits.csv").get(2))
                .startsWith("'=cmd,\"long, dark\",,color,neural,40,2,-")
                .endsWith(",true,");
        assertThat(lines("fits.csv").get(4)).endsWith(",3,color,nonparametric,40,,,,,,,");
        assertThat(lines("parameters.csv").get(0))
                .isEqualTo("id,delay,set_size,feature,model,parameter,estimate,lower,upper,at_bound");
        assertThat(lines("parameters.csv")).anyMatch(line -> line.contains(",nonparametric,density_25,"));
        assertThat(lines("responses.csv"))
                .hasSize(1 + 3 * 40)
                .startsWith("id,row,feature,model,p_target,p_swap,p_guess,likeliest_item");
        assertThat(lines("posterior.csv").get(0))
                .isEqualTo("id,delay,set_size,feature,model,parameter,mean,sd,lower,upper,rhat,ess");
        assertThat(lines("posterior.csv").get(5))
                .startsWith(",\"long, dark\",3,color,mixture3-hierarchical,p_swap[=cmd],0.");

        write(trials, request("neural"));
        assertThat(folder.resolve("posterior.csv")).doesNotExist();
    }

    @Test
    void theLikeliestItemIsTheNumberOfItsColumnOrEmptyForAGuess() throws IOException {
        ReportTrial trial = (ReportTrial) trials.get(0);
        double toSecond = trial.items().value(Feature.COLOR, 2) - trial.items().target(Feature.COLOR);
        List<Trial> three = List.of(
                RandomTrials.withErrors(trial, 0),
                RandomTrials.withErrors(trial, toSecond),
                RandomTrials.withErrors(trial, 0.02));
        write(three, request("mixture3").fix(Values.parse("test", "kappa=1000000,p_swap=0.5,p_guess=0.000001")));
        assertThat(lines("responses.csv").subList(1, 4))
                .containsExactly(
                        "'=cmd,1,color,mixture3,1,0,0,0",
                        "'=cmd,1,color,mixture3,0,1,0,2",
                        "'=cmd,1,color,mixture3,0,0,1,");
    }

    private static FitRequest.Builder request(String... models) {
        return FitRequest.builder().models(List.of(models));
    }

    private void write(List<Trial> table, FitRequest.Builder request) throws IOException {
        FitFiles.write(Fitted.of(new TrialTable(table), request.build()), folder, Workers.SERIAL);
    }

    private List<String> lines(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file));
    }
}
