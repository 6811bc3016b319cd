import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;

/** Runs Apicurio Registry in a JVM that ends with its parent. */
public final class Registry {
  public static void main(String[] args) throws Exception {
    LineServer.serve(Map.of("run", Registry::run));
  }

  /** Returns only if the registry stops. */
  private static Object run(JsonNode request) {
    LineServer.strings(request.get("properties")).forEach(System::setProperty);
    io.quarkus.runner.GeneratedMain.main(new String[0]);
    return null;
  }
}
