package dev.reknit.provider.rest.paging;

import dev.reknit.json.Definition;
import org.springframework.stereotype.Component;

@Component("paging:offset")
class OffsetPaging implements PagingKind {
    @Override
    public Paging configure(Definition options) {
        return CountedPaging.of(options, 0, true);
    }
}
