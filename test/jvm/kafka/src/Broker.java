import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;

/** A single-node KRaft broker. Formatting and serving share one JVM, which saves a start-up. */
public final class Broker {
  public static void main(String[] args) throws Exception {
    LineServer.serve(Map.of("start", Broker::start));
  }

  private static Object start(JsonNode request) throws Exception {
    Properties properties = new Properties();
    properties.putAll(LineServer.strings(request.get("properties")));
    Path data = Path.of(properties.getProperty("log.dirs"));
    if (!Files.exists(data.resolve("meta.properties"))) {
      format(properties, data.resolveSibling("server.properties"), request.get("scramUsers"));
    }
    KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(properties, false), Time.SYSTEM);
    Runtime.getRuntime().addShutdownHook(new Thread(server::shutdown));
    server.startup();
    awaitCoordinators(request.get("bootstrapServers").asText());
    return null;
  }

  private static void format(Properties properties, Path file, JsonNode scramUsers) throws Exception {
    try (var out = Files.newOutputStream(file)) {
      properties.store(out, null);
    }
    List<String> args = new ArrayList<>(List.of("format", "--cluster-id=" + Uuid.randomUuid(), "--config=" + file));
    scramUsers.forEach(user -> args.addAll(List.of("--add-scram", user.asText())));
    if (StorageTool.execute(args.toArray(String[]::new), System.err) != 0) {
      throw new IllegalStateException("could not format the broker's folder");
    }
  }

  /** Groups and transactions each keep a topic that is made on first use; until then clients get errors. */
  private static void awaitCoordinators(String bootstrapServers) throws Exception {
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", bootstrapServers, "retry.backoff.ms", "20"))) {
      var group = admin.listConsumerGroupOffsets("readiness").all();
      admin.fenceProducers(List.of("readiness")).all().get();
      group.get();
    }
  }
}
