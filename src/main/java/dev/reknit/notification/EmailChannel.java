package dev.reknit.notification;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.reknit.json.Definition;
import dev.reknit.outbound.AddressGuard;
import dev.reknit.problem.Code;
import dev.reknit.problem.Problem;
import dev.reknit.provider.Setting;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.mail.MailAuthenticationException;
import org.springframework.mail.MailException;
import org.springframework.mail.SimpleMailMessage;
import org.springframework.mail.javamail.JavaMailSenderImpl;
import org.springframework.stereotype.Component;

/** Plain text over SMTP. Only the title is a header, so a provider's words never are. */
@Component("channel:email")
class EmailChannel implements ChannelKind {
    private static final String TIMEOUT_MILLIS = "15000";
    private static final int SUBMISSION_PORT = 587;
    private static final int TLS_PORT = 465;

    enum Security {
        STARTTLS,
        TLS,
        NONE
    }

    /** @param security by default STARTTLS, which is required unless the server is on this machine */
    record Config(
            String host,
            @Nullable Integer port,
            @Nullable Security security,
            String from,

            @JsonFormat(with = JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
            List<String> to) {}

    @Override
    public List<Setting> secrets() {
        return List.of(
                new Setting("username", "If the server needs a login", false),
                new Setting("password", "For that login", false));
    }

    @Override
    public Sender configure(Definition definition, Map<String, String> secrets) {
        Config config = definition.as(Config.class);
        checkAddresses(definition.at("from"), List.of(config.from()));
        checkAddresses(definition.at("to"), config.to());
        return notice -> {
            SimpleMailMessage mail = new SimpleMailMessage();
            mail.setFrom(config.from());
            mail.setTo(config.to().toArray(String[]::new));
            mail.setSubject("[Reknit] " + notice.title());
            mail.setText(notice.message(Integer.MAX_VALUE));
            try {
                client(config, secrets).send(mail);
            } catch (MailAuthenticationException e) {
                throw new Problem(
                        Code.DELIVERY_FAILED, "The mail server refused the login. Check the channel's secrets.");
            } catch (MailException e) {
                throw new IOException(e.getMostSpecificCause().getMessage(), e);
            }
        };
    }

    private static JavaMailSenderImpl client(Config config, Map<String, String> secrets) throws UnknownHostException {
        boolean local = Arrays.stream(AddressGuard.resolve(config.host())).allMatch(InetAddress::isLoopbackAddress);
        Security security = requireNonNullElse(config.security(), local ? Security.NONE : Security.STARTTLS);
        JavaMailSenderImpl client = new JavaMailSenderImpl();
        client.setHost(config.host());
        client.setPort(requireNonNullElse(config.port(), security == Security.TLS ? TLS_PORT : SUBMISSION_PORT));
        client.setUsername(secrets.get("username"));
        client.setPassword(secrets.get("password"));
        client.setDefaultEncoding(UTF_8.name());
        Properties properties = client.getJavaMailProperties();
        Stream.of("connectiontimeout", "timeout").forEach(name -> properties.put("mail.smtp." + name, TIMEOUT_MILLIS));
        Stream.of("enable", "required")
                .forEach(name -> properties.put("mail.smtp.starttls." + name, security == Security.STARTTLS));
        properties.put("mail.smtp.ssl.enable", security == Security.TLS);
        properties.put("mail.smtp.ssl.checkserveridentity", true);
        return client;
    }

    private static void checkAddresses(Definition where, List<String> addresses) {
        if (addresses.isEmpty() || !addresses.stream().allMatch(EmailChannel::isAddress)) {
            throw where.invalid("Expected an e-mail address such as team@example.com.");
        }
    }

    private static boolean isAddress(String text) {
        try {
            return new InternetAddress(text, true).getAddress().contains("@")
                    && text.chars().noneMatch(Character::isISOControl);
        } catch (AddressException e) {
            return false;
        }
    }
}
