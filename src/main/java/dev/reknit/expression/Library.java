package dev.reknit.expression;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import dev.reknit.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import net.thisptr.jackson.jq.BuiltinFunctionLoader;
import net.thisptr.jackson.jq.Function;
import net.thisptr.jackson.jq.PathOutput;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.Version;
import net.thisptr.jackson.jq.Versions;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.internal.JsonQueryFunction;
import net.thisptr.jackson.jq.internal.javacc.ExpressionParser;

/** The functions that expressions may call: jq's own, less what looks outside the record, plus Reknit's. */
final class Library {
    static final Version VERSION = Versions.JQ_1_7;

    private static final Set<String> WITHHELD = Set.of("now/0", "env/0", "debug_scope/0", "builtins/0");

    /** Parts of jq that jackson-jq lacks. */
    private static final String PRELUDE = """
            def abs: if . < 0 then -. else . end;
            def fabs: abs;
            def ltrim: sub("^\\\\s+"; "");
            def rtrim: sub("\\\\s+$"; "");
            def isempty(f): first((f | false), true);
            def repeat(f): def again: ., (f | again); again;
            def IN(values): . as $x | any(values; . == $x);
            def INDEX(rows; f): reduce rows as $row ({}; .[$row | f | tostring] = $row);
            def INDEX(f): INDEX(.[]; f);
            def todate: strftime("%Y-%m-%dT%H:%M:%SZ");
            def fromdate: mktime;
            def todateiso8601: todate;
            def fromdateiso8601: fromdate;
            .
            """;

    static final Scope ROOT = load();

    private final Scope scope = Scope.newEmptyScope();

    private Library() {}

    /** A function of its input and its arguments' values. */
    @FunctionalInterface
    interface Pure {
        JsonNode apply(JsonNode input, List<JsonNode> arguments) throws JsonQueryException;
    }

    void define(String name, int arity, Pure function) {
        scope.addFunction(
                name,
                arity,
                (caller, arguments, input, path, output, version) ->
                        each(caller, arguments, input, List.of(), function, output));
    }

    void defineRaw(String name, int arity, Function function) {
        scope.addFunction(name, arity, function);
    }

    static String text(String function, JsonNode value) throws JsonQueryException {
        if (!value.isTextual()) {
            throw new JsonQueryException(function + " needs text, not " + Json.kind(value));
        }
        return value.textValue();
    }

    /** As in jq, a function runs once for each combination of its arguments' outputs. */
    private static void each(
            Scope caller,
            List<net.thisptr.jackson.jq.Expression> arguments,
            JsonNode input,
            List<JsonNode> values,
            Pure function,
            PathOutput output)
            throws JsonQueryException {
        if (values.size() == arguments.size()) {
            output.emit(function.apply(input, values), null);
            return;
        }
        arguments.get(values.size()).apply(caller, input, value -> {
            List<JsonNode> more = new ArrayList<>(values);
            more.add(value);
            each(caller, arguments, input, more, function, output);
        });
    }

    private static Scope load() {
        Library library = new Library();
        Scope scope = library.scope;
        BuiltinFunctionLoader.getInstance().listFunctions(VERSION, scope).forEach((signature, function) -> {
            if (!WITHHELD.contains(signature)) {
                scope.addFunction(signature, function);
            }
        });
        try {
            ExpressionParser.compile(PRELUDE, VERSION).apply(scope, NullNode.getInstance(), unused -> {});
        } catch (JsonQueryException e) {
            throw new IllegalStateException("The jq prelude does not compile", e);
        }
        scope.getLocalFunctions().values().stream()
                .filter(JsonQueryFunction.class::isInstance)
                .forEach(Instrumenter::instrument);
        library.guardSetpath();
        TextFunctions.addTo(library);
        RegexFunctions.addTo(library);
        DecimalFunctions.addTo(library);
        DateFunctions.addTo(library);
        return scope;
    }

    private void guardSetpath() {
        Function setpath = scope.getFunction("setpath", 2);
        defineRaw("setpath", 2, (caller, arguments, input, path, output, version) -> {
            arguments.get(0).apply(caller, input, steps -> steps.forEach(Metered::allowIndex));
            setpath.apply(caller, arguments, input, path, output, version);
        });
    }
}
