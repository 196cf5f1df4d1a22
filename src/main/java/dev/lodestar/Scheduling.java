package dev.lodestar;

/** The schedulers that a question ranges over. Later releases may add some. */
public enum Scheduling {
    /** Any thread may go next, picked with knowledge of the whole past, coins included. It is the default. */
    ADAPTIVE,
    /** Any sequence of threads that is fixed before the run. In its turn a thread takes one memory step. */
    OBLIVIOUS,
    /** One scheduler: before every effect, each thread that can step is as likely to. */
    UNIFORM,
    /** One scheduler: the threads that can step take one effect each, in the order in which they started. */
    ROUND_ROBIN
}
