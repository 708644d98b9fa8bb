package dev.reknit.expression;

import dev.reknit.problem.Code;
import dev.reknit.problem.Problem;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.internal.misc.Pair;
import net.thisptr.jackson.jq.internal.operators.BinaryOperator;
import net.thisptr.jackson.jq.internal.tree.ArrayConstruction;
import net.thisptr.jackson.jq.internal.tree.FormattingFilter;
import net.thisptr.jackson.jq.internal.tree.FunctionCall;
import net.thisptr.jackson.jq.internal.tree.FunctionDefinition;
import net.thisptr.jackson.jq.internal.tree.NegativeExpression;
import net.thisptr.jackson.jq.internal.tree.ObjectConstruction;
import net.thisptr.jackson.jq.internal.tree.StringInterpolation;
import net.thisptr.jackson.jq.internal.tree.ThisObject;
import net.thisptr.jackson.jq.internal.tree.TopLevelExpression;
import net.thisptr.jackson.jq.internal.tree.TryCatch;
import net.thisptr.jackson.jq.internal.tree.binaryop.AlternativeOperatorExpression;
import net.thisptr.jackson.jq.internal.tree.binaryop.BinaryOperatorExpression;
import net.thisptr.jackson.jq.internal.tree.fieldaccess.IdentifierFieldAccess;
import net.thisptr.jackson.jq.internal.tree.literal.ValueLiteral;
import org.springframework.util.ReflectionUtils;

/**
 * Rewrites a parsed jq tree so that it runs under the {@link Budget}. jackson-jq has no hook for this and no visitor,
 * so its nodes are walked by reflection; the tests of this package show whether a new version still fits.
 */
final class Instrumenter {
    private static final String LIBRARY_PACKAGE = "net.thisptr.jackson.jq.internal";

    /** Built-in functions whose output can be much larger than their input. */
    private static final Set<String> MAKERS =
            Set.of("setpath", "tojson", "tostring", "join", "implode", "explode", "split", "to_entries", "_sub_impl");

    private final Set<String> called = new TreeSet<>();
    private final Set<String> defined = new HashSet<>();

    private Instrumenter() {}

    /** Also refuses a call to a function that exists nowhere, which would otherwise fail on every record. */
    static Expression checked(Expression tree, Scope library) {
        if (tree instanceof TopLevelExpression) {
            throw new Problem(Code.INVALID_DEFINITION, "jq modules are not available: a recipe reads no file.");
        }
        Instrumenter instrumenter = new Instrumenter();
        Expression metered = instrumenter.node(tree);
        Set<String> known = library.getLocalFunctions().keySet();
        for (String call : instrumenter.called) {
            if (!instrumenter.defined.contains(call) && !known.contains(call)) {
                throw new Problem(
                        Code.INVALID_DEFINITION,
                        "jq has no function " + call + " here. Check its name and its number of arguments; there is"
                                + " no clock, environment or input.");
            }
        }
        return metered;
    }

    /** For a function of the library, which is written in jq too. */
    static void instrument(Object function) {
        new Instrumenter().visit(function);
    }

    private Expression node(Expression node) {
        if (node instanceof ValueLiteral || node instanceof ThisObject || node instanceof Metered) {
            return node;
        }
        visit(node);
        if (node instanceof FunctionDefinition) {
            List<?> parameters = (List<?>) Nodes.field(node, "args");
            defined.add(Nodes.field(node, "fname") + "/" + parameters.size());
            parameters.forEach(parameter -> defined.add(parameter + "/0"));
        } else if (node instanceof FunctionCall) {
            called.add(Nodes.field(node, "name") + "/" + ((List<?>) Nodes.field(node, "args")).size());
        } else if (node instanceof NegativeExpression) {
            return new ExactNegation((Expression) Nodes.field(node, "value"));
        } else if (node instanceof TryCatch) {
            return new ScopedTry(node);
        }
        // A field access gives one output for each input, so it cannot run away.
        return node instanceof IdentifierFieldAccess
                ? node
                : new Metered(node, makes(node) ? Metered.Charge.WEIGHT : Metered.Charge.STEP);
    }

    private static boolean makes(Expression node) {
        return node instanceof ObjectConstruction
                || node instanceof StringInterpolation
                || node instanceof FormattingFilter
                || (node instanceof BinaryOperatorExpression && !(node instanceof AlternativeOperatorExpression))
                || (node instanceof FunctionCall && MAKERS.contains((String) Nodes.field(node, "name")));
    }

    private void visit(Object owner) {
        if (!owner.getClass().getPackageName().startsWith(LIBRARY_PACKAGE)) {
            return;
        }
        ReflectionUtils.doWithFields(
                owner.getClass(),
                field -> {
                    ReflectionUtils.makeAccessible(field);
                    Object value = field.get(owner);
                    if (owner instanceof ArrayConstruction && value instanceof Expression items) {
                        field.set(owner, new Metered(node(items), Metered.Charge.TOTAL));
                    } else if (value != null) {
                        field.set(owner, rewrite(value));
                    }
                },
                field -> !Modifier.isStatic(field.getModifiers()));
    }

    private Object rewrite(Object value) {
        if (value instanceof Expression child) {
            return node(child);
        }
        if (value instanceof BinaryOperator operator) {
            return new ExactOperator(operator);
        }
        if (value instanceof List<?> list) {
            return new ArrayList<>(list.stream().map(this::rewrite).toList());
        }
        if (value instanceof Pair<?, ?> pair) {
            return Pair.of(rewrite(pair._1), rewrite(pair._2));
        }
        visit(value);
        return value;
    }
}
