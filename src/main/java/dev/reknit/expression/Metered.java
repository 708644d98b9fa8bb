package dev.reknit.expression;

import com.fasterxml.jackson.databind.JsonNode;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.PathOutput;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.path.ArrayIndexPath;
import net.thisptr.jackson.jq.path.Path;

/** A node of a jq tree that charges the budget for each call and each output. */
record Metered(Expression node, Charge charge) implements Expression {
    private static final int BYTES_PER_NULL = 24;

    enum Charge {
        /** The node passes on values that exist. */
        STEP,
        /** The node makes new values. */
        WEIGHT,
        /** The node's outputs are gathered into an array. */
        TOTAL
    }

    @Override
    public void apply(Scope scope, JsonNode in, Path path, PathOutput output, boolean requirePath)
            throws JsonQueryException {
        Budget budget = Budget.current();
        Budget.Tally tally = charge == Charge.TOTAL ? budget.tally() : null;
        budget.spend(1);
        PathOutput charged = (value, valuePath) -> {
            budget.spend(1);
            if (tally != null) {
                tally.add(value);
            } else if (charge == Charge.WEIGHT) {
                budget.weigh(value);
            }
            if (valuePath instanceof ArrayIndexPath item) {
                allowIndex(item.index);
            }
            output.emit(value, valuePath);
        };
        node.apply(scope, in, path, charged, requirePath);
    }

    /** Assigning to an index pads the array up to it. */
    static void allowIndex(JsonNode index) {
        if (index.isNumber()) {
            Budget.current().allow((long) (index.asDouble() * BYTES_PER_NULL));
        }
    }
}
