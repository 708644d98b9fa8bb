package dev.reknit.builder;

import dev.reknit.problem.Code;
import dev.reknit.problem.Problem;

/** A finished build. Immutable, and safe for concurrent use. */
public final class Built {
    private final Stub stub;
    private final Content content;
    private final Fold<?> fold;

    Built(Stub stub, Content content, Fold<?> fold) {
        this.stub = stub;
        this.content = content;
        this.fold = fold;
    }

    public Stub stub() {
        return stub;
    }

    public Content content() {
        return content;
    }

    /** A build of a longer stub, with the same recipe, that asks only for the units after this one's. */
    public Build resume(Stub longer) {
        if (!longer.continues(stub)) {
            throw new Problem(
                    Code.BUILD_CONTRACT_BROKEN, "A build can resume only with a stub that continues its own.");
        }
        return new Build(longer, fold.copy(), stub.units().size());
    }
}
