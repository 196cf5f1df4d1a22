package dev.lodestar.coupling;

import static java.util.Objects.requireNonNull;

import dev.lodestar.mdp.Budget;
import dev.lodestar.mdp.DistributionTable;
import dev.lodestar.mdp.Mdp;
import dev.lodestar.mdp.Rational;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Couples two distributions by a maximum flow, with shortest augmenting paths. If the flow falls short, the items on
 * the source's side of the cut have more mass than all their partners: Strassen's theorem.
 */
public final class Transport {
    private final Demand demand;
    private final Rational[] unsent;

    /** By terminal state: its unfilled mass, and what it gets from each item. */
    private final Rational[] room;

    private final List<Map<Integer, Rational>> received = new ArrayList<>();

    // The last search: the terminal state through which it reached each item, and the other way round.
    private final int[] itemVia;
    private final int[] terminalVia;

    private Transport(Demand demand, Mdp distribution) {
        this.demand = demand;
        this.unsent = demand.masses().clone();
        this.room = Vectors.zero(distribution.size());
        for (int branch = 0; branch < distribution.distribution(0).size(); branch++) {
            room[distribution.target(0, branch)] = distribution.distribution(0).probability(branch);
        }
        for (int state = 0; state < room.length; state++) {
            received.add(new LinkedHashMap<>());
        }
        this.itemVia = new int[unsent.length];
        this.terminalVia = new int[room.length];
    }

    /** A validated proof. The partners are numbered from 1: state {@code i} has the mass {@code right[i - 1]}. */
    public static Proof decide(Demand demand, List<Rational> right, Budget budget) {
        DistributionTable distributions = new DistributionTable();
        Mdp.Builder rows = new Mdp.Builder();
        rows.choice(
                distributions.of(right, Rational.ZERO),
                IntStream.rangeClosed(1, right.size()).toArray());
        for (int state = 0; state <= right.size(); state++) {
            rows.endState();
        }
        Mdp distribution = rows.build(distributions);
        Transport transport = new Transport(demand, distribution);
        transport.sendDirectly();
        for (int end = transport.search(); end > 0; end = transport.search()) {
            budget.check();
            transport.augment(end);
        }
        boolean isFull = Arrays.stream(transport.unsent).allMatch(Rational::isZero);
        return ProofChecker.validated(isFull ? transport.joint() : transport.cut(right), demand, distribution, 0);
    }

    /** Each search takes linear time. Where partners do not overlap, this leaves it nothing to do. */
    private void sendDirectly() {
        for (int item = 0; item < unsent.length; item++) {
            for (int terminal : demand.partners()[item]) {
                if (!unsent[item].isZero() && !room[terminal].isZero()) {
                    terminalVia[terminal] = item;
                    augment(terminal);
                }
            }
        }
    }

    /** A terminal state with room that an item with unsent mass can reach, or 0. */
    private int search() {
        Arrays.fill(terminalVia, -1);
        IntArrayList queue = new IntArrayList();
        for (int item = 0; item < unsent.length; item++) {
            itemVia[item] = unsent[item].isZero() ? -1 : 0;
            if (itemVia[item] == 0) {
                queue.add(item);
            }
        }
        for (int head = 0; head < queue.size(); head++) {
            for (int terminal : demand.partners()[queue.getInt(head)]) {
                if (terminalVia[terminal] < 0) {
                    terminalVia[terminal] = queue.getInt(head);
                    if (!room[terminal].isZero()) {
                        return terminal;
                    }
                    for (int sender : received.get(terminal).keySet()) {
                        if (itemVia[sender] < 0) {
                            itemVia[sender] = terminal;
                            queue.add(sender);
                        }
                    }
                }
            }
        }
        return 0;
    }

    private void augment(int end) {
        Rational amount = room[end];
        for (int terminal = end; terminal > 0; terminal = itemVia[terminalVia[terminal]]) {
            int item = terminalVia[terminal];
            Rational available = itemVia[item] == 0
                    ? unsent[item]
                    : requireNonNull(received.get(itemVia[item]).get(item));
            amount = available.compareTo(amount) < 0 ? available : amount;
        }
        room[end] = room[end].subtract(amount);
        for (int terminal = end; terminal > 0; terminal = itemVia[terminalVia[terminal]]) {
            int item = terminalVia[terminal];
            received.get(terminal).merge(item, amount, Rational::add);
            if (itemVia[item] == 0) {
                unsent[item] = unsent[item].subtract(amount);
            } else {
                received.get(itemVia[item]).merge(item, amount.negate(), Rational::add);
                received.get(itemVia[item]).remove(item, Rational.ZERO);
            }
        }
    }

    private Proof joint() {
        List<Proof.Share> shares = new ArrayList<>();
        for (int terminal = 1; terminal < room.length; terminal++) {
            for (Map.Entry<Integer, Rational> share : received.get(terminal).entrySet()) {
                shares.add(new Proof.Share(share.getKey(), terminal, share.getValue()));
            }
        }
        return new Proof.Joint(List.of(new Proof.Use(0, 0, Rational.ONE)), shares);
    }

    private Proof cut(List<Rational> right) {
        Rational[] weights = new Rational[unsent.length];
        Arrays.setAll(weights, item -> itemVia[item] < 0 ? Rational.ZERO : Rational.ONE);
        Rational[] ceilings = Vectors.zero(room.length);
        for (int terminal = 1; terminal < room.length; terminal++) {
            if (terminalVia[terminal] >= 0) {
                ceilings[terminal] = Rational.ONE;
                ceilings[0] = ceilings[0].add(right.get(terminal - 1));
            }
        }
        return new Proof.Separator(weights, state -> ceilings[state]);
    }
}
