package dev.lodestar.bench;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A shipped program beside our own encoding of it for PRISM. The encodings reset dead variables and keep their modules
 * symmetric, so that PRISM's symmetry reduction applies.
 */
record PrismEncoding(String program, String params, String query, String model, String properties) {
    private static final String MEAN = "Rmin=? [ F over ]; Rmax=? [ F over ]";

    static PrismEncoding faaCounter(int threads, int each, int cap) {
        String model = """
                mdp
                global c : [0..TOP];
                formula k = min(c, CAP);
                module p1
                  left1 : [0..EACH] init EACH;
                  add1 : [0..CAP+1];
                  [] left1>0 & add1=0 -> 1/(k+1) : (add1'=k+1) & (left1'=left1-1) + k/(k+1) : (left1'=left1-1);
                  [] add1>0 -> (c'=min(c+add1, TOP)) & (add1'=0);
                endmodule
                """.replace("TOP", "" + threads * each * (cap + 1))
                .replace("CAP", "" + cap)
                .replace("EACH", "" + each);
        return new PrismEncoding(
                "faa_counter",
                "threads=" + threads + " each=" + each + " cap=" + cap,
                "E(result)",
                model + copies(threads, "left", "add") + payoff(all(threads, "left#=0 & add#=0"), "c"),
                MEAN);
    }

    static PrismEncoding casCounter(int threads, int each, int bits) {
        String draw = IntStream.rangeClosed(0, bits)
                .mapToObj(zeros -> "1/" + (1 << Math.min(zeros + 1, bits)) + " : (z1'=" + zeros
                        + ") & (pc1'=1) & (left1'=left1-1)")
                .collect(Collectors.joining(" + "));
        String model = """
                mdp
                global c : [0..BITS+1];
                module p1
                  left1 : [0..EACH] init EACH;
                  pc1 : [0..2];
                  z1 : [0..BITS];
                  k1 : [0..BITS];
                  [] pc1=0 & left1>0 -> DRAW;
                  [] pc1=1 & c>z1 -> (pc1'=0) & (z1'=0);
                  [] pc1=1 & c<=z1 -> (pc1'=2) & (k1'=c);
                  [] pc1=2 & c=k1 -> (c'=k1+1) & (pc1'=0) & (z1'=0) & (k1'=0);
                  [] pc1=2 & c!=k1 -> (pc1'=1) & (k1'=0);
                endmodule
                """.replace("DRAW", draw).replace("BITS", "" + bits).replace("EACH", "" + each);
        return new PrismEncoding(
                "cas_counter",
                "threads=" + threads + " each=" + each + " bits=" + bits,
                "E(result)",
                model
                        + copies(threads, "left", "pc", "z", "k")
                        + payoff(all(threads, "left#=0 & pc#=0"), "pow(2, c) - 1"),
                MEAN);
    }

    static PrismEncoding sharedCoin(int threads) {
        String model = """
                mdp
                global walk : [-REACH..REACH] init 0;
                module p1
                  pc1 : [0..3];
                  up1 : bool;
                  [] pc1=0 -> 1/2 : (pc1'=1) & (up1'=true) + 1/2 : (pc1'=1);
                  [] pc1=1 & up1 & walk<REACH -> (walk'=walk+1) & (pc1'=2) & (up1'=false);
                  [] pc1=1 & !up1 & walk>-REACH -> (walk'=walk-1) & (pc1'=2);
                  [] pc1=2 & walk>=BARRIER -> (pc1'=3) & (up1'=true);
                  [] pc1=2 & walk<=-BARRIER -> (pc1'=3);
                  [] pc1=2 & walk>-BARRIER & walk<BARRIER -> (pc1'=0);
                endmodule
                """.replace("REACH", "" + 3 * threads).replace("BARRIER", "" + 2 * threads);
        String finish = "module finish\n  over : bool;\n  [] " + all(threads, "pc#=3")
                + " -> (over'=true);\nendmodule\n" + "label \"heads\" = over & " + all(threads, "up#") + ";\n";
        return new PrismEncoding(
                "shared_coin",
                "threads=" + threads,
                "all_heads",
                model + copies(threads, "pc", "up") + finish,
                "Pmin=? [ F \"heads\" ]; Pmax=? [ F \"heads\" ]");
    }

    private static String copies(int threads, String... variables) {
        String renaming =
                Stream.of(variables).map(name -> name + "1=" + name + "#").collect(Collectors.joining(", "));
        return IntStream.rangeClosed(2, threads)
                .mapToObj(thread -> ("module p# = p1[" + renaming + "] endmodule\n").replace("#", "" + thread))
                .collect(Collectors.joining());
    }

    private static String all(int threads, String condition) {
        return IntStream.rangeClosed(1, threads)
                .mapToObj(thread -> condition.replace("#", "" + thread))
                .collect(Collectors.joining(" & "));
    }

    private static String payoff(String finished, String value) {
        return "module finish\n  over : bool;\n  [finish] !over & " + finished
                + " -> (over'=true);\n  [] over -> true;\nendmodule\n" + "rewards [finish] true : " + value
                + "; endrewards\n";
    }
}
