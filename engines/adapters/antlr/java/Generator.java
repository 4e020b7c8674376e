import java.io.*;
import java.util.*;
import org.antlr.v4.Tool;
import org.antlr.v4.tool.*;
import org.antlr.v4.tool.ast.GrammarRootAST;

/** One run of the tool, which keeps its Java files and its errors in memory. */
final class Generator extends Tool implements ANTLRToolListener {
  /** Lower codes are for failures of the tool itself. */
  private static final int FIRST_GRAMMAR_ERROR = 50;

  final Map<String, StringWriter> javaFiles = new TreeMap<>();
  /** The first error in the grammar, if there is one. */
  String refusal;
  private String failure;

  Generator() {
    super(new String[] {"-no-listener"});
    addListener(this);
  }

  Grammar run(String source, boolean writesCode) {
    GrammarRootAST tree = parseGrammarFromString(source);
    Grammar grammar = null;
    if (getNumErrors() == 0) {
      grammar = createGrammar(tree);
      grammar.fileName = "G.g4";
      process(grammar, writesCode);
    }
    if (refusal == null && failure != null) throw new IllegalStateException(failure);
    return grammar;
  }

  @Override
  public Writer getOutputFileWriter(Grammar grammar, String name) {
    StringWriter file = new StringWriter();
    if (name.endsWith(".java")) javaFiles.put(name, file);
    return file;
  }

  @Override
  public void error(ANTLRMessage message) {
    String text = errMgr.getMessageTemplate(message).render();
    if (message.getErrorType().code < FIRST_GRAMMAR_ERROR) failure = text;
    else if (refusal == null) refusal = text;
  }

  @Override
  public void warning(ANTLRMessage message) {}

  @Override
  public void info(String message) {}
}
