// Is compiled with the generated parser. Reads an input a line, and answers with a line of JSON.
package main

import (
	"bufio"
	"fmt"
	"os"
	"strconv"
	"strings"
)

type treeNode struct {
	name     string
	isLeaf   bool
	children []*treeNode
}

var lastNode *treeNode
var nodeCount int

func newNode(name string, children ...*treeNode) *treeNode {
	if nodeCount++; nodeCount > 1<<22 {
		panic("the parser reduces without end")
	}
	lastNode = &treeNode{name, false, children}
	return lastNode
}

func (node *treeNode) write(out *bufio.Writer) {
	if !node.isLeaf {
		out.WriteByte('[')
	}
	out.WriteByte('"')
	for _, each := range []byte(node.name) {
		if at := strings.IndexByte("\"\\\b\f\n\r\t", each); at >= 0 {
			out.WriteString(`\` + `"\bfnrt`[at:at+1])
		} else if each < ' ' {
			fmt.Fprintf(out, `\u%04x`, each)
		} else {
			out.WriteByte(each)
		}
	}
	out.WriteByte('"')
	for _, child := range node.children {
		out.WriteByte(',')
		child.write(out)
	}
	if !node.isLeaf {
		out.WriteByte(']')
	}
}

// The last word is a full stop, which stands for the end.
type wordLexer struct {
	words         []string
	parser        yyParser
	read, errorAt int
}

func (lexer *wordLexer) Lex(value *yySymType) int {
	if lexer.read++; lexer.read >= len(lexer.words) {
		return 0
	}
	parts := strings.Split(lexer.words[lexer.read-1], "%")
	for at, part := range parts[1:] {
		code, _ := strconv.ParseUint(part[:2], 16, 8)
		parts[at+1] = string([]byte{byte(code)}) + part[2:]
	}
	value.node = &treeNode{name: strings.Join(parts, ""), isLeaf: true}
	return tokenCodes[value.node.name]
}

func (lexer *wordLexer) Error(string) {
	// In a state that takes no token, the parser stops without reading the one that it cannot take.
	if lexer.errorAt = lexer.read; lexer.parser.Lookahead() >= 0 {
		lexer.errorAt--
	}
}

func main() {
	in, out := bufio.NewReader(os.Stdin), bufio.NewWriter(os.Stdout)
	parser := yyNewParser()
	for line, err := in.ReadString('\n'); err == nil; line, err = in.ReadString('\n') {
		lexer := &wordLexer{words: strings.Split(line, " "), parser: parser}
		if nodeCount = 0; parser.Parse(lexer) == 0 {
			lastNode.write(out)
		} else {
			fmt.Fprintf(out, `{"accepted":false,"errorAt":%d}`, lexer.errorAt)
		}
		out.WriteByte('\n')
		out.Flush()
	}
}
