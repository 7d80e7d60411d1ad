package solver

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"

	"github.com/pequiv/pequiv/encode/cnf"
)

// A status is the word on an `s` line.
type status string

const (
	satisfiable   status = "SATISFIABLE"
	unsatisfiable status = "UNSATISFIABLE"
)

func (s status) undecided() bool { return s == "UNKNOWN" || s == "INDETERMINATE" }

// An output reads what a solver prints as it comes, a word at a time, so that
// its memory does not depend on how much that is.
type output struct {
	status     status
	model      cnf.Model
	gaveUp     bool // it said so, but not on an `s` line
	fault      error
	complaints excerpt

	word          []byte
	words         int // of this line, so far
	first, second string
}

// longestWord is more than any status or literal takes.
const longestWord = 64

func newOutput(vars int) *output { return &output{model: make(cnf.Model, vars+1)} }

func (o *output) Write(text []byte) (int, error) {
	for _, b := range text {
		switch b {
		case '\n':
			o.endLine()
		case ' ', '\t', '\r':
			o.endWord()
		default:
			if len(o.word) < longestWord {
				o.word = append(o.word, b)
			}
		}
	}
	return len(text), nil
}

func (o *output) endWord() {
	switch {
	case len(o.word) == 0:
		return
	case o.words == 0:
		o.first = string(o.word)
	case o.first == "v":
		o.literal(string(o.word))
	case o.words == 1:
		o.second = string(o.word)
	}
	o.words++
	o.word = o.word[:0]
}

func (o *output) literal(word string) {
	n, err := strconv.Atoi(word)
	if err != nil && o.fault == nil {
		o.fault = fmt.Errorf("its model holds %.20q, which is no literal", word)
	}
	if 0 < n && n < len(o.model) {
		o.model[n] = true
	}
}

func (o *output) endLine() {
	o.endWord()
	switch {
	case o.words == 2 && o.first == "s":
		if o.status != "" && o.status != status(o.second) {
			o.fault = errors.New("it printed two different answers")
		}
		o.status = status(o.second)
	case o.words == 2 && o.first == "c" && status(o.second).undecided(), // CaDiCaL
		o.words == 1 && status(o.first).undecided(): // MiniSat
		o.gaveUp = true
	}
	o.words = 0
}

// An excerpt keeps the start of what is written to it, which is enough for a message.
type excerpt []byte

func (e *excerpt) Write(text []byte) (int, error) {
	const most = 1 << 12
	*e = append(*e, text[:min(len(text), most-len(*e))]...)
	return len(text), nil
}

func (e *excerpt) String() string { return string(bytes.TrimSpace(*e)) }
