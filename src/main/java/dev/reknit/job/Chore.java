package dev.reknit.job;

/** Upkeep that one instance does about once a minute. */
@FunctionalInterface
public interface Chore {
    void run();
}
