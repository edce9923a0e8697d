package dev.straddle.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.straddle.cli.run.TestJob;
import dev.straddle.testing.Program.Running;
import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** When the next message does not follow the last one read, the two are not one text. */
class ResetIT {
  private final TestJob job = new TestJob(1);
  private final Admin admin = job.kafka.topics().admin();

  @TempDir Path dir;

  @Test
  void deletedInputAndTopicsCreatedAnewAreReportedAndJoinNothing() throws Exception {
    send("OutOfMem");
    job.runBounded("--state-dir", dir);
    send(" lost ", "oryError", " OutOf", "MemoryError OutOfMem");
    admin
        .deleteRecords(Map.of(new TopicPartition(job.topic, 0), RecordsToDelete.beforeOffset(2)))
        .all()
        .get();

    try (Running run = job.command("--state-dir", dir).start()) {
      run.awaitErr("was reset at offset 1: the messages from there were deleted unread");
      assertThat(job.awaitPlaces(1)).containsExactly("a 0:3-4");

      job.kafka.deleteTopic(job.topic);
      run.awaitErr("has been deleted");
      createWith("oryError", " OutOfMemoryError OutOfMem");
      run.awaitErr("was reset at offset 5: its topic was deleted and created anew");
      assertThat(job.awaitPlaces(2)).containsExactly("a 0:3-4", "a 0:1-1");
      assertThat(run.awaitErr("watching").interrupt().err()).doesNotContain("restarting");
    }

    // This one has grown past the stored offset, so that only its id gives it away.
    job.kafka.deleteTopic(job.topic);
    createWith("oryError", " OutOfMemoryError ", "oryError");
    assertThat(job.runBounded("--state-dir", dir)).contains("after 3 message");
    assertThat(job.places()).containsExactly("a 0:3-4", "a 0:1-1", "a 0:1-1");
  }

  private void createWith(String... texts) {
    job.kafka.topics().createIfMissing(new NewTopic(job.topic, 1, (short) 1));
    send(texts);
  }

  private void send(String... texts) {
    job.kafka.sendAfresh(job.topic, texts);
  }
}
