// The tree that gojq gives for each line, as JSON.
package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"

	"github.com/itchyny/gojq"
)

func main() {
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		query, err := gojq.Parse(lines.Text())
		if err != nil {
			fmt.Println("error", err)
			continue
		}
		tree, _ := json.Marshal(query)
		fmt.Println(string(tree))
	}
}
