// The trees of go/parser, as go/ast prints them. Run fixity with --end-mark END.
// It takes whole files too, so fixity tries each context.
package main

import (
	"bufio"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"strings"
)

func parse(text string) (ast.Node, error) {
	if strings.HasPrefix(text, "package ") {
		return parser.ParseFile(token.NewFileSet(), "", text, parser.SkipObjectResolution)
	}
	return parser.ParseExpr(text)
}

func main() {
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); fmt.Println("END") {
		if tree, err := parse(lines.Text()); err != nil {
			fmt.Println("error", err)
		} else {
			ast.Print(nil, tree)
		}
	}
}
