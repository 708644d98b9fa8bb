package dev.reknit.builder;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.reknit.json.Json;
import dev.reknit.recipe.Keys;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Running sums by account and currency, from which an amount can be taken back without a trace. */
final class Balances {
    private record Account(String name, String currency) {}

    /** Entries are counted by their number of decimals, so that a balance has as many as its finest remaining entry. */
    private static final class Balance {
        private final NavigableMap<Integer, Integer> entriesByScale = new TreeMap<>();
        private BigDecimal sum = BigDecimal.ZERO;
        private int lastUnit;
    }

    private final Map<Account, Balance> balances =
            new TreeMap<>(Comparator.comparing(Account::name).thenComparing(Account::currency));

    /** @param direction 1 to post the amount, -1 to take it back */
    void post(String account, String currency, BigDecimal amount, int direction, int unit) {
        Balance balance = balances.computeIfAbsent(new Account(account, currency), any -> new Balance());
        balance.sum = direction > 0 ? balance.sum.add(amount) : balance.sum.subtract(amount);
        balance.entriesByScale.merge(Math.max(amount.scale(), 0), direction, (a, b) -> a + b == 0 ? null : a + b);
        balance.lastUnit = unit;
        if (balance.entriesByScale.isEmpty()) {
            balances.remove(new Account(account, currency));
        }
    }

    Balances copy() {
        Balances copy = new Balances();
        balances.forEach((account, balance) -> {
            Balance same = new Balance();
            same.entriesByScale.putAll(balance.entriesByScale);
            same.sum = balance.sum;
            same.lastUnit = balance.lastUnit;
            copy.balances.put(account, same);
        });
        return copy;
    }

    void writeTo(Batch batch) {
        balances.forEach((account, balance) -> {
            ObjectNode row = Json.NODES
                    .objectNode()
                    .put("account", account.name())
                    .put("currency", account.currency())
                    .put(
                            "balance",
                            balance.sum
                                    .setScale(balance.entriesByScale.lastKey(), RoundingMode.UNNECESSARY)
                                    .toPlainString())
                    .put(
                            "entries",
                            balance.entriesByScale.values().stream()
                                    .mapToInt(Integer::intValue)
                                    .sum());
            batch.keep(Keys.compound(List.of(account.name(), account.currency())), Json.bytes(row), balance.lastUnit);
        });
    }
}
