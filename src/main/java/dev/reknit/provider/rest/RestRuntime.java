package dev.reknit.provider.rest;

import dev.reknit.format.Decoder;
import dev.reknit.outbound.Http;
import java.time.Clock;
import org.springframework.stereotype.Component;

/** What all REST providers share. */
@Component
record RestRuntime(Http http, Decoder decoder, RateLimiter limiter, Clock clock) {}
