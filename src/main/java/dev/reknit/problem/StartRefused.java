package dev.reknit.problem;

/** The service must not start as it is set up. Shown as a short message instead of a stack trace. */
public final class StartRefused extends RuntimeException {
    private final String remedy;

    public StartRefused(String cause, String remedy) {
        super(cause);
        this.remedy = remedy;
    }

    String remedy() {
        return remedy;
    }
}
