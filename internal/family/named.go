package family

import "strconv"

// Everything is every vector of amounts on so many heaps.
type Everything int

// Heaps is the number of entries that each member has.
func (e Everything) Heaps() int { return int(e) }

func (e Everything) String() string {
	if e == 1 {
		return "N_0"
	}
	return "N_0^" + strconv.Itoa(int(e))
}

// list gives a run along the first heap for each choice of the other amounts.
func (e Everything) list(l *lister) error {
	r := Run{First: make([]int, e), Step: make([]int, e)}
	r.Step[0] = 1
	for {
		if err := l.give(r); err != nil {
			return err
		}
		j := 1
		for ; j < len(r.First) && r.First[j] >= l.most[j]; j++ {
			r.First[j] = 0
		}
		if j == len(r.First) {
			return nil
		}
		r.First[j]++
	}
}

// Primes is 2, 3, 5, 7 and so on.
type Primes struct{}

// Heaps is 1.
func (Primes) Heaps() int     { return 1 }
func (Primes) String() string { return "primes" }

// list is the sieve of Eratosthenes, a segment at a time, so that its memory
// follows how far it has come.
func (Primes) list(l *lister) error {
	const segment = 1 << 16
	var sieving []int // the primes whose squares are within the bound
	composite := make([]bool, min(segment, l.most[0]+1))
	strike := func(prime, from int) {
		for n := max(prime, (from+prime-1)/prime) * prime; n < from+len(composite); n += prime {
			composite[n-from] = true
		}
	}
	member := []int{0}
	for from := 2; from <= l.most[0]; from += len(composite) {
		clear(composite)
		for _, prime := range sieving {
			if prime > (from+segment)/prime {
				break
			}
			strike(prime, from)
		}
		for i := range composite {
			if composite[i] {
				continue
			}
			member[0] = from + i
			if prime := member[0]; prime <= l.most[0]/prime {
				sieving = append(sieving, prime)
				strike(prime, from)
			}
			if err := l.give(Run{First: member}); err != nil {
				return err
			}
		}
	}
	return nil
}

// Fibonacci is 1, 2, 3, 5, 8 and so on.
type Fibonacci struct{}

// Heaps is 1.
func (Fibonacci) Heaps() int     { return 1 }
func (Fibonacci) String() string { return "fibonacci" }

func (Fibonacci) list(l *lister) error {
	for index := 2; fibonacci(index) <= l.most[0]; index++ {
		if err := l.give(Run{First: []int{fibonacci(index)}}); err != nil {
			return err
		}
	}
	return nil
}
