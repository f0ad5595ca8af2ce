// The trees of go/parser, as S-expressions.
package main

import (
	"bufio"
	"fmt"
	"go/ast"
	"go/parser"
	"os"
	"strings"
)

func main() {
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		tree, err := parser.ParseExpr(lines.Text())
		if err != nil {
			fmt.Println("error", err)
			continue
		}
		var reply strings.Builder
		ast.Inspect(tree, func(node ast.Node) bool {
			switch node := node.(type) {
			case nil:
				reply.WriteString(")")
			case *ast.Ident:
				fmt.Fprintf(&reply, " (name %s", node.Name)
			case *ast.BinaryExpr:
				fmt.Fprintf(&reply, " (%s", node.Op)
			case *ast.UnaryExpr:
				fmt.Fprintf(&reply, " (%s", node.Op)
			default:
				fmt.Fprintf(&reply, " (%T", node)
			}
			return true
		})
		fmt.Println(reply.String())
	}
}
