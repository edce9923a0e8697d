package dev.straddle.kafka.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.straddle.core.rule.Condition;
import dev.straddle.core.rule.Rule;
import dev.straddle.kafka.TestKafka;
import dev.straddle.pipeline.match.RuleFit;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

class RulesTopicIT {
  private final TestKafka kafka = TestKafka.shared();
  private final String topic = TestKafka.uniqueName("rules");

  @Test
  void brokenAndHalfWrittenVersionsAreRefusedAndTheLastGoodOneStays() {
    long good = RulesTopic.push(kafka.access(), topic, packed("good"));
    byte[] whole = kafka.read(topic).get(0).value();
    long longAgo = System.currentTimeMillis() - 60_000;
    kafka.send(new ProducerRecord<>(topic, 0, longAgo, "v1/half/1/2".getBytes(UTF_8), whole));
    kafka.send(new ProducerRecord<>(topic, 0, "v1/headless/2/2".getBytes(UTF_8), whole));
    whole[whole.length / 2] ^= 1;
    kafka.send(new ProducerRecord<>(topic, 0, "v1/flipped/1/1".getBytes(UTF_8), whole));

    try (LiveRules rules = LiveRules.open(supply())) {
      assertThat(rules.current().version()).isEqualTo(good);
      assertThat(rules.refused()).isEqualTo(3);
      try (LiveRules ofAnotherSubtask = LiveRules.open(supply())) {
        assertThat(ofAnotherSubtask.current().rules()).isSameAs(rules.current().rules());
      }

      RulesTopic.push(kafka.access(), topic, packed("better"));
      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> rules.current().rules().rule("better") != null);
    }
  }

  @Test
  void aTopicCreatedAnewIsReadFromItsStartAndItsVersionsAreToldFromTheOldOnes()
      throws InterruptedException {
    RulesTopic.push(kafka.access(), topic, packed("before"));
    try (LiveRules rules = LiveRules.open(supply())) {
      LiveRules.Current before = rules.current();
      kafka.deleteTopic(topic);
      RulesTopic.push(kafka.access(), topic, packed("after"));
      rules.awaitNewest();

      assertThat(rules.current().rules().rule("after")).isNotNull();
      assertThat(rules.current().version()).isEqualTo(before.version());
      assertThat(rules.current().stamp()).isNotEqualTo(before.stamp());
    }
  }

  @Test
  void aTopicThatCouldLoseOrReorderVersionsIsRefused() {
    String expiring = kafka.createTopic("rules", 1);
    String wide = TestKafka.uniqueName("rules");
    kafka
        .topics()
        .createIfMissing(new NewTopic(wide, 2, (short) 1).configs(Map.of("retention.ms", "-1")));
    assertThatThrownBy(() -> RulesTopic.push(kafka.access(), expiring, packed("r")))
        .hasMessageContaining("retention.");
    assertThatThrownBy(() -> RulesTopic.push(kafka.access(), wide, packed("r")))
        .hasMessageContaining("2 partitions");
    assertThat(kafka.read(expiring)).isEmpty();
  }

  @Test
  void aVersionThatCannotBeRightOnThisInputIsRefused() throws InterruptedException {
    RulesTopic.push(kafka.access(), topic, packed("good"));
    Rule.Builder byField = Rule.builder("by-field");
    byField.own().where("level", new Condition.Like("error"));
    try (LiveRules rules =
        LiveRules.open(new RuleSupply(null, supply().topic(), new RuleFit("none", true)))) {
      RulesTopic.push(kafka.access(), topic, PackedRules.of(List.of(byField.build())));
      rules.awaitNewest();

      assertThat(rules.refused()).isOne();
      assertThat(rules.current().rules().rule("good")).isNotNull();
    }
  }

  @Test
  void anEmptyTopicIsNoSupplyOfRules() {
    RulesTopic.prepare(kafka.topics(), topic);
    assertThatThrownBy(() -> supply().topicWins()).hasMessageContaining("no valid rules");
  }

  private RuleSupply supply() {
    return new RuleSupply(null, new RuleSupply.Topic(kafka.access(), topic), RuleFit.ANY);
  }

  private static PackedRules packed(String id) {
    return PackedRules.of(List.of(Rule.builder(id).match("x").build()));
  }
}
