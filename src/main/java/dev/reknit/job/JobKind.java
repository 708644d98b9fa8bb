package dev.reknit.job;

/**
 * A kind of long work; the bean's name is the kind. A job may be run again from the start, after a crash or a
 * {@link Postponed}, so running it twice must do no harm.
 *
 * @param <Q> the request, a record that is stored as JSON
 */
public interface JobKind<Q> {
    Class<Q> requestType();

    /** Returns the result, a record that is stored as JSON. */
    Record run(Q request, Progress progress);
}
