package cdcl

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/pequiv/pequiv/encode/cnf"
)

// eachLine passes visit the clauses that a DRAT proof, text or binary, adds or
// deletes, until it returns false.
func eachLine(proof []byte, visit func(c cnf.Clause, deletion bool) bool) error {
	// Every binary line ends with a zero byte, which text never holds.
	if bytes.IndexByte(proof, 0) >= 0 {
		return eachBinaryLine(proof, visit)
	}
	var c cnf.Clause
	deletion := false
	frat := bytes.HasPrefix(proof, []byte("o "))
	for line := range bytes.Lines(proof) {
		if frat {
			line = fromFRAT(line)
		}
		if line[0] == 'c' {
			continue
		}
		for word := range bytes.FieldsSeq(line) {
			n, err := strconv.ParseInt(string(word), 10, 32)
			switch {
			case string(word) == "d":
				deletion = true
			case err != nil || n == math.MinInt32:
				return fmt.Errorf("%.20q is no literal", word)
			case n != 0:
				c = append(c, cnf.Lit(n))
			case !visit(c, deletion):
				return nil
			default:
				c, deletion = c[:0], false
			}
		}
	}
	return nil
}

func eachBinaryLine(proof []byte, visit func(c cnf.Clause, deletion bool) bool) error {
	var c cnf.Clause
	for len(proof) > 0 {
		kind := proof[0]
		for c, proof = c[:0], proof[1:]; ; {
			n, size := binary.Uvarint(proof)
			if size <= 0 || n == 1 || n > math.MaxInt32 || kind != 'a' && kind != 'd' {
				return errors.New("its binary form is broken or cut short")
			}
			if proof = proof[size:]; n == 0 {
				break
			}
			c = append(c, lit(n).outer())
		}
		if !visit(c, kind == 'd') {
			break
		}
	}
	return nil
}

// fromFRAT restates a line of the format that CryptoMiniSat writes: a letter,
// the clause's number, the clause, and perhaps hints.
func fromFRAT(line []byte) []byte {
	line, _, _ = bytes.Cut(line, []byte(" l "))
	words := bytes.Fields(line)
	if len(words) < 3 || line[0] != 'a' {
		return []byte("c")
	}
	return bytes.Join(words[2:], []byte(" "))
}
