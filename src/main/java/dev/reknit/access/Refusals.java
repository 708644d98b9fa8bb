package dev.reknit.access;

import dev.reknit.problem.Code;
import dev.reknit.problem.Problem;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.HandlerExceptionResolver;

/** Lets filters answer with the same problem documents as controllers. */
@Component
class Refusals {
    private final HandlerExceptionResolver resolver;

    Refusals(@Qualifier("handlerExceptionResolver") HandlerExceptionResolver resolver) {
        this.resolver = resolver;
    }

    void send(HttpServletRequest request, HttpServletResponse response, Exception refusal) {
        resolver.resolveException(request, response, null, refusal);
    }

    void unauthorized(HttpServletRequest request, HttpServletResponse response, Exception cause) {
        response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
        send(
                request,
                response,
                new Problem(
                        Code.UNAUTHORIZED, "This needs a valid API key. Send it as 'Authorization: Bearer <key>'."));
    }

    void forbidden(HttpServletRequest request, HttpServletResponse response, Exception cause) {
        send(
                request,
                response,
                new Problem(
                        Code.FORBIDDEN,
                        "This key's role does not allow this route. A write key may also fetch, push and watch jobs; all else, testData included, needs an admin key."));
    }

    void malformed(HttpServletRequest request, HttpServletResponse response, Exception cause) {
        send(
                request,
                response,
                new Problem(
                        Code.BAD_REQUEST,
                        "The request's path or method is malformed. Percent-encode ids and keys, and leave no segment empty."));
    }
}
