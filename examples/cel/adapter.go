// The trees of cel-go's parser, with no macros expanded.
package main

import (
	"bufio"
	"fmt"
	"os"

	"github.com/google/cel-go/common"
	"github.com/google/cel-go/common/ast"
	"github.com/google/cel-go/parser"
	"google.golang.org/protobuf/encoding/protojson"
)

func main() {
	reader, _ := parser.NewParser()
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		tree, problems := reader.Parse(common.NewTextSource(lines.Text()))
		if len(problems.GetErrors()) > 0 {
			fmt.Println("error", problems.GetErrors()[0].Message)
			continue
		}
		message, _ := ast.ExprToProto(tree.Expr())
		text, _ := protojson.Marshal(message)
		fmt.Println(string(text))
	}
}
