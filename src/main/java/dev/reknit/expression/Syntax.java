package dev.reknit.expression;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.reknit.problem.Code;
import dev.reknit.problem.Problem;
import java.io.StringReader;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import net.thisptr.jackson.jq.internal.javacc.ExpressionParser;
import net.thisptr.jackson.jq.internal.javacc.ExpressionParserTokenManager;
import net.thisptr.jackson.jq.internal.javacc.ParseException;
import net.thisptr.jackson.jq.internal.javacc.SimpleCharStream;
import net.thisptr.jackson.jq.internal.javacc.Token;
import net.thisptr.jackson.jq.internal.javacc.TokenMgrError;
import org.springframework.util.ReflectionUtils;

/**
 * Parses jq with the library's parser, slipping in the tokens that it needs for two everyday forms: a field's value that
 * begins with a parenthesis, as in {@code {a: (.b // .c).d}}, and an {@code if} without an {@code else}.
 */
final class Syntax extends ExpressionParserTokenManager {
    private final Deque<Token> pending = new ArrayDeque<>();

    /** The open braces and conditionals; an {@code if} turns into {@code else} when it gets one. */
    private final Deque<Integer> open = new ArrayDeque<>();

    private Token previous = new Token(EOF, "");

    private Syntax(String source) {
        super(new SimpleCharStream(new StringReader(source)));
    }

    static net.thisptr.jackson.jq.Expression parse(String source) {
        ExpressionParser parser = new ExpressionParser(new Syntax(source));
        Field version = requireNonNull(ReflectionUtils.findField(ExpressionParser.class, "version"));
        ReflectionUtils.makeAccessible(version);
        ReflectionUtils.setField(version, parser, Library.VERSION);
        try {
            return parser.Start();
        } catch (ParseException | TokenMgrError | RuntimeException e) {
            throw new Problem(
                    Code.INVALID_DEFINITION, "jq syntax error in " + Problem.quote(source) + ": " + describe(e) + ".");
        }
    }

    @Override
    public Token getNextToken() {
        if (pending.isEmpty()) {
            Token token = super.getNextToken();
            if (previous.kind != DOLLAR) {
                prepareFor(token);
            }
            pending.add(token);
            previous = token;
        }
        return pending.remove();
    }

    private void prepareFor(Token token) {
        boolean inBareIf = Objects.equals(open.peek(), KEYWORD_IF);
        if (token.kind == OPEN_PAR && previous.kind == COLON) {
            pending.addAll(List.of(new Token(DOT, "."), new Token(PIPE, "|")));
        } else if (token.kind == OPEN_BRACE || token.kind == KEYWORD_IF) {
            open.push(token.kind);
        } else if (token.kind == KEYWORD_ELSE && inBareIf) {
            open.pop();
            open.push(KEYWORD_ELSE);
        } else if (token.kind == KEYWORD_END && inBareIf) {
            open.pop();
            pending.addAll(List.of(new Token(KEYWORD_ELSE, "else"), new Token(DOT, ".")));
        } else if (token.kind == CLOSE_BRACE
                || (token.kind == KEYWORD_END && Objects.equals(open.peek(), KEYWORD_ELSE))) {
            open.poll();
        }
    }

    private static String describe(Throwable e) {
        if (e instanceof ParseException parse && parse.currentToken != null) {
            Token token = parse.currentToken.next;
            return "unexpected %s at line %d, column %d"
                    .formatted(
                            token.image.isEmpty() ? "end" : Problem.quote(token.image),
                            token.beginLine,
                            token.beginColumn);
        }
        return requireNonNullElse(e.getMessage(), "it cannot be read")
                .lines()
                .findFirst()
                .orElse("");
    }
}
