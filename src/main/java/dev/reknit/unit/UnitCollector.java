package dev.reknit.unit;

import dev.reknit.database.Batches;
import dev.reknit.database.Transactions;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.springframework.data.domain.Limit;
import org.springframework.stereotype.Service;

/** Removes the units that nothing refers to. Safe while fetches and pushes run: see {@link UnitStore}. */
@Service
public class UnitCollector {
    private final StoredUnits units;
    private final List<UnitHolder> holders;
    private final Transactions transactions;

    UnitCollector(StoredUnits units, List<UnitHolder> holders, Transactions transactions) {
        this.units = units;
        this.holders = holders;
        this.transactions = transactions;
    }

    /** Returns how many of the candidates were removed. */
    public int collect(Collection<String> candidates) {
        int removed = 0;
        for (List<String> batch : Batches.of(new TreeSet<>(candidates))) {
            List<String> suspects = unheld(batch);
            if (!suspects.isEmpty()) {
                removed += transactions.get(() -> remove(suspects));
            }
        }
        return removed;
    }

    public int collectAll() {
        int removed = 0;
        List<String> batch = units.keysAfter("", Limit.of(Batches.SIZE));
        while (!batch.isEmpty()) {
            removed += collect(batch);
            batch = units.keysAfter(batch.get(batch.size() - 1), Limit.of(Batches.SIZE));
        }
        return removed;
    }

    /** Asks again under the lock, because a holder may have come since. */
    private int remove(List<String> suspects) {
        List<String> unused = unheld(units.lock(suspects));
        if (!unused.isEmpty()) {
            units.deleteSegments(unused);
            units.deleteUnits(unused);
        }
        return unused.size();
    }

    private List<String> unheld(List<String> keys) {
        Set<String> unheld = new LinkedHashSet<>(keys);
        holders.forEach(holder -> holder.held(keys).forEach(unheld::remove));
        return List.copyOf(unheld);
    }
}
