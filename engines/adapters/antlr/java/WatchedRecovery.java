import org.antlr.v4.runtime.*;

/**
 * The default error strategy, which is stopped once it has invented tokens at one place while the parser went down far
 * more rules than there are. Left alone it would fill the stack, in a time that grows with the square of its size.
 */
final class WatchedRecovery extends DefaultErrorStrategy {
  private Token place;
  private int firstDepth;

  @Override
  protected Token getMissingSymbol(Parser parser) {
    int depth = parser.getContext().depth();
    if (place != parser.getCurrentToken()) {
      place = parser.getCurrentToken();
      firstDepth = depth;
    }
    if (depth > firstDepth + 2 * parser.getRuleNames().length + 100)
      throw new IllegalStateException("error recovery inserts tokens without end");
    return super.getMissingSymbol(parser);
  }
}
