package dev.straddle.flink;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.straddle.api.keyed.StoreOperator;
import dev.straddle.core.rule.Rule;
import dev.straddle.flink.plan.OperatorPlan;
import dev.straddle.flink.state.JobType;
import dev.straddle.flink.state.PolicyInput;
import dev.straddle.formats.message.Framing;
import dev.straddle.formats.message.InputForm;
import dev.straddle.formats.message.Message;
import dev.straddle.formats.message.RecordForm;
import dev.straddle.formats.message.StreamBy;
import dev.straddle.formats.message.Unescape;
import dev.straddle.kafka.rules.RuleSupply;
import dev.straddle.kafka.sink.Outputs;
import dev.straddle.pipeline.decide.PolicyKey;
import dev.straddle.pipeline.match.RuleFit;
import dev.straddle.pipeline.open.LogRecord;
import dev.straddle.pipeline.open.Opener;
import dev.straddle.pipeline.open.StreamKey;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.util.AbstractStreamOperatorTestHarness;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.apache.flink.util.InstantiationUtil;

/** The job's two operators in Flink's keyed harnesses, joined as the job graph joins them. */
final class Harnesses implements AutoCloseable {
  static final Duration TTL = Duration.ofDays(7);
  static final InputForm CHUNKS =
      new InputForm(
          Framing.CHUNKS,
          RecordForm.WHOLE,
          StreamBy.KEY,
          "UTF-8",
          Unescape.NONE,
          false,
          200,
          Duration.ofSeconds(5));

  private final InputForm form;
  private final Opener opener;
  private final List<Message> written = new ArrayList<>();
  private KeyedOneInputStreamOperatorTestHarness<StreamKey, LogRecord, Message> match;
  private KeyedOneInputStreamOperatorTestHarness<PolicyKey, PolicyInput, Message> policies;
  private RuleSupply matchRules;
  private RuleSupply policyRules;
  private long now;
  private long offset;
  private long checkpoint;

  /** Operators with unequal supplies share no compiled rules, as if they were in two JVMs. */
  Harnesses(InputForm form, RuleSupply matchRules, RuleSupply policyRules, long now)
      throws Exception {
    this.form = form;
    this.matchRules = matchRules;
    this.policyRules = policyRules;
    this.opener = new Opener(form);
    this.now = now;
    opener.carryFields();
    start(null, null);
  }

  Harnesses(InputForm form, List<Rule> rules, long now) throws Exception {
    this(form, RuleSupply.of(rules, RuleFit.ANY), RuleSupply.of(rules, RuleFit.ANY), now);
  }

  Harnesses(Rule... rules) throws Exception {
    this(CHUNKS, List.of(rules), 1_000_000);
  }

  private void start(OperatorSubtaskState ofMatch, OperatorSubtaskState ofPolicies)
      throws Exception {
    match =
        new KeyedOneInputStreamOperatorTestHarness<>(
            new StoreOperator<>(new MatchFunction(plan(matchRules))),
            LogRecord::key,
            JobType.STREAM_KEY);
    policies =
        new KeyedOneInputStreamOperatorTestHarness<>(
            new PolicyOperator(plan(policyRules)), PolicyInput::key, JobType.POLICY_KEY);
    open(match, ofMatch);
    open(policies, ofPolicies);
  }

  private OperatorPlan plan(RuleSupply rules) {
    return new OperatorPlan(rules, form, TTL, new Outputs("alerts", "dead", 1 << 20));
  }

  private void open(AbstractStreamOperatorTestHarness<Message> harness, OperatorSubtaskState state)
      throws Exception {
    harness.setup(JobType.MESSAGE.createSerializer(new SerializerConfigImpl()));
    harness.setProcessingTime(now);
    harness.setStateTtlProcessingTime(now);
    if (state != null) {
      harness.initializeState(state);
    }
    harness.open();
  }

  /** Stops at a snapshot, and goes on from it in new operators. */
  void restore() throws Exception {
    OperatorSubtaskState ofMatch = match.snapshot(++checkpoint, now);
    OperatorSubtaskState ofPolicies = policies.snapshot(checkpoint, now);
    close();
    start(ofMatch, ofPolicies);
  }

  void restore(List<Rule> newRules) throws Exception {
    matchRules = RuleSupply.of(newRules, RuleFit.ANY);
    policyRules = matchRules;
    restore();
  }

  void send(String key, String text) throws Exception {
    send(
        new Message(
            "logs",
            0,
            offset++,
            now,
            key.getBytes(UTF_8),
            text == null ? null : text.getBytes(UTF_8),
            List.of()));
  }

  void send(Message message) throws Exception {
    List<LogRecord> records = new ArrayList<>();
    opener.open(message, 0, records::add);
    for (LogRecord record : records) {
      // Through the serializer, as in the shuffle.
      match.processElement(new StreamRecord<>(shuffled(JobType.RECORD, record)));
    }
    drain();
  }

  /** Lets wall-clock time pass while the source is behind, or the job is down. */
  void passUnread(Duration time) throws Exception {
    now += time.toMillis();
    for (AbstractStreamOperatorTestHarness<Message> harness : List.of(match, policies)) {
      harness.setStateTtlProcessingTime(now);
      harness.setProcessingTime(now);
    }
    drain();
  }

  /** Lets wall-clock time pass with the source caught up. */
  void pass(Duration time) throws Exception {
    passUnread(time);
    watermark(now);
  }

  void endInput() throws Exception {
    watermark(Long.MAX_VALUE);
  }

  private void watermark(long time) throws Exception {
    match.processWatermark(new Watermark(time));
    drain();
    policies.processWatermark(new Watermark(time));
    drain();
  }

  private void drain() throws Exception {
    Queue<StreamRecord<PolicyInput>> toPolicy = match.getSideOutput(MatchFunction.TO_POLICY);
    while (toPolicy != null && !toPolicy.isEmpty()) {
      policies.processElement(
          new StreamRecord<>(shuffled(JobType.POLICY_INPUT, toPolicy.remove().getValue())));
    }
    written.addAll(match.extractOutputValues());
    written.addAll(policies.extractOutputValues());
    match.getOutput().clear();
    policies.getOutput().clear();
  }

  private static <T> T shuffled(JobType<T> type, T value) throws Exception {
    var serializer = type.createSerializer(new SerializerConfigImpl());
    return InstantiationUtil.deserializeFromByteArray(
        serializer, InstantiationUtil.serializeToByteArray(serializer, value));
  }

  List<String> alertTexts() {
    return written.stream()
        .filter(each -> each.topic().equals("alerts"))
        .map(each -> new String(each.value(), UTF_8))
        .toList();
  }

  /** One field of each alert so far. */
  List<String> alerts(String pointer) throws Exception {
    List<String> values = new ArrayList<>();
    for (String text : alertTexts()) {
      JsonNode alert = new ObjectMapper().readTree(text);
      values.add(alert.at(pointer).asText());
    }
    return values;
  }

  /** As a checkpoint sees them. */
  int stateEntries() throws Exception {
    match.snapshot(++checkpoint, now);
    return match.numKeyedStateEntries() + policies.numKeyedStateEntries();
  }

  int policyEntries() {
    return policies.numKeyedStateEntries();
  }

  int timers() {
    return match.numEventTimeTimers() + policies.numEventTimeTimers();
  }

  @Override
  public void close() throws Exception {
    match.close();
    policies.close();
  }
}
