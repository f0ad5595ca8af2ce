// Roslyn's trees.
using System;
using System.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

for (string line; (line = Console.ReadLine()) != null;) {
  var method = SyntaxFactory.ParseStatement("async void M() { return " + line + "; }");
  // A warning, such as that on `a == b as T + c`, is no rejection.
  var error = method.GetDiagnostics().FirstOrDefault(d => d.Severity == DiagnosticSeverity.Error);
  Console.WriteLine(error != null ? "error " + error.Id : Show(method));
}

static string Show(SyntaxNodeOrToken part) => part.IsToken
    ? $"\"{part}\""
    : $"({part.Kind()} {string.Join(" ", part.ChildNodesAndTokens().Select(Show))})";
