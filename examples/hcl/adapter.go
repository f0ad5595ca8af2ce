// The tree that HashiCorp's parser gives for each line, as S-expressions.
package main

import (
	"bufio"
	"fmt"
	"os"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
)

type printer struct{ source []byte }

func (p printer) between(left, right hcl.Range) []byte {
	var token []byte
	for _, c := range p.source[left.End.Byte:right.Start.Byte] {
		if c != ' ' {
			token = append(token, c)
		}
	}
	return token
}

func (p printer) Enter(node hclsyntax.Node) hcl.Diagnostics {
	fmt.Printf("(%T ", node)
	switch n := node.(type) {
	case *hclsyntax.BinaryOpExpr:
		fmt.Printf("%q ", p.between(n.LHS.Range(), n.RHS.Range()))
	case *hclsyntax.UnaryOpExpr:
		fmt.Printf("%q ", n.SymbolRange.SliceBytes(p.source))
	case *hclsyntax.FunctionCallExpr:
		fmt.Print(n.Name, " ")
	case *hclsyntax.ScopeTraversalExpr:
		printSteps(n.Traversal)
	}
	return nil
}

func (p printer) Exit(node hclsyntax.Node) hcl.Diagnostics {
	if n, ok := node.(*hclsyntax.RelativeTraversalExpr); ok {
		printSteps(n.Traversal)
	}
	fmt.Print(")")
	return nil
}

func printSteps(steps hcl.Traversal) {
	for _, step := range steps {
		switch s := step.(type) {
		case hcl.TraverseRoot:
			fmt.Print(" ", s.Name)
		case hcl.TraverseAttr:
			fmt.Print(" (attribute ", s.Name, ")")
		}
	}
}

func main() {
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); fmt.Println() {
		tree, problems := hclsyntax.ParseExpression(lines.Bytes(), "input", hcl.InitialPos)
		if problems.HasErrors() {
			fmt.Print("error ", problems[0].Summary)
		} else {
			_ = hclsyntax.Walk(tree, printer{lines.Bytes()})
		}
	}
}
