package dev.reknit.outbound;

import static dev.reknit.testing.Problems.assertProblem;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reknit.problem.Code;
import java.net.URI;
import java.net.UnknownHostException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Literal addresses only, which need neither a look-up nor a socket. */
class AddressGuardTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "169.254.169.254",
                "169.254.0.1",
                "fe80::1",
                "::ffff:169.254.169.254",
                "::169.254.169.254",
                "64:ff9b::a9fe:a9fe",
                "fd00:ec2::254",
                "100.100.100.200",
                "2852039166"
            })
    void refusesLinkLocalAndMetadataAddressesInEverySpelling(String host) {
        assertProblem(() -> AddressGuard.resolve(host), Code.ADDRESS_REFUSED, host);
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1", "::1", "10.1.2.3", "192.0.2.1", "2001:db8::a9fe:a9fe"})
    void allowsOthers(String host) throws UnknownHostException {
        assertThat(AddressGuard.resolve(host)).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "https://a.example, https://A.example:443/x, true",
        "https://a.example, http://a.example, false",
        "http://a.example, http://a.example:81, false",
        "http://my_api:80, http://my_api, true",
        "https://a.example, https://a.example.evil.example, false"
    })
    void anOriginIsSchemeHostAndPort(URI a, URI b, boolean same) {
        assertThat(Urls.sameOrigin(a, b)).isEqualTo(same);
    }
}
