package notation

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// commands gives the kind of token that a LaTeX command spells. Only spacing,
// sizing and rules are blank: any other command may carry meaning, as \pm does.
var commands = byWord(map[kind]string{
	blank: ", ; : ! ( ) [ ] left right middle big bigl bigr Big Bigl Bigr bigg biggl biggr Bigg Biggl Biggr " +
		"quad qquad displaystyle allowbreak nonumber notag hline toprule midrule bottomrule",
	'\n':    `\`,
	'{':     "{ lbrace",
	'}':     "} rbrace",
	'(':     "langle",
	')':     "rangle",
	'=':     "coloneqq",
	':':     "colon",
	'|':     "mid vert lvert rvert",
	dots:    "dots ldots cdots dotsc",
	arrow:   "to mapsto rightarrow longrightarrow",
	setSign: "cup bigcup setminus backslash",
	word:    "mathcal mathscr mathbf mathrm mathit mathsf mathbb text textbf textit textsc textrm emph operatorname",
})

// letters gives the letter that a command spells.
var letters = map[string]string{
	"ell": "ℓ", "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "lambda": "λ", "mu": "μ", "nu": "ν", "phi": "φ", "varphi": "φ",
	"Gamma": "Γ", "Delta": "Δ", "Sigma": "Σ", "Omega": "Ω",
}

// A layout is what a LaTeX environment holds.
type layout byte

const (
	display layout = iota + 1
	tabular
	matrix
)

var environments = byWord(map[layout]string{
	display: "equation align aligned gather multline split displaymath math center",
	tabular: "tabular",
	matrix:  "array matrix pmatrix bmatrix smallmatrix psmallmatrix bsmallmatrix",
})

// byWord turns lists of words into a table to look them up in.
func byWord[T comparable](lists map[T]string) map[string]T {
	table := map[string]T{}
	for value, list := range lists {
		for name := range strings.FieldsSeq(list) {
			table[name] = value
		}
	}
	return table
}

// latexLexeme reads what starts with a backslash.
func latexLexeme(rest string) (kind, int) {
	length := 1 + lettersIn(rest[1:])
	if length == 1 {
		_, size := utf8.DecodeRuneInString(rest[1:])
		length += size
	}
	name := rest[1:length]
	k, known := commands[name]
	switch {
	case name == " ":
		return blank, length
	case name == "begin" || name == "end":
		return environment(rest, length)
	case letters[name] != "":
		return word, length
	case !known:
		return command, length
	case k != word:
		return k, length
	}
	// A font leaves a word as it is.
	styled, size := argument(rest[length:])
	styled = strings.TrimSpace(styled)
	switch {
	case size == 0:
		return blank, length
	case styled != "" && lettersIn(styled) == len(styled):
		return word, length + size
	case isWords(styled):
		return blank, length + len("{")
	}
	return command, length
}

// isWords reports whether text is several words, and nothing else.
func isWords(text string) bool {
	return strings.Contains(strings.TrimSpace(text), " ") && !strings.ContainsFunc(text, func(r rune) bool { return r != ' ' && !unicode.IsLetter(r) })
}

// endsStyledWords reports whether the brace after text closes \text{for all}, whose words are tokens of their own.
func endsStyledWords(text string) bool {
	text = text[max(0, len(text)-2*longestArgument):]
	open := strings.LastIndexByte(text, '{')
	if open < 0 || len(text)-open >= longestArgument || !isWords(text[open+1:]) {
		return false
	}
	slash := strings.LastIndexByte(text[:open], '\\')
	return slash >= 0 && commands[text[slash+1:open]] == word
}

// environment reads on from the \begin or \end that takes up length bytes of rest.
func environment(rest string, length int) (kind, int) {
	name, size := argument(rest[length:])
	length += size
	holds := environments[strings.TrimSuffix(name, "*")]
	if strings.HasPrefix(rest, `\begin`) && (holds == tabular || name == "array") {
		_, alignment := argument(rest[length:])
		length += alignment
	}
	if holds == display || holds == tabular {
		return blank, length
	}
	return command, length
}

const longestArgument = 64

// argument returns the short {argument} that text starts with, and its length with the braces.
func argument(text string) (string, int) {
	closed := strings.IndexByte(text[:min(len(text), longestArgument)], '}')
	if closed < 0 || text[0] != '{' {
		return "", 0
	}
	return text[1:closed], closed + 1
}

// styledWord is the word in \text{word}, or the letter that \ell spells.
func styledWord(text string) string {
	if letter := letters[text[1:]]; letter != "" {
		return letter
	}
	_, inner, _ := strings.Cut(text, "{")
	return strings.TrimSpace(strings.TrimSuffix(inner, "}"))
}

// isMatrix reports whether t is the \begin or \end, as given, of a matrix.
func (t token) isMatrix(edge string) bool {
	rest, found := strings.CutPrefix(t.text, edge)
	name, _ := argument(rest)
	return found && environments[name] == matrix
}

func (t token) isBinomial() bool {
	return t.text == `\binom` || t.text == `\tbinom` || t.text == `\dbinom`
}

// binomial reads \binom{-1}{-3}, a column of two entries.
func (p *parser) binomial() group {
	g := p.newGroup(vector)
	p.use()
	for range 2 {
		p.expect('{', `write a column as \binom{-1}{-3}`)
		p.entry()
		p.expect('}', `write a column as \binom{-1}{-3}`)
	}
	return g
}

// latexMatrix reads a matrix of one column or one row.
func (p *parser) latexMatrix() group {
	g := p.newGroup(vector)
	p.use()
	p.skipLines()
	var rows, columns bool
	for !p.tok.isMatrix(`\end`) {
		if p.tok.kind == end {
			p.fail(g.at, `close it with \end`, "the matrix is never closed")
		}
		p.entry()
		newRow := false
		for p.tok.kind == '\n' {
			newRow = newRow || p.tok.text == `\\`
			p.next()
		}
		if !p.tok.isMatrix(`\end`) {
			rows = rows || newRow
			columns = columns || !newRow
		}
	}
	p.use()
	if rows && columns {
		p.fail(g.at, "write each move as a vector of its own", "a matrix is ambiguous: its moves may be the rows or the columns")
	}
	return g
}

// transposeSign passes the ^T that makes a column of a row, if it comes next.
func (p *parser) transposeSign() bool {
	for _, sign := range []string{"^T", "^{T}", `^\top`, `^{\top}`} {
		if strings.HasPrefix(p.text[p.tok.at:], sign) {
			p.useUpTo(p.scan(p.tok.at + len(sign)))
			return true
		}
	}
	return false
}
