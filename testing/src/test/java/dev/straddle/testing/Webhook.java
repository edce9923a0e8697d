package dev.straddle.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Predicate;

/** A webhook on loopback that records its requests, and answers as the test says. */
public final class Webhook implements AutoCloseable {
  public record Request(String path, String authorization, JsonNode body, int status, long nanos) {}

  public record Answer(int status, String body, Map<String, String> headers) {
    public static final Answer OK = new Answer(200, "ok");

    public Answer(int status, String body) {
      this(status, body, Map.of());
    }
  }

  private static final ObjectMapper JSON = new ObjectMapper();

  static {
    // Otherwise each answer's body waits 40 ms for the acknowledgement of its headers.
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  public final List<Request> requests = new CopyOnWriteArrayList<>();
  public volatile Function<JsonNode, Answer> answer = body -> Answer.OK;

  private final boolean recording;
  private final HttpServer server;

  public Webhook() throws IOException {
    this(true);
  }

  /** One that records nothing can take any number of requests; {@link #answer} still sees each. */
  public Webhook(boolean recording) throws IOException {
    this.recording = recording;
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::handle);
    server.start();
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  public List<JsonNode> accepted() {
    return requests.stream().filter(r -> r.status == 200).map(Request::body).toList();
  }

  public List<String> acceptedIds() {
    return accepted().stream().map(alert -> alert.path("id").asText()).toList();
  }

  public void awaitThat(Predicate<Webhook> condition) {
    await()
        .atMost(Duration.ofMinutes(2))
        .pollInterval(Duration.ofMillis(20))
        .until(() -> condition.test(this));
  }

  public void awaitId(String id) {
    awaitThat(hook -> hook.acceptedIds().contains(id));
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      JsonNode body = JSON.readTree(exchange.getRequestBody());
      Answer given = answer.apply(body);
      String authorization = exchange.getRequestHeaders().getFirst("Authorization");
      String path = exchange.getRequestURI().toString();
      if (recording) {
        requests.add(new Request(path, authorization, body, given.status, System.nanoTime()));
      }
      given.headers.forEach(exchange.getResponseHeaders()::add);
      exchange.sendResponseHeaders(given.status, 0);
      exchange.getResponseBody().write(given.body.getBytes(UTF_8));
    }
  }
}
