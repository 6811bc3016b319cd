import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.client.deployment.executors.PipelineExecutorUtils;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.PipelineExecutor;
import org.apache.flink.core.execution.PipelineExecutorFactory;
import org.apache.flink.core.execution.PipelineExecutorServiceLoader;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.runtime.minicluster.MiniClusterJobClient;
import org.apache.flink.runtime.minicluster.MiniClusterJobClient.JobFinalizationBehavior;

/** One cluster inside this JVM for all jobs. Left to itself, Flink would start and stop one for each. */
final class SharedCluster implements PipelineExecutorServiceLoader, PipelineExecutorFactory {
  private static final Map<String, String> SETTINGS =
      Map.of(
          "rest.address", "127.0.0.1",
          "rest.bind-address", "127.0.0.1",
          "rest.bind-port", "0",
          "jobmanager.bind-host", "127.0.0.1",
          "taskmanager.bind-host", "127.0.0.1",
          "taskmanager.host", "127.0.0.1");

  private final MiniCluster cluster =
      new MiniCluster(
          new MiniClusterConfiguration.Builder()
              .setConfiguration(Configuration.fromMap(SETTINGS))
              .setNumSlotsPerTaskManager(4)
              .build());

  SharedCluster() throws Exception {
    cluster.start();
  }

  @Override
  public PipelineExecutor getExecutor(Configuration unused) {
    return (pipeline, configuration, loader) ->
        cluster
            .submitJob(PipelineExecutorUtils.getStreamGraph(pipeline, configuration))
            .thenApply(job -> new MiniClusterJobClient(job.getJobID(), cluster, loader, JobFinalizationBehavior.NOTHING));
  }

  @Override
  public PipelineExecutorFactory getExecutorFactory(Configuration configuration) {
    return this;
  }

  @Override
  public Stream<String> getExecutorNames() {
    return Stream.of(getName());
  }

  @Override
  public String getName() {
    return "local";
  }

  @Override
  public boolean isCompatibleWith(Configuration configuration) {
    return true;
  }
}
