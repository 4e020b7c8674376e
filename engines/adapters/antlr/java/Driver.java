import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.*;
import java.util.concurrent.Callable;
import org.antlr.v4.runtime.*;
import org.antlr.v4.runtime.misc.Pair;
import org.antlr.v4.runtime.tree.*;
import org.antlr.v4.tool.Grammar;

/** Parses with the default error strategy. An input is accepted if no error is reported. */
final class Driver extends BaseErrorListener {
  final Parser parser;
  private final Lexer lexer;
  private final Callable<Object> firstRule;
  private final Map<String, Integer> types = new HashMap<>();
  private int errors;

  private Driver(Lexer lexer, Parser parser, Callable<Object> firstRule) {
    this.lexer = lexer;
    this.parser = parser;
    this.firstRule = firstRule;
    for (Recognizer<?, ?> each : Arrays.<Recognizer<?, ?>>asList(lexer, parser)) {
      if (each == null) continue;
      each.removeErrorListeners();
      each.addErrorListener(this);
    }
    for (int type = 1; type <= parser.getATN().maxTokenType; type++)
      types.put(parser.getVocabulary().getSymbolicName(type), type);
  }

  static Driver generated(ClassLoader classes) throws Exception {
    Parser parser = (Parser) classes.loadClass("GParser").getConstructor(TokenStream.class).newInstance((Object) null);
    Method first = parser.getClass().getMethod(parser.getRuleNames()[0]);
    Lexer lexer;
    try {
      lexer = (Lexer) classes.loadClass("GLexer").getConstructor(CharStream.class).newInstance((Object) null);
    } catch (ClassNotFoundException noLexerRules) {
      lexer = null;
    }
    return new Driver(lexer, parser, () -> first.invoke(parser));
  }

  static Driver interpreted(Grammar grammar) {
    ParserInterpreter parser = grammar.createParserInterpreter(null);
    Lexer lexer = grammar.implicitLexer == null ? null : grammar.createLexerInterpreter(null);
    return new Driver(lexer, parser, () -> parser.parse(0));
  }

  /** What the tool threw, without the wrapping of a reflective call. */
  static Throwable unwrapped(Throwable thrown) {
    boolean wraps = thrown instanceof InvocationTargetException || thrown instanceof ExceptionInInitializerError;
    return wraps ? unwrapped(thrown.getCause()) : thrown;
  }

  @Override
  public void syntaxError(Recognizer<?, ?> in, Object token, int line, int column, String why, RecognitionException e) {
    errors++;
  }

  boolean readsText() {
    return lexer != null;
  }

  String parse(String text) throws Exception {
    // By reflection, so that this file compiles with releases before 4.7.
    Method fromString = Class.forName("org.antlr.v4.runtime.CharStreams").getMethod("fromString", String.class);
    lexer.setInputStream((CharStream) fromString.invoke(null, text));
    return parse(lexer);
  }

  /** Each token is one unit long, so that spans count tokens. */
  String parse(List<String> names) throws Exception {
    List<Token> tokens = new ArrayList<>();
    TokenSource source = new ListTokenSource(tokens);
    Pair<TokenSource, CharStream> origin = new Pair<>(source, null);
    for (String name : names) {
      if (!types.containsKey(name)) throw new IllegalStateException("the vocabulary lacks a token: " + name);
      CommonToken token = new CommonToken(origin, types.get(name), Token.DEFAULT_CHANNEL, tokens.size(), tokens.size());
      token.setText(name);
      tokens.add(token);
    }
    return parse(source);
  }

  private String parse(TokenSource source) throws Exception {
    errors = 0;
    parser.setTokenStream(new CommonTokenStream(source));
    ParseTree root = (ParseTree) firstRule.call();
    if (errors > 0) return "{\"accepted\":false}";
    // Anything but the start rule and the end is left for the comparison to find.
    boolean isWrapped = root.getChildCount() == 2 && root.getChild(1).getText().equals(source == lexer ? "<EOF>" : "EOF");
    StringBuilder tree = new StringBuilder();
    StringJoiner spans = new StringJoiner(","), places = new StringJoiner(",");
    write(isWrapped ? root.getChild(0) : root, tree, spans, places);
    return "{\"accepted\":true,\"trees\":[" + tree + "],\"spans\":[" + spans + "],\"places\":[" + places + "]}";
  }

  private void write(ParseTree node, StringBuilder tree, StringJoiner spans, StringJoiner places) {
    if (node instanceof TerminalNode) {
      int type = ((TerminalNode) node).getSymbol().getType();
      tree.append(Json.quoted(String.valueOf(parser.getVocabulary().getSymbolicName(type))));
      return;
    }
    ParserRuleContext rule = (ParserRuleContext) node;
    Token start = rule.start, stop = rule.stop;
    boolean isEmpty = stop == null || stop.getTokenIndex() < start.getTokenIndex();
    spans.add(isEmpty ? "null" : "[" + start.getStartIndex() + "," + (stop.getStopIndex() + 1) + "]");
    if (lexer != null)
      places.add("[" + start.getStartIndex() + "," + start.getLine() + "," + (start.getCharPositionInLine() + 1) + "]");
    tree.append("[\"").append(parser.getRuleNames()[rule.getRuleIndex()]).append('"');
    for (int at = 0; at < rule.getChildCount(); at++) write(rule.getChild(at), tree.append(','), spans, places);
    tree.append(']');
  }
}
