package notation_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEndingsAreRead(t *testing.T) {
	for want, texts := range map[string][]string{
		"{(-1),(-3)} until x < 2": {
			"subtract {1,3} until x<2", "subtract {1,3} until n < 2", "subtract {1,3}, until x1 < 2", "-1\n-3\nuntil x < 2\n", "subtract 1 or 3 Until x<2",
			"subtract {1,3}\nuntil:\n  x < 2 # the end", `$\{-1,-3\} \text{ until } x < 2$`, `{"subtract": [1,3], "until": "x<2", "sink": false}`,
			`{"game": "subtract {1,3} until x<2"}`,
		},
		"misere sink {(-1),(-3)} until x = 5": {
			"misere sink subtract {1,3} until x=5", "sink misère subtract {1,3} until x=5", "sink subtract {1,3} until x=5 (misère)",
			"sink subtract {1,3} misere until x=5", "sink\nmisere\n-1\n-3\nuntil x=5", `{"sink": true, "misere": true, "until": "x=5", "moves": [[-1],[-3]]}`,
		},
		"subtract {(k,0),(0,k) : k>=1} until x = 0 or y = 0": {"subtract {(k,0),(0,k) : k>=1} until x=0 or y=0"},
		"subtract {k^2 : k>=1} until x < 3 and x != 1":       {"subtract {k^2 : k>=1} until x<3, x!=1"},
		"sink mod 2; 0: (0,-1); 1: (-1,-1) until y = 1":      {"sink mod 2\n0: (0,-1)\n1: (-1,-1)\nuntil y = 1"},
		"{(-1),(-3)}": {"subtract {1,3} # until x < 2"},
	} {
		for _, text := range texts {
			got := read(t, text, true)
			require.NoError(t, got.err, text)
			assert.Equal(t, want, got.game.String(), text)
			assert.Equal(t, want, read(t, want, true).game.String())
			again := read(t, string(got.game.File("a title")), false)
			require.NoError(t, again.err, text)
			assert.Equal(t, want, again.game.String())
			assert.Empty(t, again.notes, text)
		}
	}
}

func TestUnclearEndingsAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"subtract {1,3} until":                         "needs a condition",
		"subtract {1,3} until 2":                       "needs a condition",
		"subtract {1,3} until the heap is empty":       "out of place",
		"subtract {1,3} until x<2 until x>9":           "second `until`",
		"subtract {1,3} until y<2":                     "no heap of this game",
		"subtract {1,3} until x<2 5":                   "5",
		"until x<2 subtract {1,3}":                     "until",
		"until x<2\n-1\n-3":                            "until",
		"-1\nuntil x<2\n-3":                            "out of place",
		"subtract {1,3} sink":                          "sink",
		"not sink subtract {1,3}":                      "not",
		"subtract {(1,0)} until x mod y = 0":           "cannot have",
		"subtract {1} until x div 0 = 0":               "divides by 0",
		"subtract {1} until x mod (1-2) = 0":           "negative",
		"subtract {1} until (x/2) xor 1 = 0":           "whole numbers",
		"subtract {1} until x prime":                   "cannot have",
		"subtract {1} until 2^x > 9":                   "cannot have",
		"subtract {1} until x*sqrt(2) < sqrt(3)":       "square roots",
		"subtract {(1,0)} until x^y = 0":               "xor",
		"sink {(-2,1)}":                                "adds to a heap",
		"sink subtract {(k,k^2) : k>=1}":               "largest moves",
		`{"moves": [-1], "sink": "yes"}`:               "no clear value",
		`{"moves": [-1], "until": 3}`:                  "no clear value",
		`{"game": "sink {-1}", "sink": false}`:         "no clear value",
		`{"game": "{-1} until x=1", "until": "x = 2"}`: "second `until`",
		`{"moves": [-1], "name": "sink game"}`:         "sink",
	} {
		assert.ErrorContains(t, read(t, text, true).err, want, text)
	}
}
