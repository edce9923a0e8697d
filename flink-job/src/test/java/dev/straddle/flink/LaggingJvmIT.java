package dev.straddle.flink;

import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.straddle.core.rule.Rule;
import dev.straddle.kafka.TestKafka;
import dev.straddle.kafka.rules.LiveRules;
import dev.straddle.kafka.rules.PackedRules;
import dev.straddle.kafka.rules.RuleSupply;
import dev.straddle.kafka.rules.RulesTopic;
import dev.straddle.pipeline.match.RuleFit;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The matcher has new rules already, and the JVM of the policies does not. */
class LaggingJvmIT {
  private final TestKafka kafka = TestKafka.shared();
  private final RuleSupply.Topic topic =
      new RuleSupply.Topic(kafka.access(), TestKafka.uniqueName("rules"));

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void matchOfANewRuleWaitsForItsPolicy(boolean topicIsCreatedAnew) throws Exception {
    PackedRules first = push("old");
    RuleSupply ahead = new RuleSupply(first, topic, RuleFit.ANY);
    RuleSupply behind = new RuleSupply(null, topic, RuleFit.ANY);

    try (LiveRules ofMatcher = LiveRules.open(ahead);
        LiveRules ofPolicies = LiveRules.open(behind);
        Harnesses job = new Harnesses(Harnesses.CHUNKS, ahead, behind, 1_000_000)) {
      // The thread that follows the topic needs this lock, and gets it only if the operator waits.
      synchronized (ofPolicies) {
        ofPolicies.awaitNewest();
        if (topicIsCreatedAnew) {
          kafka.deleteTopic(topic.name());
        }
        push("new");
        ofMatcher.awaitNewest();

        job.send("a", "new");
      }
      assertThat(job.alerts("/rule")).containsExactly("new");
    }
  }

  private PackedRules push(String keyword) {
    PackedRules rules =
        PackedRules.of(
            List.of(Rule.builder(keyword).match(keyword).cooldown(ofMinutes(1)).build()));
    RulesTopic.push(kafka.access(), topic.name(), rules);
    return rules;
  }
}
