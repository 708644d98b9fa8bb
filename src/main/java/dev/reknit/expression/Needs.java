package dev.reknit.expression;

import dev.reknit.json.Projection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import net.thisptr.jackson.jq.internal.misc.Pair;
import net.thisptr.jackson.jq.internal.tree.ArrayConstruction;
import net.thisptr.jackson.jq.internal.tree.AssignPipeComponent;
import net.thisptr.jackson.jq.internal.tree.Conditional;
import net.thisptr.jackson.jq.internal.tree.IdentifierKeyFieldConstruction;
import net.thisptr.jackson.jq.internal.tree.NegativeExpression;
import net.thisptr.jackson.jq.internal.tree.ObjectConstruction;
import net.thisptr.jackson.jq.internal.tree.PipedQuery;
import net.thisptr.jackson.jq.internal.tree.StringInterpolation;
import net.thisptr.jackson.jq.internal.tree.ThisObject;
import net.thisptr.jackson.jq.internal.tree.TransformPipeComponent;
import net.thisptr.jackson.jq.internal.tree.Tuple;
import net.thisptr.jackson.jq.internal.tree.VariableAccess;
import net.thisptr.jackson.jq.internal.tree.binaryop.BinaryOperatorExpression;
import net.thisptr.jackson.jq.internal.tree.fieldaccess.BracketExtractFieldAccess;
import net.thisptr.jackson.jq.internal.tree.fieldaccess.IdentifierFieldAccess;
import net.thisptr.jackson.jq.internal.tree.literal.ValueLiteral;

/** Works out which parts of its input a jq tree can look at. Whatever it does not know is taken to look at everything. */
final class Needs {
    /** Nodes that give their input to their parts and to nothing else, with the fields that hold those parts. */
    private static final Map<Class<?>, List<String>> COMPOSITES = Map.of(
            ObjectConstruction.class, List.of("fields"),
            ArrayConstruction.class, List.of("q"),
            Tuple.class, List.of("qs"),
            Conditional.class, List.of("switches", "otherwise"),
            NegativeExpression.class, List.of("value"),
            StringInterpolation.class, List.of("interpolations"));

    private Needs() {}

    /** @param output the parts of each output that are looked at in turn */
    static Projection of(Object node, Projection output) {
        if (node instanceof ThisObject) {
            return output;
        }
        if (node instanceof IdentifierFieldAccess) {
            return of(Nodes.field(node, "target"), Projection.field((String) Nodes.field(node, "field"), output));
        }
        if (node instanceof BracketExtractFieldAccess) {
            return of(Nodes.field(node, "target"), Projection.each(output));
        }
        if (node instanceof PipedQuery) {
            return ofPipe((List<?>) Nodes.field(node, "components"), output);
        }
        if (node instanceof IdentifierKeyFieldConstruction field) {
            return field.value == null ? Projection.field(field.key, Projection.ALL) : of(field.value, Projection.ALL);
        }
        if (node instanceof ValueLiteral || node instanceof VariableAccess || node instanceof Integer) {
            return Projection.NOTHING;
        }
        return parts(node)
                .map(parts -> parts.map(part -> of(part, Projection.ALL)).reduce(Projection.NOTHING, Projection::and))
                .orElse(Projection.ALL);
    }

    private static Projection ofPipe(List<?> stages, Projection output) {
        Projection needed = output;
        for (int i = stages.size() - 1; i >= 0; i--) {
            if (stages.get(i) instanceof TransformPipeComponent stage) {
                needed = of(stage.expr, needed);
            } else {
                needed = stages.get(i) instanceof AssignPipeComponent binding
                        ? needed.and(of(binding.expr, Projection.ALL))
                        : Projection.ALL;
            }
        }
        return needed;
    }

    private static Optional<Stream<?>> parts(Object node) {
        if (node instanceof List<?> list) {
            return Optional.of(list.stream());
        }
        if (node instanceof Pair<?, ?> pair) {
            return Optional.of(Stream.of(pair._1, pair._2));
        }
        // An assignment gives out its whole input.
        boolean operator = node instanceof BinaryOperatorExpression
                && !node.getClass().getPackageName().endsWith(".assignment");
        return Optional.ofNullable(operator ? List.of("lhs", "rhs") : COMPOSITES.get(node.getClass()))
                .map(names -> names.stream().flatMap(name -> Nodes.find(node, name).stream()));
    }
}
