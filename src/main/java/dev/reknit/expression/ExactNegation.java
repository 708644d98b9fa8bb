package dev.reknit.expression;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.PathOutput;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.exception.JsonQueryTypeException;
import net.thisptr.jackson.jq.path.Path;

/** Unary minus that keeps every digit; the library's goes through a double. */
record ExactNegation(Expression operand) implements Expression {
    @Override
    public void apply(Scope scope, JsonNode in, Path path, PathOutput output, boolean requirePath)
            throws JsonQueryException {
        operand.apply(scope, in, value -> output.emit(negate(value), null));
    }

    private static JsonNode negate(JsonNode value) throws JsonQueryException {
        if (!value.isNumber()) {
            throw new JsonQueryTypeException("%s cannot be negated", value);
        }
        if (value.isIntegralNumber()) {
            return ExactOperator.integer(value.bigIntegerValue().negate());
        }
        return value.isBigDecimal()
                ? DecimalNode.valueOf(value.decimalValue().negate())
                : DoubleNode.valueOf(-value.doubleValue());
    }
}
