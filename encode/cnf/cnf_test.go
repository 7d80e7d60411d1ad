package cnf_test

import (
	"fmt"
	"os"

	"github.com/pequiv/pequiv/encode/cnf"
)

func ExampleFormula() {
	f := &cnf.Formula{Vars: 2, Clauses: []cnf.Clause{{1, 2}, {-1}}}
	if err := f.WriteDIMACS(os.Stdout); err != nil {
		panic(err)
	}
	fmt.Println(cnf.Model{2: true}.Satisfies(f), cnf.Model{1: true, 2: true}.Satisfies(f))
	// Output:
	// p cnf 2 2
	// 1 2 0
	// -1 0
	// true false
}
