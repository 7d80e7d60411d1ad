package notation

import (
	"regexp"
	"strings"
)

var (
	latexSpacing = regexp.MustCompile(`\\\\|\\[,;:! ()\[\]]|[$~&]|` +
		`\\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle|allowbreak|nonumber|notag)\b|` +
		`\\(?:begin|end)\{(?:equation|align|aligned|gather|multline|split|displaymath|math)\*?\}`)
	latexRowEnd = regexp.MustCompile(`\\\\ *\n?`)
	latexSigns  = strings.NewReplacer(
		`\{`, "{", `\}`, "}", `\lbrace`, "{", `\rbrace`, "}", `\langle`, "(", `\rangle`, ")",
		`\coloneqq`, "=", "{-}", "-", "⟨", "(", "⟩", ")", "≔", "=")
)

// withoutLaTeX drops spacing and sizing. Any other command stays and becomes
// an error, since it may carry meaning, as \pm and \dots do.
func withoutLaTeX(text string) string {
	if strings.ContainsAny(text, `\$`) {
		if !strings.ContainsAny(text, "({[") {
			text = latexRowEnd.ReplaceAllString(text, "\n") // rows of a table, which must not run together
		}
		text = latexSpacing.ReplaceAllString(text, " ")
	}
	return latexSigns.Replace(text)
}
