import java.io.*;
import java.lang.management.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import org.antlr.v4.Tool;
import org.antlr.v4.runtime.*;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.tree.*;
import org.antlr.v4.tool.Grammar;
import org.antlr.v4.tool.LexerGrammar;

/**
 * Parses texts with ANTLR's own lexer and parser interpreters. A line of input has these fields, between tabs: a
 * grammar's file, its lexer's file or nothing, the start rule, and a text in Base64. A line of output is "accepted" and
 * the tree's shape, or "rejected" and the first error.
 */
public class Judge {
  static final long MOST_NANOSECONDS = 3_000_000_000L;
  static final ThreadMXBean CLOCK = ManagementFactory.getThreadMXBean();
  static String loaded = "";
  static Grammar grammar;
  static LexerGrammar lexerGrammar;

  static Grammar load(String file, Grammar vocabulary) throws IOException {
    Tool tool = new Tool(new String[] {"-encoding", "UTF-8", "-lib", new File(file).getParent()});
    Grammar result = tool.createGrammar(tool.parseGrammar(file));
    result.fileName = file;
    if (vocabulary != null) {
      // The vocabulary is handed over, so that no .tokens file is looked for.
      result.ast.getOptions().remove("tokenVocab");
      result.importVocab(vocabulary);
    }
    tool.process(result, false);
    return result;
  }

  /** A rule is its name and its children in brackets, and a token other than EOF is a dot. */
  static String shape(ParseTree node) {
    if (node instanceof TerminalNode) return ((TerminalNode) node).getSymbol().getType() == Token.EOF ? "" : " .";
    StringBuilder text = new StringBuilder(" (" + grammar.getRule(((RuleContext) node).getRuleIndex()).name);
    for (int at = 0; at < node.getChildCount(); at++) text.append(shape(node.getChild(at)));
    return text + ")";
  }

  static String judge(String[] fields) throws IOException {
    if (!loaded.equals(fields[0])) {
      loaded = fields[0];
      grammar = null;
      lexerGrammar = fields[1].isEmpty() ? null : (LexerGrammar) load(fields[1], null);
      grammar = load(fields[0], lexerGrammar);
      if (lexerGrammar == null) lexerGrammar = grammar.implicitLexer;
    }
    String text = new String(Base64.getDecoder().decode(fields[3]), StandardCharsets.UTF_8);
    long deadline = CLOCK.getCurrentThreadCpuTime() + MOST_NANOSECONDS;
    // ANTLR's usual two stages: its full prediction is slow, and is needed only where the quick one fails.
    try {
      return parse(text, fields[2], PredictionMode.SLL, deadline);
    } catch (IllegalStateException error) {
      return parse(text, fields[2], PredictionMode.LL, deadline);
    }
  }

  static String parse(String text, String start, PredictionMode mode, long deadline) {
    BaseErrorListener failing = new BaseErrorListener() {
      @Override
      public void syntaxError(Recognizer<?, ?> by, Object token, int line, int column, String message, RecognitionException cause) {
        throw new IllegalStateException(line + ":" + (column + 1) + ": " + message);
      }
    };
    Lexer lexer = lexerGrammar.createLexerInterpreter(CharStreams.fromString(text));
    CommonTokenStream tokens = new CommonTokenStream(lexer) {
      @Override
      public void consume() {
        if (CLOCK.getCurrentThreadCpuTime() > deadline) throw new IllegalStateException("ANTLR takes too long");
        super.consume();
      }
    };
    ParserInterpreter parser = grammar.createParserInterpreter(tokens);
    parser.getInterpreter().setPredictionMode(mode);
    for (Recognizer<?, ?> each : new Recognizer<?, ?>[] {lexer, parser}) {
      each.removeErrorListeners();
      each.addErrorListener(failing);
    }
    ParseTree tree = parser.parse(grammar.getRule(start).index);
    if (tokens.LA(1) != Token.EOF) throw new IllegalStateException("it stops before " + tokens.LT(1).getText());
    return "accepted" + shape(tree);
  }

  public static void main(String[] arguments) throws IOException {
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line; (line = input.readLine()) != null; ) {
      try {
        System.out.println(judge(line.split("\t", -1)));
      } catch (RuntimeException error) {
        System.out.println("rejected: " + String.valueOf(error.getMessage()).replaceAll("\\p{Cntrl}", " "));
      }
    }
  }
}
