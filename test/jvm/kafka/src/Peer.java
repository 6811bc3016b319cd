import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.clients.producer.internals.BuiltInPartitioner;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Java's own Kafka client, driven by java-peer.mjs. */
public final class Peer {
  private static final Duration POLL = Duration.ofMillis(50);
  private static final Duration CONSUME_LIMIT = Duration.ofSeconds(60);
  private static final Map<String, KafkaProducer<byte[], byte[]>> openTransactions = new HashMap<>();

  record Position(int partition, long offset) {}

  record Consumed(
      int partition, long offset, long timestamp, String timestampType, byte[] key, byte[] value, List<?> headers) {}

  public static void main(String[] args) throws Exception {
    LineServer.serve(
        Map.of(
            "produce", Peer::produce,
            "endTransaction", Peer::endTransaction,
            "consume", Peer::consume,
            "partitionsFor", Peer::partitionsFor));
  }

  private static Map<String, Object> config(JsonNode request) {
    return new HashMap<>(LineServer.strings(request.get("properties")));
  }

  private static Object produce(JsonNode request) throws Exception {
    String id = request.get("properties").path("transactional.id").textValue();
    KafkaProducer<byte[], byte[]> producer = openTransactions.get(id);
    if (producer == null) {
      producer = new KafkaProducer<>(config(request), new ByteArraySerializer(), new ByteArraySerializer());
      if (id != null) {
        producer.initTransactions();
        producer.beginTransaction();
        openTransactions.put(id, producer);
      }
    }
    try {
      List<Future<RecordMetadata>> sends = new ArrayList<>();
      for (JsonNode record : request.get("records")) {
        sends.add(producer.send(toRecord(request.get("topic").asText(), record)));
      }
      producer.flush();
      List<Position> positions = new ArrayList<>();
      for (Future<RecordMetadata> send : sends) {
        positions.add(new Position(send.get().partition(), send.get().offset()));
      }
      return positions;
    } finally {
      if (id == null) producer.close();
    }
  }

  private static ProducerRecord<byte[], byte[]> toRecord(String topic, JsonNode record) throws Exception {
    var result =
        new ProducerRecord<>(
            topic,
            record.hasNonNull("partition") ? Integer.valueOf(record.get("partition").asInt()) : null,
            record.hasNonNull("timestamp") ? Long.valueOf(record.get("timestamp").asLong()) : null,
            LineServer.bytes(record.path("key")),
            LineServer.bytes(record.path("value")));
    for (JsonNode header : record.path("headers")) {
      result.headers().add(header.get(0).asText(), LineServer.bytes(header.get(1)));
    }
    return result;
  }

  private static Object endTransaction(JsonNode request) {
    try (var producer = openTransactions.remove(request.get("transactionalId").asText())) {
      if (request.get("commit").asBoolean()) producer.commitTransaction();
      else producer.abortTransaction();
    }
    return null;
  }

  private static Object consume(JsonNode request) {
    String topic = request.get("topic").asText();
    int atLeast = request.get("atLeast").asInt();
    long deadline = System.nanoTime() + CONSUME_LIMIT.toNanos();
    try (var consumer = new KafkaConsumer<>(config(request), new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
      var partitions = consumer.partitionsFor(topic).stream().map(p -> new TopicPartition(topic, p.partition())).toList();
      consumer.assign(partitions);
      consumer.seekToBeginning(partitions);
      Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
      List<Consumed> records = new ArrayList<>();
      while (records.size() < atLeast || partitions.stream().anyMatch(p -> consumer.position(p) < ends.get(p))) {
        if (System.nanoTime() > deadline) {
          throw new IllegalStateException("gave up on " + topic + " after " + records.size() + " records");
        }
        consumer.poll(POLL).forEach(record -> records.add(toConsumed(record)));
      }
      return records;
    }
  }

  private static Consumed toConsumed(ConsumerRecord<byte[], byte[]> record) {
    List<Object> headers = new ArrayList<>();
    for (Header header : record.headers()) headers.add(Arrays.asList(header.key(), header.value()));
    String timestampType = record.timestampType().name;
    return new Consumed(
        record.partition(), record.offset(), record.timestamp(), timestampType, record.key(), record.value(), headers);
  }

  private static Object partitionsFor(JsonNode request) throws Exception {
    List<Integer> partitions = new ArrayList<>();
    for (JsonNode key : request.get("keys")) {
      partitions.add(BuiltInPartitioner.partitionForKey(LineServer.bytes(key), request.get("partitionCount").asInt()));
    }
    return partitions;
  }
}
