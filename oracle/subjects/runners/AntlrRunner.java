// The subject of --grammar FILE.g4. Arguments: the file and the start rule.
// Each reply has the start, end and symbol of each node.
import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import java.util.regex.*;
import org.antlr.v4.Tool;
import org.antlr.v4.runtime.*;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.tool.*;

public class AntlrRunner {
  static void giveUp(String message) {
    System.err.println(message);
    System.exit(2);
  }

  static Grammar load(Path file, Path tokens) {
    Tool tool = new Tool();
    tool.libDirectory = tokens.toString();
    tool.inputDirectory = file.toAbsolutePath().getParent().toFile();
    var tree = tool.parseGrammar(file.toAbsolutePath().toString());
    if (tree == null || tool.getNumErrors() > 0) giveUp(file + " is not a grammar that ANTLR can read");
    Grammar grammar = tool.createGrammar(tree);
    grammar.fileName = file.toAbsolutePath().toString();
    tool.process(grammar, false);
    if (tool.getNumErrors() > 0) giveUp("ANTLR finds errors in " + file);
    return grammar;
  }

  // A parser grammar takes its token types from a file that its lexer's build would have written.
  static LexerGrammar loadLexerOf(Path file, Path tokens) throws IOException {
    Matcher option = Pattern.compile("tokenVocab\\s*=\\s*'?(\\w+)").matcher(Files.readString(file, StandardCharsets.ISO_8859_1));
    if (!option.find()) return null;
    Path beside = file.resolveSibling(option.group(1) + ".g4");
    if (!Files.exists(beside)) giveUp(file + " needs its lexer beside it, as " + beside);
    Grammar lexer = load(beside, tokens);
    var lines = new ArrayList<String>();
    lexer.tokenNameToTypeMap.forEach((name, type) -> { if (type > 0) lines.add(name + "=" + type); });
    lexer.stringLiteralToTypeMap.forEach((literal, type) -> lines.add(literal + "=" + type));
    Files.write(tokens.resolve(option.group(1) + ".tokens"), lines);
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
    Grammar grammar = load(file, tokens);
    for (File written : tokens.toFile().listFiles()) written.delete();
    Files.delete(tokens);
    if (grammar.isLexer()) giveUp(file + " is a lexer grammar; give its parser");
    int start = startOf(grammar, arguments[1]).index;
    var lexer = (lexerGrammar != null ? lexerGrammar : grammar).createLexerInterpreter(CharStreams.fromString(""));
    var parser = grammar.createParserInterpreter(new CommonTokenStream(lexer));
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
      try {
        lexer.setInputStream(CharStreams.fromString(text));
        parser.setTokenStream(new CommonTokenStream(lexer));
        ParserRuleContext tree = parser.parse(start);
        if (parser.getCurrentToken().getType() != Token.EOF) throw new IllegalArgumentException("the rule ends before " + parser.getCurrentToken().getText());
        addSpans(tree, text, reply);
      } catch (IllegalArgumentException error) {
        reply = new StringBuilder("error: " + error.getMessage().replace('\n', ' '));
      }
      System.out.println(reply);
    }
  }
}
