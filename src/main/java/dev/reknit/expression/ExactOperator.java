package dev.reknit.expression;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.BigIntegerNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.LongNode;
import java.math.BigInteger;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.internal.operators.BinaryOperator;
import net.thisptr.jackson.jq.internal.operators.ComparisonOperator;

/** Makes an operator exact on integers, which the library wraps at 64 bits and compares as doubles. */
record ExactOperator(BinaryOperator operator) implements BinaryOperator {
    private static final int MOST_BITS = 4096;

    @Override
    public JsonNode apply(ObjectMapper mapper, JsonNode left, JsonNode right) throws JsonQueryException {
        if (left.isIntegralNumber() && right.isIntegralNumber() && !(left.isInt() && right.isInt())) {
            return onIntegers(mapper, left, right);
        }
        if (image().equals("*") && left.isTextual() != right.isTextual()) {
            JsonNode text = left.isTextual() ? left : right;
            JsonNode times = left.isTextual() ? right : left;
            Budget.current().allow((long) (Math.max(1, text.textValue().length()) * times.asDouble()));
        }
        return operator.apply(mapper, left, right);
    }

    @Override
    public String image() {
        return operator.image();
    }

    static JsonNode integer(BigInteger value) {
        if (value.bitLength() > MOST_BITS) {
            throw new Budget.Exceeded("made too large a number");
        }
        if (value.bitLength() < Integer.SIZE) {
            return IntNode.valueOf(value.intValue());
        }
        return value.bitLength() < Long.SIZE ? LongNode.valueOf(value.longValue()) : BigIntegerNode.valueOf(value);
    }

    private JsonNode onIntegers(ObjectMapper mapper, JsonNode left, JsonNode right) throws JsonQueryException {
        BigInteger a = left.bigIntegerValue();
        BigInteger b = right.bigIntegerValue();
        if (operator instanceof ComparisonOperator) {
            return operator.apply(mapper, IntNode.valueOf(a.compareTo(b)), IntNode.valueOf(0));
        }
        return switch (image()) {
            case "+" -> integer(a.add(b));
            case "-" -> integer(a.subtract(b));
            case "*" -> integer(a.multiply(b));
            case "%" -> b.signum() == 0 ? operator.apply(mapper, left, right) : integer(a.remainder(b));
            default -> operator.apply(mapper, left, right);
        };
    }
}
