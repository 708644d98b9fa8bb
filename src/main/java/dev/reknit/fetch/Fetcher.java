package dev.reknit.fetch;

import dev.reknit.bytes.Sha256;
import dev.reknit.job.Progress;
import dev.reknit.object.Change;
import dev.reknit.object.Envelope;
import dev.reknit.object.ObjectWriter;
import dev.reknit.problem.Code;
import dev.reknit.problem.Postponed;
import dev.reknit.problem.Problem;
import dev.reknit.provider.Call;
import dev.reknit.provider.Listing;
import dev.reknit.recipe.Recipe;
import dev.reknit.stub.Revision;
import dev.reknit.stub.Stubs;
import dev.reknit.unit.UnitCollector;
import dev.reknit.unit.UnitUse;
import java.time.Clock;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.springframework.stereotype.Service;

/** One fetch from start to end: pages into a draft, then the draft into a revision. Until that last step nothing changes. */
@Service
class Fetcher {
    /** After these, the pages so far are still good. */
    private static final Set<Code> RESUMABLE = EnumSet.of(
            Code.PROVIDER_UNAVAILABLE,
            Code.PROVIDER_TIMEOUT,
            Code.PROVIDER_UNAUTHORIZED,
            Code.PROVIDER_FAILED,
            Code.PROVIDER_UNREADABLE,
            Code.DATABASE_UNAVAILABLE);

    private final Stubs stubs;
    private final Bookmarks bookmarks;
    private final Drafts drafts;
    private final Calls calls;
    private final RawIndex rawIndex;
    private final ObjectWriter writer;
    private final UnitCollector collector;
    private final Clock clock;

    Fetcher(
            Stubs stubs,
            Bookmarks bookmarks,
            Drafts drafts,
            Calls calls,
            RawIndex rawIndex,
            ObjectWriter writer,
            UnitCollector collector,
            Clock clock) {
        this.stubs = stubs;
        this.bookmarks = bookmarks;
        this.drafts = drafts;
        this.calls = calls;
        this.rawIndex = rawIndex;
        this.writer = writer;
        this.collector = collector;
        this.clock = clock;
    }

    record Done(Revision revision, Envelope.Fetched counts) {}

    /** The caller holds the object's fetch lock. */
    Done fetch(Target target, boolean full, Progress progress) {
        Optional<Revision> head = stubs.findHead(target.object());
        String state = head.flatMap(revision -> bookmarks.applying(revision, target))
                .map(Bookmarks.Bookmark::providerState)
                .orElse(null);
        Optional<RawIndex.View> index = head.flatMap(revision ->
                Optional.ofNullable(target.resource().identity()).map(identity -> rawIndex.of(revision, identity)));
        Draft draft = drafts.open(target.object().id(), Sha256.hex(target.scope() + full + state));
        Calls.Start start = new Calls.Start(
                full ? Call.Mode.FULL : Call.Mode.USUAL,
                state,
                draft.checkpoint(),
                record -> index.filter(stored -> stored.has(record)).isPresent());
        DraftSink sink = new DraftSink(drafts, draft, progress, clock);
        try {
            Listing listing;
            try (sink) {
                progress.advance(draft.pages());
                listing = calls.list(target, start, sink);
            }
            progress.advance(0);
            return commit(
                    target,
                    head,
                    listing,
                    draft,
                    uses -> index.filter(stored -> stored.hasAll(uses)).isEmpty());
        } catch (Postponed postponed) {
            drafts.park(draft, postponed);
            throw postponed;
        } catch (Problem problem) {
            // A provider that refuses the very request that was resumed may have let its page token expire.
            boolean stale = draft.checkpoint() != null && !sink.hasAdvanced() && problem.code() == Code.PROVIDER_FAILED;
            if (stale || !RESUMABLE.contains(problem.code())) {
                drafts.discard(draft.objectId());
            }
            if (stale) {
                return fetch(target, full, progress);
            }
            throw problem;
        }
    }

    /** An incremental listing repeats what lies at its cursor; if that is all it has, its pages are not kept. */
    private Done commit(
            Target target, Optional<Revision> head, Listing listing, Draft draft, Predicate<List<UnitUse>> bringNews) {
        List<DraftPage> pages = drafts.pages(draft);
        List<UnitUse> uses = pages.stream().map(DraftPage::use).toList();
        boolean keep = listing.complete() || bringNews.test(uses);
        Revision revision = writer.write(
                target.object(), current -> change(target, head, current, keep ? uses : List.of(), listing, draft));
        if (!keep) {
            collector.collect(uses.stream().map(UnitUse::key).toList());
        }
        return new Done(
                revision,
                new Envelope.Fetched(
                        pages.size(),
                        keep ? (int) pages.stream().filter(DraftPage::isNewUnit).count() : 0));
    }

    private Change change(
            Target target,
            Optional<Revision> atStart,
            Optional<Revision> current,
            List<UnitUse> pages,
            Listing listing,
            Draft draft) {
        boolean sameList = atStart.isPresent()
                && current.filter(now -> now.stubId() == atStart.get().stubId()
                                && now.firstEntry() == atStart.get().firstEntry())
                        .isPresent();
        if (!listing.complete() && atStart.isPresent() && !sameList) {
            throw new Problem(
                    Code.CONFLICT,
                    target.object() + " was deleted or replaced while it was being fetched. Fetch it again.");
        }
        List<UnitUse> units = new ArrayList<>(pages);
        if (listing.complete() || !pages.isEmpty()) {
            // A page may have been read before an event that arrived meanwhile, and must not undo it.
            current.stream()
                    .flatMap(revision -> stubs.stub(revision).units().stream())
                    .filter(use -> Recipe.isEvent(use) && use.time().isAfter(draft.startedAt()))
                    .forEach(units::add);
        }
        String recipe = current.filter(now -> hasOwnRecipe(now, target))
                .map(Revision::recipe)
                .orElse(target.recipe().name());
        return new Change(recipe, !listing.complete(), units, Revision.Cause.FETCH, null, revision -> {
            bookmarks.save(
                    revision,
                    new Bookmarks.Bookmark(
                            revision.firstEntry(),
                            target.recipe().name(),
                            target.scope(),
                            listing.state(),
                            draft.startedAt()));
            drafts.close(draft);
        });
    }

    /** A recipe that an admin gave the stub stays, until the resource itself names another. */
    private boolean hasOwnRecipe(Revision head, Target target) {
        return bookmarks
                .find(head)
                .map(bookmark -> bookmark.recipe().equals(target.recipe().name()))
                .orElseGet(() ->
                        stubs.revisions(head).stream().anyMatch(revision -> revision.cause() == Revision.Cause.STUB));
    }
}
