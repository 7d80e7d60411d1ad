package cdcl

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"iter"
	"math"
	"strconv"

	"github.com/pequiv/pequiv/encode/cnf"
)

// A proofLine adds or deletes a clause, which is valid until the next line.
type proofLine struct {
	clause   cnf.Clause
	deletion bool
}

// linesOf reads a DRAT proof, text or binary. An error is the last that it yields.
func linesOf(proof []byte) iter.Seq2[proofLine, error] {
	return func(yield func(proofLine, error) bool) {
		read := readText
		// Every binary line ends with a zero byte, which text never holds.
		if bytes.IndexByte(proof, 0) >= 0 {
			read = readBinary
		}
		if err := read(proof, func(line proofLine) bool { return yield(line, nil) }); err != nil {
			yield(proofLine{}, err)
		}
	}
}

func readText(proof []byte, visit func(proofLine) bool) error {
	var line proofLine
	frat := bytes.HasPrefix(proof, []byte("o "))
	for text := range bytes.Lines(proof) {
		if frat {
			text = fromFRAT(text)
		}
		if bytes.HasPrefix(text, []byte("c")) {
			continue
		}
		for word := range bytes.FieldsSeq(text) {
			if string(word) == "d" {
				line.deletion = true
				continue
			}
			n, err := strconv.ParseInt(string(word), 10, 32)
			switch {
			case err != nil || n == math.MinInt32:
				return fmt.Errorf("%.20q is no literal", word)
			case n != 0:
				line.clause = append(line.clause, cnf.Lit(n))
			case !visit(line):
				return nil
			default:
				line = proofLine{clause: line.clause[:0]}
			}
		}
	}
	return nil
}

var errBroken = errors.New("its binary form is broken or cut short")

func readBinary(proof []byte, visit func(proofLine) bool) error {
	var line proofLine
	for len(proof) > 0 {
		kind := proof[0]
		if kind != 'a' && kind != 'd' {
			return errBroken
		}
		proof = proof[1:]
		line = proofLine{clause: line.clause[:0], deletion: kind == 'd'}
		for {
			n, size := binary.Uvarint(proof)
			if size <= 0 || n == 1 || n > math.MaxInt32 {
				return errBroken
			}
			proof = proof[size:]
			if n == 0 {
				break
			}
			line.clause = append(line.clause, lit(n).outer())
		}
		if !visit(line) {
			break
		}
	}
	return nil
}

// fromFRAT restates a line of the format that CryptoMiniSat writes: a letter,
// the clause's number, the clause, and perhaps hints. Only additions matter.
func fromFRAT(line []byte) []byte {
	if line[0] != 'a' {
		return nil
	}
	line, _, _ = bytes.Cut(line, []byte(" l "))
	words := bytes.Fields(line)
	if len(words) < 3 {
		return nil
	}
	return bytes.Join(words[2:], []byte(" "))
}
