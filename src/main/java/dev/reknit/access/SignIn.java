package dev.reknit.access;

import dev.reknit.bytes.Sha256;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.util.Optional;
import org.springframework.stereotype.Service;

/** Keeps a browser signed in. The session holds the key's hash, which is checked on every request, so revoking the key ends it. */
@Service
public class SignIn {
    public static final String PAGE = "/console/sign-in";

    private static final String KEY_HASH = "reknit.keyHash";

    private final ApiKeys keys;

    SignIn(ApiKeys keys) {
        this.keys = keys;
    }

    /** Returns whether the key is valid. */
    public boolean with(String key, HttpServletRequest request) {
        String hash = Sha256.hex(key.strip());
        if (keys.callerOfHash(hash).isEmpty()) {
            return false;
        }
        // A new session, so that neither its id nor its CSRF token was known before.
        end(request);
        request.getSession().setAttribute(KEY_HASH, hash);
        return true;
    }

    public void end(HttpServletRequest request) {
        Optional.ofNullable(request.getSession(false)).ifPresent(HttpSession::invalidate);
    }

    static Optional<String> keyHash(HttpServletRequest request) {
        return Optional.ofNullable(request.getSession(false)).map(session -> (String) session.getAttribute(KEY_HASH));
    }
}
