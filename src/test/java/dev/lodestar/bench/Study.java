package dev.lodestar.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** One of PRISM's own case studies, and our model of it. PRISM's is read from the examples of its checkout. */
record Study(String name, String instance, String model, String properties, List<String> flags) {
    private static final String RING = "mdps/self-stabilisation/israeli-jalfon/ij";

    static final List<Study> ALL = List.of(
            new Study(
                    "leader-6",
                    "leader_async n=6 --query=rounds",
                    "mdps/leader_async/leader6.nm",
                    both("R%s=? [F \"elected\"]"),
                    List.of()),
            new Study(
                    "crypt-7",
                    "cryptographers n=7 --query=one_list",
                    "mdps/dining_crypt/dining_crypt7.nm",
                    both("filter(%1$s, P%1$s=? [F \"done\" & outcome=0], \"init\" & pay>0)"),
                    List.of()),
            new Study("ring-15", "token_ring n=15 --query=passes", RING + "15.nm", stable(15), List.of()),
            new Study("list-17", "token_list n=17 --query=passes", RING + "17.nm", stable(17), List.of()),
            new Study(
                    "csma-4-2",
                    "csma n=4 --query=time",
                    "mdps/csma/csma4_2.nm",
                    both("R{\"time\"}%s=? [F \"all_delivered\"]"),
                    List.of()),
            new Study("brp-64", "brp --query=p1", "dtmcs/brp/brp.pm", "P=? [F s=5]", List.of("-const", "N=64,MAX=5")));

    private static String both(String property) {
        return String.format(property, "min") + "; " + String.format(property, "max");
    }

    private static String stable(int tokens) {
        return both("filter(%1$s, R%1$s=? [F \"stable\"], num_tokens=" + tokens + ")");
    }

    Timing timed(Prism prism) throws IOException, InterruptedException {
        List<String> arguments = new ArrayList<>(List.of(prism.example(model).toString(), "-pf", properties));
        arguments.addAll(flags);
        return prism.fastest(arguments, List.of("-sparse", "-mtbdd", "-hybrid"));
    }
}
