package plot

// PNG and PDF bring their own font, which has the Greek and Cyrillic alphabets and most signs of mathematics.

import (
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/dejavu/dejavusanscondensed"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/bidi"
)

var fontFile = dejavusanscondensed.TTF

var typeface = sync.OnceValue(func() *sfnt.Font {
	parsed, _ := sfnt.Parse(fontFile) // the file is embedded, and every test of a bitmap reads it
	return parsed
})

// inFont reports whether a character can be set by putting its glyph after the last.
func inFont(r rune) bool {
	const lastInPDF = 0xFFFF // fpdf keeps a character in two bytes
	glyph, err := typeface().GlyphIndex(nil, r)
	properties, _ := bidi.LookupRune(r)
	leftwards := properties.Class() == bidi.R || properties.Class() == bidi.AL
	return err == nil && glyph != 0 && r <= lastInPDF && !leftwards && !unicode.IsMark(r)
}

// forFont puts ? for each character that is not in the font.
func forFont(l label) string {
	return strings.Map(func(r rune) rune {
		if !inFont(r) {
			return '?'
		}
		return r
	}, l.typeset())
}

// width is the room for a label. The fonts of SVG and TikZ are not known, so each character gets its share at least.
func (l label) width() (width int) {
	for _, r := range l.typeset() {
		own := fontSize // as in the scripts of East Asia
		if glyph, _ := typeface().GlyphIndex(nil, r); glyph != 0 {
			advance, _ := typeface().GlyphAdvance(nil, glyph, fixed.I(fontSize), font.HintingNone) // fails only without a glyph
			own = advance.Ceil()
		}
		width += max(own, charWidth)
	}
	return width
}
