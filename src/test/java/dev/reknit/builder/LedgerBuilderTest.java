package dev.reknit.builder;

import static dev.reknit.testing.Problems.assertProblem;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reknit.problem.Code;
import dev.reknit.unit.Unit;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LedgerBuilderTest extends BuilderContract {
    private static final String OPTIONS = "options: {account: .account, currency: .currency, amount: .amount}\n";

    @Override
    Builder builder() {
        return new LedgerBuilder(READER);
    }

    @Override
    String recipe() {
        return OPTIONS + "key: .id\ndeleted: .amount == \"void\"";
    }

    @Override
    Unit randomUnit(Random random, int position) {
        return page(
                random,
                () -> "{'id':" + random.nextInt(30) + ",'account':'a" + random.nextInt(3) + "','currency':'"
                        + (random.nextBoolean() ? "inr" : "EUR") + "','amount':'"
                        + (random.nextInt(6) == 0
                                ? List.of("void", "?").get(random.nextInt(2))
                                : BigDecimal.valueOf(random.nextInt(2000) - 1000, random.nextInt(3)))
                        + "'}");
    }

    @Test
    void sumsExactlyAndNeverAcrossCurrencies() {
        Content content = content(recipe(), csv("""
                id,account,currency,amount
                1,cash,usd,0.10
                2,cash,USD,$0.20
                3,cash,JPY,500
                4,cash,USD,€1.00
                5,cash,,1
                6,cash,USD,n/a
                """));

        assertThat(data(content))
                .isEqualTo(
                        "[{'account':'cash','currency':'JPY','balance':'500','entries':1},{'account':'cash','currency':'USD','balance':'0.30','entries':2}]");
        assertThat(reasons(content))
                .containsExactly(
                        "amount: '€1.00' is not in USD", "currency: it is missing", "amount: 'n/a' is not a number");
    }

    @Test
    void aRestatedEntryLeavesNoTraceOfTheEarlierOne() {
        Content content = content(
                recipe(),
                csv("id;account;currency;amount\n1;old;EUR;1.000\n2;cash;EUR;0,125\n3;cash;EUR;?\n4;cash;EUR;7\n"),
                csv(
                        "id,account,currency,amount\n1,cash,EUR,9\n1,cash,EUR,1.5\n2,cash,EUR,1\n3,cash,EUR,1\n4,,,void\n"));

        assertThat(data(content)).isEqualTo("[{'account':'cash','currency':'EUR','balance':'3.5','entries':3}]");
        assertThat(content.rejected()).isEmpty();
    }

    @Test
    void anAmountThatCouldBeReadTwoWaysNeedsTheSetting() {
        Unit unit = csv("account;currency;amount\ncash;EUR;1.234\n");

        assertProblem(() -> content(OPTIONS, unit), Code.AMBIGUOUS_DATA, "'1.234'", "read.decimal");
        assertThat(data(content(OPTIONS + "read: {decimal: ','}", unit))).contains("'balance':'1234'");
    }
}
