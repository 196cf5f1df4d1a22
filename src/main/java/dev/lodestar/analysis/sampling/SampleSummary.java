package dev.lodestar.analysis.sampling;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/** What some consecutive runs gave, in a size that hardly grows with their number. */
public final class SampleSummary implements Serializable {
    /** For each query. */
    final List<Tally> values;

    public long returned;

    public long faulted;
    public long cut;

    /** It has a meaning only if a run has faulted. */
    public long firstFaultSeed;

    SampleSummary(int queries) {
        this.values = Stream.generate(Tally::new).limit(queries).toList();
    }

    /** Adds the runs that follow its own. */
    public void add(SampleSummary later) {
        if (faulted == 0) {
            firstFaultSeed = later.firstFaultSeed;
        }
        returned += later.returned;
        faulted += later.faulted;
        cut += later.cut;
        for (int query = 0; query < values.size(); query++) {
            values.get(query).add(later.values.get(query));
        }
    }
}
