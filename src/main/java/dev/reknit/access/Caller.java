package dev.reknit.access;

import dev.reknit.problem.Code;
import dev.reknit.problem.Problem;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;

/** Whoever made the current request. */
public record Caller(String name, Role role) {
    public static Optional<Caller> current() {
        return of(SecurityContextHolder.getContext().getAuthentication());
    }

    public static boolean is(Role role) {
        return current().filter(caller -> caller.has(role)).isPresent();
    }

    /** For what depends on more than the route. */
    public static void require(Role role, String action) {
        if (!is(role)) {
            throw new Problem(Code.FORBIDDEN, action + " needs a key with the role " + role.label() + ".");
        }
    }

    static Optional<Caller> of(@Nullable Authentication authentication) {
        return authentication != null && authentication.getPrincipal() instanceof Caller caller
                ? Optional.of(caller)
                : Optional.empty();
    }

    boolean has(Role needed) {
        return role.compareTo(needed) >= 0;
    }
}
