package dev.reknit.expression;

import com.fasterxml.jackson.databind.JsonNode;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.PathOutput;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.path.Path;

/**
 * Keeps {@code try} and {@code ?} to their own operand. The library also catches what fails later in the pipe, so that
 * {@code .a? | error} would drop a record in silence.
 */
record ScopedTry(Expression node) implements Expression {
    @Override
    public void apply(Scope scope, JsonNode in, Path path, PathOutput output, boolean requirePath)
            throws JsonQueryException {
        PathOutput shielded = (value, valuePath) -> {
            try {
                output.emit(value, valuePath);
            } catch (JsonQueryException e) {
                throw new Later(output, e);
            }
        };
        try {
            node.apply(scope, in, path, shielded, requirePath);
        } catch (Later later) {
            if (later.output.equals(output)) {
                throw later.failure;
            }
            throw later;
        }
    }

    private static final class Later extends RuntimeException {
        private final PathOutput output;
        private final JsonQueryException failure;

        Later(PathOutput output, JsonQueryException failure) {
            super(null, null, false, false);
            this.output = output;
            this.failure = failure;
        }
    }
}
