package notation

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Each of these rules is wrong on purpose, and loses a token of "subtract 7".
func TestARuleCannotDropAToken(t *testing.T) {
	run := func(rule func(*parser)) (err error) {
		defer catch(&err)
		p := newParser(t.Context(), "subtract 7 # a comment", Options{})
		p.readAll(p.source, func() { rule(p) })
		return nil
	}
	require.NoError(t, run(func(p *parser) { p.use(); p.number() }))
	for name, rule := range map[string]func(*parser){
		"stops early":               func(p *parser) { p.use() },
		"moves past a word":         func(p *parser) { p.next(); p.number() },
		"takes a number for a word": func(p *parser) { p.use(); p.use() },
		"jumps":                     func(p *parser) { p.tok = p.peek(); p.number() },
		"looks ahead and stays":     func(p *parser) { p.use(); seven := p.tok; p.number(); p.rewind(seven) },
		"cuts the text short":       func(p *parser) { p.use(); p.text = p.text[:p.tok.at] },
	} {
		assert.ErrorContains(t, run(rule), "has no part in the game", name)
	}
}
