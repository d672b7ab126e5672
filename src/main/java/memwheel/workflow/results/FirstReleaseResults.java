package memwheel.workflow.results;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;

/** Knows the results of version 0.1.0 by their form, since it kept no {@link ResultIndex} of them. */
final class FirstReleaseResults {
    private static final int HEAD_BYTES = 1 << 16;

    private static final String REPORT = "(?s)<!doctype html>.*img-src data: blob:\">.*<style>:root \\{\\s+--ink:.*";

    /** How each command's files begin: with a header that ends in columns of its own, or a format's signature. */
    private static final Map<String, Pattern> BEGINNINGS = Map.of(
            "fit",
            headerOrReport(
                    "feature,model,n,k,log_lik,aic,aicc,bic,converged|feature,model,parameter,estimate,lower,upper,at_bound"
                            + "|model,p_target,p_swap,p_guess,likeliest_item|feature,model,parameter,mean,sd,lower,upper,rhat,ess"
                            + "|feature,measure,value|feature,model,measure,x,value|feature,n,u,p,at_chance|delta_aicc,delta_bic,best"
                            + "|model,quantity,n,mean,sd,se|statistic,effect_df,df,p,bf10,log_bf10"),
            "recover",
            headerOrReport("fitted_model,best_by_aic,best_by_bic|truth,mean,bias,median,sd,coverage,at_bound"),
            "spikes",
            headerOrReport("id,cue_timing,delay,.*,simulated"),
            "simulate-spikes",
            Pattern.compile(".*,simulated\n(?s).*"),
            // MATLAB, Octave and SciPy each name their platform in other words.
            "export",
            Pattern.compile("(?s)MATLAB 5.0 MAT-file, Platform: (Linux|Windows \\w+|Mac OS X), Created.*"),
            // A picture with no chunk of information before its pixels.
            "check",
            Pattern.compile("(?s).PNG.{8}IHDR.{21}IDAT.*"));

    private FirstReleaseResults() {}

    static boolean include(Path file, String command) throws IOException {
        if (command.equals("simulate")) {
            try (BufferedReader in = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
                return String.valueOf(in.readLine()).startsWith("id,session,session_kind,")
                        && in.lines().allMatch(row -> row.contains(",simulated,"));
            }
        }
        try (InputStream in = Files.newInputStream(file)) {
            Pattern beginning = BEGINNINGS.get(command);
            byte[] head = in.readNBytes(HEAD_BYTES);
            return beginning != null
                    && beginning
                            .matcher(new String(head, StandardCharsets.ISO_8859_1))
                            .matches();
        }
    }

    private static Pattern headerOrReport(String endings) {
        return Pattern.compile(".*(" + endings + ")\n(?s:.*)|" + REPORT);
    }
}
