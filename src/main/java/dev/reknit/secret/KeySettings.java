package dev.reknit.secret;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * @param secretKey by default the content of a file in the data directory, made at the first start
 * @param previousSecretKey what is sealed under it is sealed again under the current key at start-up
 * @param discardSecrets whether to delete what no key opens, for when the key is lost
 */
@ConfigurationProperties("reknit")
record KeySettings(
        @DefaultValue("") String secretKey,
        @DefaultValue("") String previousSecretKey,
        boolean discardSecrets) {
    @Override
    public String toString() {
        return "KeySettings";
    }
}
