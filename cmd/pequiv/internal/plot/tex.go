package plot

// Labels for TeX. They need no package, and no font beyond those of a basic installation.

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// commands reads pairs of a character and its command.
func commands(pairs string) map[rune]string {
	table := map[rune]string{}
	for pair := range strings.FieldsSeq(pairs) {
		r, size := utf8.DecodeRuneInString(pair)
		table[r] = pair[size:]
	}
	return table
}

var (
	textSigns = commands(`#\# %\% &\& _\_ ~\~{} ^\^{} $\char36{} "'' --{} …\dots{} –--{} —---{} ’'{} ”''{} ‘\lq{} “\lq\lq{} ¡!\lq{} ¿?\lq{}
		ß\ss{} æ\ae{} Æ\AE{} œ\oe{} Œ\OE{} ø\o{} Ø\O{} ł\l{} Ł\L{} ı\i{} ȷ\j{} ` + "`\\lq{}")
	mathSigns = commands(`\\backslash {\{ }\} << >> || −- ×\times ·\cdot ⋅\cdot ÷\div ±\pm ≥\ge ≤\le ⩾\ge ⩽\le ≠\ne ≡\equiv ≈\approx ∼\sim
		⊕\oplus ⊗\otimes ∪\cup ∩\cap ∖\setminus ∈\in ∉\notin ⊂\subset ⊆\subseteq ⊃\supset ⊇\supseteq ∅\emptyset ∞\infty √\surd
		∀\forall ∃\exists ¬\neg ∧\wedge ∨\vee →\to ←\gets ↔\leftrightarrow ⇒\Rightarrow ⇔\Leftrightarrow ↦\mapsto ↑\uparrow ↓\downarrow
		⌊\lfloor ⌋\rfloor ⌈\lceil ⌉\rceil ⟨\langle ⟩\rangle ∣\mid ∑\sum ∏\prod ∗\ast ∘\circ °{}^\circ ′{}' ℓ\ell ℵ\aleph
		§\mathsection ¶\mathparagraph †\dagger
		α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ϑ\vartheta ι\iota κ\kappa λ\lambda μ\mu µ\mu ν\nu ξ\xi οo
		π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega
		Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega`)
	accents = commands("\u0300\\` \u0301\\' \u0302\\^ \u0303\\~ \u0304\\= \u0306\\u \u0307\\. \u0308\\\" \u030a\\r \u030b\\H \u030c\\v \u0323\\d \u0327\\c \u0331\\b")
)

// texOf returns the commands for a character, and whether they are for mathematics. It returns "" if there are none.
func texOf(r rune) (tex string, math bool) {
	switch {
	case mathSigns[r] != "":
		return mathSigns[r], true
	case textSigns[r] != "":
		return textSigns[r], false
	case r < utf8.RuneSelf:
		return string(r), false
	}
	if tex := styled(r); tex != "" {
		return tex, true
	}
	return accented(r), false
}

func inTeX(r rune) bool {
	tex, _ := texOf(r)
	return tex != ""
}

// styled sets a character that is another in some style.
func styled(r rune) string {
	usual := strings.ReplaceAll(norm.NFKC.String(string(r)), "−", "-")
	switch {
	case strings.ContainsRune("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁱʲᵏⁿ", r):
		return "{}^{" + usual + "}"
	case strings.ContainsRune("₀₁₂₃₄₅₆₇₈₉₊₋ᵢⱼₖₙ", r):
		return "{}_{" + usual + "}"
	case strings.ContainsRune("ℂℍℕℙℚℝℤ", r), '𝔸' <= r && r <= '𝕐':
		return `\pequivbb{` + usual + "}"
	case strings.ContainsRune("ℬℰℱℋℐℒℳℛ", r), '𝒜' <= r && r <= '𝒵':
		return `\mathcal{` + usual + "}"
	}
	return ""
}

// accented sets a Latin letter with one accent.
func accented(r rune) string {
	const firstBelow = '\u0323'
	parts := []rune(norm.NFD.String(string(r)))
	if len(parts) != 2 || parts[0] >= utf8.RuneSelf || accents[parts[1]] == "" {
		return ""
	}
	letter := string(parts[0])
	if (letter == "i" || letter == "j") && parts[1] < firstBelow {
		letter = `\` + letter // without its dot
	}
	return accents[parts[1]] + "{" + letter + "}"
}

func (l label) tex() string { return texWords(l.words) + texMath(l.math) }

var signOfNumber = regexp.MustCompile(`^-[\d ]`)

// texWords keeps any text text. What pdflatex lacks is spelled as its code point.
func texWords(text string) string {
	var out strings.Builder
	for i, r := range text {
		if signOfNumber.MatchString(text[i:]) && !endsInLetter(text[:i]) {
			r = '−'
		}
		switch tex, math := texOf(r); {
		case tex == "":
			fmt.Fprintf(&out, "[%U]", r)
		case math:
			out.WriteString("$" + tex + "$")
		default:
			out.WriteString(tex)
		}
	}
	return out.String()
}

func endsInLetter(text string) bool {
	last, _ := utf8.DecodeLastRuneInString(text)
	return unicode.IsLetter(last)
}

var (
	// A token is a word with the spaces around it, a variable, a power, a number such as 2e9, or a sign.
	mathToken = regexp.MustCompile(` ?[A-Za-z]{2,} ?|[A-Za-z]_?\d*|\^(?:\d+|[A-Za-z]\b|\([\w +-]+\))|\d[\d.]*e\d+|[<>!]=|\.\.|.`)
	mathWords = map[string]string{"phi": `\varphi`, ">=": `\ge`, "<=": `\le`, "!=": `\ne`, "..": `\dots`, "…": `\dots`, "*": `\cdot`, "-": "-", "^": `\mbox{\^{}}`}
)

// texMath sets the notation of games and formulas. A single letter is a variable.
func texMath(text string) string {
	if text == "" {
		return ""
	}
	return "$" + mathToken.ReplaceAllStringFunc(text, texToken) + "$"
}

func texToken(token string) string {
	first, size := utf8.DecodeRuneInString(token)
	rest := token[size:]
	switch {
	case mathWords[strings.TrimSpace(token)] != "":
		return mathWords[strings.TrimSpace(token)] + " "
	case rest == "":
		tex, math := texOf(first)
		if math {
			return tex + " "
		}
		if tex == token {
			return token
		}
	case first == '^':
		return "{}^{" + strings.NewReplacer("(", "", ")", "", "_", "").Replace(rest) + "}"
	case unicode.IsDigit(first):
		digits, exponent, _ := strings.Cut(token, "e")
		return strings.TrimPrefix(digits+`{\times}10^{`+exponent+"}", `1{\times}`)
	case first != ' ' && !unicode.IsLetter(rune(rest[0])):
		return string(first) + "_{" + strings.TrimPrefix(rest, "_") + "}"
	}
	return `\mbox{` + texWords(token) + "}"
}
