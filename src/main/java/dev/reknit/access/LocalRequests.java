package dev.reknit.access;

import static java.util.Objects.requireNonNullElse;

import dev.reknit.problem.Code;
import dev.reknit.problem.Problem;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;

/**
 * Without a key, the only protection is that the caller is on this machine. A web page can make the user's browser that
 * caller, directly or by pointing its own name at 127.0.0.1; these checks tell such requests apart.
 */
final class LocalRequests {
    private static final Pattern LOOPBACK_HOST =
            Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[?(::1|0:0:0:0:0:0:0:1)]?", Pattern.CASE_INSENSITIVE);

    private LocalRequests() {}

    static Optional<Problem> refusal(HttpServletRequest request) {
        if (!LOOPBACK_HOST.matcher(request.getServerName()).matches()) {
            return refuse(
                    "Without a key, Reknit answers only to localhost. Set REKNIT_API_KEY to serve other host names.");
        }
        String site = requireNonNullElse(request.getHeader("Sec-Fetch-Site"), "none");
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        boolean crossSite = !Set.of("none", "same-origin").contains(site)
                || (origin != null
                        && !origin.equalsIgnoreCase(request.getScheme() + "://" + request.getHeader(HttpHeaders.HOST)));
        // Following a link to a page is harmless; under /api even a GET can start a fetch.
        boolean harmless = request.getMethod().equals("GET")
                && origin == null
                && !request.getServletPath().startsWith("/api");
        return crossSite && !harmless
                ? refuse(
                        "Requests from other web sites are refused. Call the API from a program or from Reknit's own pages.")
                : Optional.empty();
    }

    private static Optional<Problem> refuse(String detail) {
        return Optional.of(new Problem(Code.FORBIDDEN, detail));
    }
}
