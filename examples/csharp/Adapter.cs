// Roslyn's trees. A line is an expression, or a whole program, so that fixity tries each context.
using System;
using System.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

for (string line; (line = Console.ReadLine()) != null;) {
  SyntaxNode tree = line.StartsWith("class ") || line.StartsWith("enum ")
      ? SyntaxFactory.ParseCompilationUnit(line)
      : SyntaxFactory.ParseStatement("async void M() { return " + line + "; }");
  // A warning, such as that on `a == b as T + c`, is no rejection.
  var error = tree.GetDiagnostics().FirstOrDefault(d => d.Severity == DiagnosticSeverity.Error);
  Console.WriteLine(error != null ? "error " + error.Id : Show(tree));
}

static string Show(SyntaxNodeOrToken part) => part.IsToken
    ? $"\"{part}\""
    : $"({part.Kind()} {string.Join(" ", part.ChildNodesAndTokens().Select(Show))})";
