// The subject of --grammar FILE.g4. Arguments: the file and the start rule.
// Each reply has the start, end and symbol of each node.
import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import org.antlr.runtime.ANTLRStringStream;
import org.antlr.v4.Tool;
import org.antlr.v4.runtime.*;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.tool.*;

public class AntlrRunner {
  static final String WHOLE = "wholeInputOfFixity";
  static boolean metPredicate;

  static void giveUp(String message) {
    System.err.println(message);
    System.exit(2);
  }

  // With a `rule`, the grammar gets one more that matches it and then the end of the input.
  // Null if it cannot have that one.
  static Grammar load(Path file, Path tokens, String rule) throws IOException {
    Tool tool = new Tool();
    tool.libDirectory = tokens.toString();
    tool.inputDirectory = file.toAbsolutePath().getParent().toFile();
    if (rule != null) tool.addListener(new DefaultToolListener(tool) {
      @Override public void error(ANTLRMessage message) {}
      @Override public void warning(ANTLRMessage message) {}
    });
    String name = file.toAbsolutePath().toString();
    var tree = rule == null ? tool.parseGrammar(name) : tool.parse(name, new ANTLRStringStream(
        new String(Files.readAllBytes(file), StandardCharsets.UTF_8) + "\n" + WHOLE + " : " + rule + " EOF ;\n"));
    if (tree != null && tool.getNumErrors() == 0) {
      Grammar grammar = tool.createGrammar(tree);
      grammar.fileName = name;
      tool.process(grammar, false);
      if (tool.getNumErrors() == 0) return grammar;
    }
    if (rule == null) giveUp("ANTLR finds errors in " + file);
    return null;
  }

  // A parser grammar takes its token types from a file that its lexer's build would have written.
  static LexerGrammar loadLexerOf(Path file, Path tokens) throws IOException {
    var tree = new Tool().parseGrammar(file.toAbsolutePath().toString());
    if (tree == null || tree.hasErrors) giveUp(file + " is not a grammar that ANTLR can read");
    String vocabulary = tree.getOptionString("tokenVocab");
    if (vocabulary == null) return null;
    Path beside = file.resolveSibling(vocabulary + ".g4");
    if (!Files.exists(beside)) giveUp(file + " needs its lexer beside it, as " + beside);
    Grammar lexer = load(beside, tokens, null);
    var lines = new ArrayList<String>();
    lexer.tokenNameToTypeMap.forEach((name, type) -> { if (type > 0) lines.add(name + "=" + type); });
    lexer.stringLiteralToTypeMap.forEach((literal, type) -> lines.add(literal + "=" + type));
    Files.write(tokens.resolve(vocabulary + ".tokens"), lines);
    return lexer instanceof LexerGrammar own ? own : lexer.implicitLexer;
  }

  static Rule startOf(Grammar grammar, String wanted) {
    if (!wanted.isEmpty()) {
      if (grammar.getRule(wanted) == null) {
        giveUp(grammar.fileName + " has no rule `" + wanted + "`; give --start one of: " + String.join(", ", grammar.rules.keySet().stream().limit(40).toList()));
      }
      return grammar.getRule(wanted);
    }
    for (String usual : List.of("expression", "expr", "exp")) {
      if (grammar.getRule(usual) != null) return grammar.getRule(usual);
    }
    return grammar.getRule(0);
  }

  static int bytesBefore(String text, int codePoints) {
    int chars = text.offsetByCodePoints(0, Math.min(codePoints, text.codePointCount(0, text.length())));
    return text.substring(0, chars).getBytes(StandardCharsets.UTF_8).length;
  }

  static void addSpans(ParseTree tree, String text, StringBuilder out) {
    if (!(tree instanceof ParserRuleContext node) || node.getStop() == null) return;
    int first = bytesBefore(text, node.getStart().getStartIndex());
    int last = bytesBefore(text, node.getStop().getStopIndex() + 1);
    for (int i = 0; i < node.getChildCount(); ++i) addSpans(node.getChild(i), text, out);
    if (first < last) out.append(first + " " + last + " " + node.getRuleIndex() + " ");
  }

  public static void main(String[] arguments) throws IOException {
    Path file = Path.of(arguments[0]);
    Path tokens = Files.createTempDirectory("fixity");
    LexerGrammar lexerGrammar = loadLexerOf(file, tokens);
    Grammar plain = load(file, tokens, null);
    // A rule that need not reach the end stops early where it can: it reads the `a` of `a -> b`.
    Grammar whole = plain.isLexer() || plain.rules.isEmpty() ? null : load(file, tokens, startOf(plain, arguments[1]).name);
    for (File written : tokens.toFile().listFiles()) written.delete();
    Files.delete(tokens);
    if (plain.isLexer()) giveUp(file + " is a lexer grammar; give its parser");
    Grammar grammar = whole != null ? whole : plain;
    int start = startOf(grammar, whole != null ? WHOLE : arguments[1]).index;
    var lexing = (lexerGrammar != null ? lexerGrammar : grammar).createLexerInterpreter(CharStreams.fromString(""));
    var lexer = new LexerInterpreter(lexing.getGrammarFileName(), lexing.getVocabulary(), List.of(lexing.getRuleNames()),
        List.of(lexing.getChannelNames()), List.of(lexing.getModeNames()), lexing.getATN(), CharStreams.fromString("")) {
      @Override public boolean sempred(RuleContext context, int rule, int predicate) { return metPredicate = true; }
    };
    var parsing = grammar.createParserInterpreter(new CommonTokenStream(lexer));
    var parser = new ParserInterpreter(parsing.getGrammarFileName(), parsing.getVocabulary(), List.of(parsing.getRuleNames()),
        parsing.getATN(), new CommonTokenStream(lexer)) {
      @Override public boolean sempred(RuleContext context, int rule, int predicate) { return metPredicate = true; }
    };
    var refuse = new BaseErrorListener() {
      @Override
      public void syntaxError(Recognizer<?, ?> by, Object symbol, int line, int column, String message, RecognitionException cause) {
        throw new IllegalArgumentException(message);
      }
    };
    for (Recognizer<?, ?> recognizer : List.of(lexer, parser)) {
      recognizer.removeErrorListeners();
      recognizer.addErrorListener(refuse);
    }
    var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String text; (text = input.readLine()) != null; ) {
      text = text.replace('\035', '\n');
      var reply = new StringBuilder("0 0 0 ");
      metPredicate = false;
      try {
        lexer.setInputStream(CharStreams.fromString(text));
        parser.setTokenStream(new CommonTokenStream(lexer));
        ParserRuleContext tree = parser.parse(start);
        if (parser.getCurrentToken().getType() != Token.EOF) throw new IllegalArgumentException("the rule ends before " + parser.getCurrentToken().getText());
        addSpans(whole != null ? tree.getChild(0) : tree, text, reply);
      } catch (IllegalArgumentException error) {
        reply = new StringBuilder("error: " + error.getMessage().replace('\n', ' '));
      }
      System.out.println(metPredicate ? reply + "\037a predicate" : reply);
    }
  }
}
