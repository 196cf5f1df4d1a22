package dev.lodestar.jvm.runtime;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** A difference from a JVM that an answer names if its search has reached it. */
public enum Assumption {
    THREADS_LEFT_RUNNING("the run ends when the entry returns, even if other threads live; see --join-all"),
    NO_SPURIOUS_WAKEUPS("no wait ends and no weak CAS fails without a reason; see --spurious"),
    VIRTUAL_CLOCK("the clock stands still, and a timed wait may end at any moment"),
    CLOCK_SEEDS_DIFFER("a generator with a seed from a clock is ideal, so two of them never repeat each other"),
    INDEPENDENT_DRAWS("threads that share a generator that is not thread-safe still get independent draws"),
    SEEDED_THREADS("a thread that has not called ThreadLocalRandom.current() still gets random draws from it"),
    SEQUENTIAL_CONSISTENCY("every read sees the latest write"),
    TWO_PROCESSORS("the machine has two processors"),
    LARGE_COMMON_POOL("the common pool can have a thread for every task, though streams split as on two processors"),
    IDENTITY_HASHES("identity hashes have fixed values"),
    ITERATION_ORDER("Set.of and Map.of have one fixed order"),
    THREAD_IDS("the ids and default names of threads have fixed values"),
    SAME_PROBES("all threads try the same cell of a striped counter first"),
    NO_SYSTEM_THREADS("the JVM has no threads of its own"),
    HANDLERS_NEVER_RUN("an uncaught exception is a fault, whatever its handler would do"),
    NO_SHUTDOWN_HOOKS("shutdown hooks never run"),
    NO_GARBAGE_COLLECTION("no reference is cleared, no object is finalized, and memory never runs out"),
    EMPTY_STACK_TRACES("the program sees empty stack traces"),
    EXCEPTION_MESSAGES("the exceptions that Lodestar throws for the JVM have messages of their own"),
    FIXED_ENVIRONMENT(
            "the system is Linux in US English, UTF-8 and UTC, with 1 GB of memory and no environment variables"),
    NO_OUTPUT("what is printed or logged is dropped without calling its methods, and no log level is enabled"),
    RESULTS_BY_NAME("results keep no class: constants of one name are equal, and so are records with equal fields"),
    STRICT_MATH("Math gives exactly what StrictMath does"),
    NO_ACCESS_CHECKS("the JDK's packages are open to reflection, as with --add-opens"),
    MEMBER_ORDER("reflection lists methods and constructors in the order of the class file"),
    STRING_IDENTITY("intern never gives a string that the run has built"),
    // Neither of these is listed. Together they make the identity hashes matter.
    HASH_IN_TABLE(""),
    TABLE_WALKED("");

    public final String meaning;

    Assumption(String meaning) {
        this.meaning = meaning;
    }

    public static Assumption named(String word) {
        return valueOf(word.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    /** By name, the meanings of those that an answer lists if these were reached. */
    public static Map<String, String> listed(Set<Assumption> reached) {
        Map<String, String> meanings = new LinkedHashMap<>();
        for (Assumption each : values()) {
            boolean isListed = reached.contains(each)
                    || (each == IDENTITY_HASHES && reached.contains(HASH_IN_TABLE) && reached.contains(TABLE_WALKED));
            if (isListed && !each.meaning.isEmpty()) {
                meanings.put(each.word(), each.meaning);
            }
        }
        return meanings;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
