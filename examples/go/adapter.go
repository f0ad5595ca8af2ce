// The trees of go/parser, as go/ast prints them. Run fixity with --end-mark END.
package main

import (
	"bufio"
	"fmt"
	"go/ast"
	"go/parser"
	"os"
)

func main() {
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); fmt.Println("END") {
		if tree, err := parser.ParseExpr(lines.Text()); err != nil {
			fmt.Println("error", err)
		} else {
			ast.Print(nil, tree)
		}
	}
}
