import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Answers each line of JSON on standard input with one on standard output, and halts when the input closes. */
final class LineServer {
  interface Operation {
    Object answer(JsonNode request) throws Exception;
  }

  private static final ObjectMapper JSON = new ObjectMapper();

  static void serve(Map<String, Operation> operations) throws IOException {
    PrintStream replies = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    System.setOut(System.err);
    // Work is done on another thread so that the parent's end is noticed even while a request hangs.
    ExecutorService worker = Executors.newSingleThreadExecutor();
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line; (line = input.readLine()) != null; ) {
      JsonNode request = JSON.readTree(line);
      worker.execute(() -> replies.println(reply(operations.get(request.get("op").asText()), request)));
    }
    Runtime.getRuntime().halt(0);
  }

  private static String reply(Operation operation, JsonNode request) {
    try {
      return JSON.writeValueAsString(Collections.singletonMap("result", operation.answer(request)));
    } catch (Throwable failure) {
      return JSON.createObjectNode().put("error", describe(failure)).toString();
    }
  }

  /** The messages of a failure and of all its causes. */
  static String describe(Throwable failure) {
    List<String> causes = new ArrayList<>();
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      causes.add(cause.getClass().getSimpleName() + ": " + cause.getMessage());
    }
    return String.join("\n  caused by ", causes);
  }

  /** A JSON object as text properties; empty when it is missing. */
  static Map<String, String> strings(JsonNode object) {
    Map<String, String> strings = new LinkedHashMap<>();
    object.fieldNames().forEachRemaining(name -> strings.put(name, object.get(name).asText()));
    return strings;
  }

  /** Bytes travel as base64, and null stays null. */
  static byte[] bytes(JsonNode base64) throws IOException {
    return base64.isTextual() ? base64.binaryValue() : null;
  }
}
