import java.util.*;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.atn.*;

/**
 * Tests a known cause. Prediction returns from a rule once for every path through its graph of stacks. This does so once
 * for each configuration, counts the steps that the others would take, and throws if those are most of much work.
 */
final class CountedClosure extends ParserATNSimulator {
  private final Map<ATNConfig, Long> stepsFrom = new HashMap<>();
  private ATNConfigSet filling;
  private long taken, repeated;

  CountedClosure(Parser parser) {
    super(parser, parser.getATN(), parser.getInterpreter().decisionToDFA, new PredictionContextCache());
  }

  @Override
  public void reset() {
    taken = repeated = 0;
  }

  @Override
  protected void closureCheckingStopState(
      ATNConfig config, ATNConfigSet into, Set<ATNConfig> busy, boolean collects, boolean full, int depth, boolean eof) {
    if (filling != into) stepsFrom.clear();
    filling = into;
    boolean returns = config.state instanceof RuleStopState && !config.context.isEmpty();
    Long known = returns ? stepsFrom.get(config) : null;
    if (known != null) {
      repeated += known;
      if (repeated > 200_000 + 2 * taken) throw new IllegalStateException("prediction repeats its steps");
      return;
    }
    ATNConfig key = returns ? new ATNConfig(config, config.state) : null;
    long before = taken++ + repeated;
    super.closureCheckingStopState(config, into, busy, collects, full, depth, eof);
    if (returns) stepsFrom.put(key, taken + repeated - before);
  }
}
