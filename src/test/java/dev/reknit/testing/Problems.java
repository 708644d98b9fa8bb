package dev.reknit.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reknit.problem.Code;
import dev.reknit.problem.Problem;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

public final class Problems {
    private Problems() {}

    /** Asserts that the work fails with the code, and that the detail holds each part. */
    public static void assertProblem(ThrowingCallable work, Code code, String... parts) {
        assertThatThrownBy(work).isInstanceOfSatisfying(Problem.class, problem -> {
            assertThat(problem.detail()).contains(parts);
            assertThat(problem.code()).isEqualTo(code);
        });
    }
}
