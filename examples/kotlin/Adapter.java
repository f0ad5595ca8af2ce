// The Kotlin compiler's trees, from its own parser. A line is an expression, or a whole
// program, so that fixity tries each context.
import com.intellij.lang.ASTNode;
import com.intellij.openapi.util.Disposer;
import com.intellij.psi.*;
import java.io.*;
import org.jetbrains.kotlin.cli.common.messages.MessageCollector;
import org.jetbrains.kotlin.cli.jvm.compiler.*;
import org.jetbrains.kotlin.config.*;
import org.jetbrains.kotlin.psi.KtPsiFactory;

public class Adapter {
  static void show(ASTNode node, StringBuilder out) {
    if (node instanceof PsiErrorElement) out.insert(0, "error ");
    if (node instanceof PsiWhiteSpace) return;
    if (node.getFirstChildNode() == null) {
      out.append(" \"").append(node.getText().replace('"', '\'')).append('"');
      return;
    }
    out.append(" (").append(node.getElementType());
    for (ASTNode child : node.getChildren(null)) show(child, out);
    out.append(")");
  }

  public static void main(String[] arguments) throws IOException {
    var configuration = new CompilerConfiguration();
    configuration.put(CommonConfigurationKeys.MESSAGE_COLLECTOR_KEY, MessageCollector.Companion.getNONE());
    var environment = KotlinCoreEnvironment.createForProduction(
        Disposer.newDisposable(), configuration, EnvironmentConfigFiles.JVM_CONFIG_FILES);
    var factory = new KtPsiFactory(environment.getProject(), false);
    var input = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = input.readLine()) != null; ) {
      var reply = new StringBuilder();
      boolean whole = line.startsWith("fun main") || line.startsWith("class ");
      show(factory.createFile(whole ? line : "val x = " + line).getNode(), reply);
      System.out.println(reply.toString().strip());
    }
    System.exit(0);
  }
}
