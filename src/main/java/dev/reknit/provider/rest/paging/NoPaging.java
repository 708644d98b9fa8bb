package dev.reknit.provider.rest.paging;

import dev.reknit.json.Definition;
import java.util.Optional;
import org.springframework.stereotype.Component;

@Component("paging:none")
class NoPaging implements PagingKind {
    record Options() {}

    @Override
    public Paging configure(Definition options) {
        options.as(Options.class);
        return (sent, page) -> Optional.empty();
    }
}
