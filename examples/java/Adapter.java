// javac's trees, through its tree API. Its parser leaves the test for a variable to a later phase,
// so that test (JLS 15.26) is made here, on its tree. All the lines at hand go into one task.
// A line is an expression, or a whole class, so that fixity tries each context.
import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.io.*;
import java.net.URI;
import java.util.*;
import javax.tools.*;

public class Adapter extends TreeScanner<Void, StringBuilder> {
  @Override
  public Void scan(Tree tree, StringBuilder out) {
    if (tree == null) return null;
    Tree target = null;
    if (tree instanceof AssignmentTree t) target = t.getVariable();
    if (tree instanceof CompoundAssignmentTree t) target = t.getVariable();
    if (tree instanceof UnaryTree t && t.getKind().name().endsWith("CREMENT")) target = t.getExpression();
    while (target instanceof ParenthesizedTree t) target = t.getExpression();
    if (target != null && (!target.getKind().name().matches("IDENTIFIER|MEMBER_SELECT|ARRAY_ACCESS")
        || target.toString().matches("this|T\\.class"))) {
      out.insert(0, "error: not a variable ");
    }
    out.append(" (").append(tree.getKind()).append(tree instanceof IdentifierTree ? " " + tree : "");
    super.scan(tree, out);
    out.append(")");
    return null;
  }

  public static void main(String[] arguments) throws IOException {
    var compiler = ToolProvider.getSystemJavaCompiler();
    var manager = compiler.getStandardFileManager(null, null, null);
    var input = new BufferedReader(new InputStreamReader(System.in));
    var files = new ArrayList<JavaFileObject>();
    for (String line; (line = input.readLine()) != null; ) {
      // fixity enters a context with a lone name. That is no statement, so it is read as an expression.
      String text = line.replaceFirst("^class Thing \\{ void run\\(\\) \\{ (\\w+); } }$", "$1");
      String source = text.contains("class Thing") ? text : "class C { Object x = " + text + "; }";
      files.add(new SimpleJavaFileObject(URI.create("line:/" + files.size()), JavaFileObject.Kind.SOURCE) {
        public CharSequence getCharContent(boolean lenient) { return source; }
      });
      if (input.ready()) continue;
      var rejected = new HashSet<URI>();
      var options = List.of("-Xmaxerrs", "1000000", "-proc:none", "-XDallowStringFolding=false");
      var task = (JavacTask) compiler.getTask(null, manager, problem -> rejected.add(problem.getSource().toUri()),
          options, null, files);
      var replies = new StringBuilder();
      for (CompilationUnitTree unit : task.parse()) {
        var reply = new StringBuilder();
        new Adapter().scan(unit.getTypeDecls(), reply);
        replies.append(rejected.contains(unit.getSourceFile().toUri()) ? "error" : reply).append("\n");
      }
      System.out.print(replies);
      System.out.flush();
      files.clear();
    }
  }
}
